// The paper's two remedies for a plan that no longer holds (section 1), by the plan's purpose.
import { AIMS } from '../../common/aims.ts'
import { Refusal } from '../../common/refusal.ts'
import { counted, listed, priced } from '../../common/wording.ts'
import { measureAim } from '../../engine/analysis/aim.ts'
import { EXCLUDED, FREE, hostCost, REQUIRED, roundCost, totalCost } from '../../engine/problem.ts'
import { countMoves, movesBetween } from '../../engine/watch/moves.ts'
import { shownMean } from '../../engine/watch/target.ts'
import type { PlacementRequest } from '../placements/api.ts'
import { measureGiven, measurePlacement } from '../placements/place.ts'
import type { PlanView } from '../plans/api.ts'
import { approvedTarget, recording, retarget } from '../plans/approved.ts'
import { addPlan, basisOf } from '../plans/plan-store.ts'
import { describeChange } from '../plans/refresh.ts'
import { policyAfterRepair } from '../policy/repaired.ts'
import type { Run } from '../runtime/task.ts'
import { runTask } from '../runtime/threads.ts'
import { buildingOn, findAdditions, optimiseFrom, type Search } from './additions.ts'
import type { Repair } from './api.ts'
import { describeStanding, missedTarget } from './verdict.ts'
import type { Watch } from './watch.ts'

/** A repair changes only the hosts that it names, so chokepoints that were quiet stay. */
async function describe(watch: Watch, chokepoints: number[], action: string): Promise<Repair> {
  const { network, workspace, problem, target } = watch
  const { figures } = await measurePlacement(network, chokepoints)
  const { added, removed } = movesBetween(watch.chokepoints, chokepoints)
  const row = (host: number): Repair['added'][number] => ({
    ...workspace.label(network.hosts[host]),
    cost: hostCost(problem, host),
  })
  const whole = watch.whole()
  const quiet = whole.network
    .namesOf(whole.chokepoints)
    .filter((host) => network.find(host) === undefined)
  const names = [...network.namesOf(chokepoints), ...quiet]
  const everywhere = whole.network.findAll(names)

  const missed = missedTarget(watch, figures)
  const summary = [action, `Then ${describeStanding(missed ?? watch.targets()[0], figures)}.`]
  if (watch.partial && !whole.isMetBy(everywhere)) {
    const value = measureAim(whole.problem, everywhere, target.figure)
    summary.push(
      `With all the stored traffic, it leaves ${AIMS[target.figure].left(value)}, which misses the target.`,
    )
  }
  const lost = watch.lost.map(({ host }) => host).filter((host) => !added.includes(host))
  return {
    chokepoints: names,
    added: added.map(row),
    removed: [...removed, ...lost].map(row),
    figures: { ...figures, chokepoints: names.length, cost: totalCost(whole.problem, everywhere) },
    meetsTarget: !missed,
    summary: summary.join(' '),
  }
}

function hardening({ problem, workspace }: Watch, added: number[]): string {
  const cost = priced(totalCost(problem, added), workspace.costUnit())
  return `Harden ${counted(added.length, 'more host')} at a cost of ${cost}`
}

export async function repairByAdding(watch: Watch, search: Search, run: Run): Promise<Repair> {
  let standing = watch.chokepoints
  const bounds: (number | null)[] = []
  for (const target of watch.targets()) {
    const { added, lowerBound } = await findAdditions(watch, { standing, target }, search, run)
    standing = [...standing, ...added]
    bounds.push(lowerBound)
  }
  const { added } = movesBetween(watch.chokepoints, standing)
  if (added.length === 0) return describe(watch, standing, 'Nothing needs adding.')
  // A later bound takes the earlier additions for granted, so only the first is of the whole.
  const [bound] = bounds
  const proof =
    bound !== null && totalCost(watch.problem, added) <= bound
      ? ', the least possible'
      : bound
        ? `, where at least ${priced(bound, watch.workspace.costUnit())} is needed`
        : ''
  return describe(watch, standing, `${hardening(watch, added)}${proof}.`)
}

/** The numbers of `hosts` in the watched network, each of which must be open to hardening. */
function resolveChosen({ scoped, network, problem }: Watch, hosts: string[]): number[] {
  const numbers = hosts.map((host) => scoped.resolve(host) ?? network.numberOf(host))
  const barred = hosts.filter((_, at) => problem.statuses[numbers[at]] === EXCLUDED)
  if (barred.length === 0) return [...new Set(numbers)]
  throw new Refusal(
    'invalid',
    `Excluded or blocked hosts cannot be chokepoints: ${listed(barred)}.`,
  )
}

export function repairByChoice(watch: Watch, hosts: string[]): Promise<Repair> {
  const { added } = movesBetween(watch.chokepoints, resolveChosen(watch, hosts))
  return describe(watch, [...watch.chokepoints, ...added], `${hardening(watch, added)}.`)
}

/** `most`, then about half of that, and so on down to 1. */
function halvings(most: number): number[] {
  return most > 1 ? [most, ...halvings(Math.ceil(most / 2))] : [1]
}

/** What the chokepoints cost today, and what the plan had set aside for those that it has lost. */
function movingBudget(watch: Watch): number {
  const { planned, problem, chokepoints } = watch
  const lost = new Set(watch.lost.map(({ host }) => host))
  const freed = planned.chokepoints.filter((host) => lost.has(watch.successorOf(host) ?? -1))
  return roundCost(totalCost(problem, chokepoints) + totalCost(planned.network.problem, freed))
}

export async function repairByMoving(
  watch: Watch,
  { moves, seconds, seed }: Search & { moves: number },
  run: Run,
): Promise<Repair> {
  const { network, plan, chokepoints: start } = watch
  // A host that has been required since is not there yet, and must be paid for like any other.
  const statuses = watch.problem.statuses.slice()
  const awaited = movesBetween(
    start,
    Array.from(statuses.keys()).filter((host) => statuses[host] === REQUIRED),
  ).added
  for (const host of awaited) statuses[host] = FREE
  const problem = { ...watch.problem, statuses }
  const target = watch.targets().find((it) => !watch.isMetBy(start, [it])) ?? watch.target

  const byCount = { ...buildingOn(problem, start), costs: problem.costs.map(() => 1) }
  const counts = halvings(Math.min(moves, network.hosts.length))
  const additions: number[][] = []
  for (const [at, count] of counts.entries()) {
    const { added } = await optimiseFrom(
      { problem: byCount, standing: start, target },
      { kind: 'budget', budget: count },
      { seed, seconds: seconds / counts.length },
      { ...run, progress: (done) => run.progress?.((at + done) / counts.length) },
    )
    additions.push(added)
  }

  const purpose = { aim: target.figure, robust: plan.placement.request.robust }
  const request = {
    ...purpose,
    problem,
    start,
    budget: movingBudget(watch),
    maxMoves: moves,
    additions,
  }
  const chokepoints = await runTask('reposition', request, run)
  const made = countMoves(start, chokepoints)
  const left = movesBetween(chokepoints, awaited).added.map((host) => watch.nameOf(host))
  const action = [
    made > 0
      ? `Make ${counted(made, 'move')}, at no more cost.`
      : `No way was found to do better in ${counted(moves, 'move')}.`,
    ...(left.length > 0 ? [`This leaves out what has been required since: ${listed(left)}.`] : []),
  ]
  return describe(watch, chokepoints, action.join(' '))
}

/** The plan's own request, with a goal that the repair fits, so that it can be computed again. */
function repairedRequest({ plan, target }: Watch, cost: number): PlacementRequest {
  const { request } = plan.placement
  const most = Math.floor(target.limit)
  switch (request.goal.kind) {
    case 'budget':
      return { ...request, goal: { kind: 'budget', budget: Math.max(request.goal.budget, cost) } }
    case 'target':
      return { ...request, goal: { kind: 'target', maxCluster: most } }
    case 'exposure':
      return { ...request, goal: { kind: 'exposure', maxExposure: most } }
  }
}

/** The new plan keeps the old one's purpose, target, notes and choices, and says what changed. */
export async function saveRepair(
  watched: Watch,
  hosts: string[],
  name?: string,
): Promise<PlanView> {
  const watch = watched.whole()
  const { workspace, network, plan, problem, target } = watch
  const chokepoints = resolveChosen(watch, hosts)
  const next = await measureGiven(network, chokepoints)
  const from = shownMean(measureAim(problem, watch.chokepoints, target.figure))
  const text = `Repaired from "${plan.name}". ${describeChange(workspace, { plan, next, from })}`
  const earlier = approvedTarget(workspace, workspace.plan(plan.id))
  const request = repairedRequest(watch, totalCost(problem, chokepoints))
  const { history } = retarget(plan, { earlier, approved: target })
  return addPlan(workspace, network, {
    ...plan,
    ...basisOf(watch.scoped, watch.sources).inputs,
    ...recording({ history }, 'repaired', text),
    approved: target,
    name: name ?? `${plan.name.replace(/, repaired( \(\d+\))?$/, '')}, repaired`,
    placement: { ...plan.placement, ...next, request, lowerBound: null, helpful: null },
    policy: policyAfterRepair(workspace, workspace.plan(plan.id), network, next.chokepoints),
    edited: true,
    rotation: null,
  })
}
