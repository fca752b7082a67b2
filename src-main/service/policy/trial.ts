// What a policy blocks of traffic that it has never seen, at several budgets.
import { Refusal } from '../../common/refusal.ts'
import { counted } from '../../common/wording.ts'
import { fixedChokepoints, totalCost } from '../../engine/problem.ts'
import type { Network } from '../../network/network.ts'
import { replay, type Replayed } from '../../network/policy/replay.ts'
import { ScopedNetwork } from '../../network/scoped-network.ts'
import type { Plan } from '../../project/documents/plan.ts'
import { runHeuristic } from '../placements/heuristics.ts'
import { runOptimiser } from '../placements/optimise.ts'
import type { Run } from '../runtime/task.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { Trial, TrialRow } from './api.ts'
import { describeTraffic } from './describe.ts'
import { buildPolicy, newerSources } from './policy-of.ts'

const BUDGET_FACTORS = [0.25, 0.5, 1, 2, 4]
const MOST_SECONDS = 1
const MOST_GROUPS = 10

interface Split extends Pick<Trial, 'plannedOn' | 'heldOut'> {
  network: Network
  /** The plan's own, if it was made without the traffic that is held out. */
  chokepoints?: readonly string[]
  replayed: Replayed
}

function splitBySources(workspace: Workspace, plan: Plan): Split | null {
  const newer = newerSources(workspace, plan)
  if (newer.length === 0) return null
  return {
    plannedOn: 'the traffic that the plan was made on',
    heldOut: `the ${newer.length === 1 ? 'source' : counted(newer.length, 'source')} added since`,
    network: workspace.savedNetwork(plan.fingerprint),
    chokepoints: plan.placement.chokepoints,
    replayed: { traffic: workspace.trafficOf(newer), scope: plan.scope },
  }
}

/** Traffic without times may come from any period, so no source that lacks them takes part. */
function splitByPeriods(workspace: Workspace, { scope }: Plan): Split | null {
  const dated = workspace.sources().filter(({ receipt }) => receipt.first !== null)
  const whole = dated.length === workspace.sources().length
  const traffic = whole ? workspace.traffic() : workspace.trafficOf(dated)
  const scoped = new ScopedNetwork({ traffic, scope, inventory: workspace.inventory() })
  const { unit, periods, undatedLinks } = scoped.periods(workspace.scope().period)
  const at = periods.findLastIndex(({ partial }) => !partial)
  if (at < 1 || undatedLinks().length > 0) return null

  const earlier = scoped.within({ from: scope.window.from, to: periods[at].from - 1 })
  const flows = new Set(periods[at].flows())
  const start = new Date(periods[at].from).toISOString()
  const when = unit === 'hour' ? `${start.slice(0, 16).replace('T', ' ')} UTC` : start.slice(0, 10)
  return {
    plannedOn: at === 1 ? `the ${unit} before` : `the ${counted(at, unit)} before`,
    heldOut: `the ${unit} ${unit === 'day' ? 'of' : 'from'} ${when}`,
    network: earlier.network,
    replayed: { traffic, scope, includes: (flow) => flows.has(flow) },
  }
}

/** By the plan's own method, with less time to search. */
async function chokepointsAt(
  network: Network,
  { placement }: Plan,
  budget: number,
  run: Run,
): Promise<string[]> {
  const { foundBy, request } = placement
  const { seed, objective, sampledBet } = request
  const goal = { kind: 'budget', budget } as const
  if (foundBy !== null && foundBy !== 'best' && foundBy !== 'paper') {
    const options = { seed, sampled: sampledBet && foundBy === 'bet' }
    return network.namesOf(await runHeuristic(foundBy, network.problem, goal, options, run))
  }
  const options = { seed, objective, seconds: Math.min(request.seconds, MOST_SECONDS) }
  return network.namesOf((await runOptimiser(network.problem, goal, options, run)).chokepoints)
}

/** Exceptions are left out: the operator chose them with the held-out traffic in view. */
export async function runTrial(workspace: Workspace, planId: string, run: Run): Promise<Trial> {
  const saved = workspace.plan(planId)
  const plan = { ...saved, policy: { ...saved.policy, decisions: [], hardened: [] } }
  const split = splitBySources(workspace, plan) ?? splitByPeriods(workspace, plan)
  if (!split) {
    throw new Refusal(
      'invalid',
      'There is no traffic to hold out. It takes two periods with times, or a source added after the plan.',
    )
  }
  const { network, plannedOn, heldOut } = split
  const { cost } = plan.placement.figures
  const least = totalCost(network.problem, fixedChokepoints(network.problem))
  const budgetAt = (factor: number): number =>
    Math.max(least, factor === 1 ? cost : Math.ceil(factor * cost))
  const budgets = [...new Set(BUDGET_FACTORS.map(budgetAt))].sort((a, b) => a - b)

  const trial: Trial = { plannedOn, heldOut, links: 0, rows: [], groups: [] }
  for (const [at, budget] of budgets.entries()) {
    const own = budget === budgetAt(1)
    const step: Run = { ...run, progress: (done) => run.progress?.((at + done) / budgets.length) }
    const chokepoints =
      (own && split.chokepoints) || (await chokepointsAt(network, plan, budget, step))
    const policy = buildPolicy(workspace, plan, { network, chokepoints })
    const { links, blocked, groups } = replay(policy, split.replayed)
    const row: TrialRow = { budget, own, largestCluster: policy.clusters.largest, blocked }
    trial.rows.push(row)
    if (!own) continue
    trial.links = links
    trial.groups = groups
      .slice(0, MOST_GROUPS)
      .map((group) => ({ ...describeTraffic(workspace, group), links: group.links }))
  }
  return trial
}
