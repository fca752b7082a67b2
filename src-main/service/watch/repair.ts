// The paper's two remedies for a plan that no longer holds (section 1).
import { orderByBenefit } from '../../engine/analysis/order.ts'
import { fixedChokepoints, HARDENED, hostCost, totalCost } from '../../engine/problem.ts'
import { EXCLUDED, FREE, type Problem } from '../../engine/problem.ts'
import { judge } from '../../engine/purpose.ts'
import { countMoves, movesBetween } from '../../engine/watch/moves.ts'
import { counted } from '../../common/wording.ts'
import { assertFeasible } from '../placements/feasibility.ts'
import type { PlanView } from '../plans/api.ts'
import type { Repair } from './api.ts'
import { runOptimiser } from '../placements/optimise.ts'
import { withChoices } from '../plans/choices.ts'
import { measurePlacement } from '../placements/place.ts'
import { addPlan, basisOf } from '../plans/plan-store.ts'
import { runTask } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'
import type { Watch } from './watch.ts'

export interface Search {
  seconds: number
  seed: number
}

/** The same problem with `standing` in place already, so that only further hosts are chosen. */
function buildingOn(problem: Problem, standing: readonly number[]): Problem {
  const statuses = problem.statuses.slice()
  for (const host of standing) statuses[host] = HARDENED
  return { ...problem, statuses }
}

async function describe(
  { network, workspace, target, chokepoints: standing }: Watch,
  chokepoints: number[],
  action: string,
): Promise<Repair> {
  const { figures } = await measurePlacement(network, chokepoints)
  const { added, removed } = movesBetween(standing, chokepoints)
  const row = (host: number): Repair['added'][number] => ({
    ...workspace.label(network.hosts[host]),
    cost: hostCost(network.problem, host),
  })
  const meetsTarget = figures.largestCluster <= target
  const outcome = `${meetsTarget ? 'within' : 'still over'} the target of ${counted(target)}`
  return {
    chokepoints: network.namesOf(chokepoints),
    added: added.map(row),
    removed: removed.map(row),
    figures,
    meetsTarget,
    summary: `${action} The largest cluster holds ${counted(figures.largestCluster, 'host')}, ${outcome}.`,
  }
}

export async function repairByAdding(watch: Watch, search: Search, run: Run): Promise<Repair> {
  const { network, chokepoints: standing } = watch
  const problem = buildingOn(withChoices(network, watch.plan), standing)
  const goal = { kind: 'target', maxCluster: watch.target } as const
  assertFeasible(problem, goal, (host) => network.hosts[host])
  const { chokepoints, lowerBound } = await runOptimiser(problem, goal, search, run)

  const { added } = movesBetween(standing, chokepoints)
  if (added.length === 0) return describe(watch, standing, 'Nothing needs adding.')
  const cost = totalCost(problem, added)
  const proof =
    cost <= lowerBound ? 'the least possible' : `where at least ${counted(lowerBound)} is needed`
  const action = `Harden ${counted(added.length, 'more host')} at a cost of ${counted(cost)}, ${proof}.`
  return describe(watch, [...standing, ...added], action)
}

/** `most`, then about half of that, and so on down to 1. */
function halvings(most: number): number[] {
  return most > 1 ? [most, ...halvings(Math.ceil(most / 2))] : [1]
}

export async function repairByMoving(
  watch: Watch,
  { moves, seconds, seed }: Search & { moves: number },
  run: Run,
): Promise<Repair> {
  const { network, plan } = watch
  const chosen = withChoices(network, plan)
  const start = [...new Set([...watch.chokepoints, ...fixedChokepoints(chosen)])]
  // A chokepoint that has been excluded since is there all the same, and may be moved.
  const statuses = chosen.statuses.slice()
  for (const host of start) if (statuses[host] === EXCLUDED) statuses[host] = FREE
  const problem = { ...chosen, statuses }
  const { request: purpose, figures } = plan.placement
  const { limits } = judge(purpose, figures)
  const budget = Math.max(limits.budget, figures.cost, totalCost(problem, start))

  const byCount = { ...buildingOn(problem, start), costs: problem.costs.map(() => 1) }
  const counts = halvings(Math.min(moves, network.hosts.length))
  const additions: number[][] = []
  for (const [at, count] of counts.entries()) {
    const found = await runOptimiser(
      byCount,
      { kind: 'budget', budget: count },
      { seed, seconds: seconds / counts.length },
      { ...run, progress: (done) => run.progress?.((at + done) / counts.length) },
    )
    additions.push(movesBetween(start, found.chokepoints).added)
  }

  const request = { problem, start, budget, maxMoves: moves, additions }
  const chokepoints = await runTask('reposition', request, run)
  const made = countMoves(start, chokepoints)
  const action =
    made > 0
      ? `Make ${counted(made, 'move')}, within the budget of ${counted(budget)}.`
      : `No way was found to do better in ${counted(moves, 'move')}.`
  return describe(watch, chokepoints, action)
}

/** The new plan keeps the old one's notes, choices and progress, and is held to the same target. */
export async function saveRepair(watch: Watch, hosts: string[], name?: string): Promise<PlanView> {
  const { workspace, network, plan } = watch
  const numbers = [...new Set(hosts.map((host) => network.numberOf(host)))]
  const ordered = orderByBenefit(withChoices(network, plan), numbers)
  const measured = await measurePlacement(network, ordered)
  const goal = { kind: 'target', maxCluster: watch.target } as const
  const request = { ...plan.placement.request, goal, objective: 'cluster' } as const
  return addPlan(workspace, network, {
    ...plan,
    ...basisOf(watch.scoped, watch.sources).inputs,
    name: name ?? `${plan.name}, repaired`,
    placement: { ...plan.placement, ...measured, request, lowerBound: null, helpful: null },
    edited: true,
    rotation: null,
  })
}
