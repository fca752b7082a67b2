// Every method at one budget, shown and saved as each finishes.
import { Refusal } from '../../common/refusal.ts'
import { crownJewelExposure } from '../../engine/analysis/reach.ts'
import { findKnee, findStops } from '../../engine/metrics/curve.ts'
import type { CurvePoint, Goal } from '../../engine/problem.ts'
import { compareOutcomes } from '../../engine/purpose.ts'
import type { Network } from '../../network/network.ts'
import { ONLY } from '../../project/documents/index.ts'
import {
  entrantOf,
  requestSchema,
  type Comparison,
  type Placement,
} from '../../project/documents/placement.ts'
import { putDocument } from '../../project/entry.ts'
import { costsOf } from '../plans/costs.ts'
import { currentBasis } from '../plans/plan-store.ts'
import type { Context } from '../runtime/context.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { ComparisonView, Entrant, MethodResult } from './api.ts'
import { canPlanAhead, countJewels } from './forecast.ts'
import { estimateExactBetSeconds } from './heuristics.ts'
import { place } from './place.ts'
import { methodLabel, verdictOf } from './verdict.ts'

const SHOWN_ORDER: Entrant[] = ['robust', 'best', 'deg', 'bet', 'grd', 'ivb']
/** BET goes before the optimiser, which then has to match it, unless that means a long wait. */
const QUICK_BET_SECONDS = 10

export interface CompareOptions {
  budget: number
  objective: 'cluster' | 'crownJewels'
  methods?: Entrant[]
  seed: number
  seconds: number
  sampledBet: boolean
}

/** A running comparison. The first of its unfinished methods is running. */
interface Underway extends Pick<CompareOptions, 'objective' | 'sampledBet'> {
  network: Network
  comparison: Comparison
  live: CurvePoint | null
}

const underway = new WeakMap<Workspace, Underway>()

function runningOrder(network: Network, goal: Goal, wanted?: Entrant[]): Entrant[] {
  const order: Entrant[] =
    estimateExactBetSeconds(network.problem, goal) <= QUICK_BET_SECONDS
      ? ['deg', 'grd', 'ivb', 'bet', 'best', 'robust']
      : ['deg', 'grd', 'ivb', 'best', 'robust', 'bet']
  return order.filter((it) => wanted?.includes(it) ?? (it !== 'robust' || canPlanAhead(network)))
}

export async function runComparison(context: Context, options: CompareOptions): Promise<void> {
  const { workspace, jobs } = context
  if (underway.has(workspace)) throw new Refusal('invalid', 'A comparison is running already.')
  const { budget, objective, seed, seconds, sampledBet } = options
  const { network, inputs } = currentBasis(workspace)
  if (objective === 'crownJewels' && countJewels(network.problem) === 0) {
    throw new Refusal('invalid', 'No host is a crown jewel. Mark one in the inventory first.')
  }
  const goal: Goal = { kind: 'budget', budget }
  const unfinished = runningOrder(network, goal, options.methods)
  const { fingerprint } = inputs
  const comparison: Comparison = { fingerprint, budget, seed, placements: [], unfinished }
  const state: Underway = { network, comparison, objective, sampledBet, live: null }
  const onImproved = (best: CurvePoint): void => {
    state.live = best
    context.announce(['comparison'])
  }

  const earlier = workspace.documents('comparison').get(ONLY)
  underway.set(workspace, state)
  context.announce(['comparison'])
  try {
    for (const entrant of [...unfinished]) {
      const robust = entrant === 'robust'
      const method = robust ? 'best' : entrant
      const request = requestSchema.parse({
        goal,
        method,
        objective,
        seed,
        seconds,
        sampledBet,
        robust,
      })
      const starts = comparison.placements.map(({ chokepoints }) => network.findAll(chokepoints))
      const label = `Comparing: ${methodLabel(entrant, sampledBet)}`
      const job = { operation: 'compare.run', label, stoppable: method === 'best' }
      await jobs.run(job, async (run) => {
        comparison.placements.push(await place({ network, request, starts, onImproved }, run))
        unfinished.shift()
        state.live = null
        workspace.save(() => [
          ...workspace.keepNetwork(network),
          putDocument('comparison', ONLY, comparison),
        ])
      })
    }
  } catch (error) {
    const wasReplaced = earlier?.unfinished.length === 0 && comparison.placements.length > 0
    if (wasReplaced) workspace.save(() => [putDocument('comparison', ONLY, earlier)])
    throw error
  } finally {
    underway.delete(workspace)
    context.announce(['comparison'])
  }
}

function pendingResults({ comparison, sampledBet, live }: Underway): MethodResult[] {
  return comparison.unfinished.map((method, at) => ({
    method,
    label: methodLabel(method, sampledBet),
    state: at === 0 ? 'running' : 'waiting',
    live: at === 0 ? live : null,
    figures: null,
    forecast: null,
    verdict: null,
    exposedJewels: [],
    curve: [],
    lowerBound: null,
    elapsedSeconds: null,
  }))
}

function finishedResult(
  workspace: Workspace,
  network: Network,
  placement: Placement,
): MethodResult {
  const { request, figures, forecast, curve, lowerBound, elapsedSeconds } = placement
  const exposedJewels = crownJewelExposure(network.problem, network.findAll(placement.chokepoints))
    .filter(({ exposure }) => exposure > 0)
    .sort((a, b) => b.exposure - a.exposure)
    .map(({ host, exposure }) => ({ ...workspace.label(network.hosts[host]), exposure }))
  return {
    method: entrantOf(request),
    label: methodLabel(entrantOf(request), request.sampledBet),
    state: 'done',
    live: null,
    figures,
    forecast,
    verdict: verdictOf(placement, network, costsOf(workspace)),
    exposedJewels,
    curve,
    lowerBound,
    elapsedSeconds,
  }
}

const rank = (entrant: Entrant): number => SHOWN_ORDER.indexOf(entrant)

/**
 * The best forecast: by the geometric mean of typical and bad where they were back-tested, else by
 * the typical one. The traffic seen settles ties.
 */
function leaderOf(placements: Placement[], aim: ComparisonView['aim']): Placement | undefined {
  const byBadCase = placements.every(({ forecast }) => forecast.basis === 'periods')
  const riskOf = ({ forecast }: Placement): number => {
    const { typical, bad } = (aim === 'exposure' && forecast.exposure) || forecast
    return byBadCase ? (typical + 1) * (bad + 1) : typical
  }
  return placements.toSorted(
    (a, b) =>
      riskOf(a) - riskOf(b) ||
      compareOutcomes(a.request, a.figures, b.figures) ||
      rank(entrantOf(a.request)) - rank(entrantOf(b.request)),
  )[0]
}

export function comparisonView(workspace: Workspace): ComparisonView | null {
  const running = underway.get(workspace)
  const comparison = running?.comparison ?? workspace.documents('comparison').get(ONLY)
  if (!comparison) return null
  const { fingerprint, budget, seed, placements, unfinished } = comparison
  const network = running?.network ?? workspace.savedNetwork(fingerprint)
  const objective = running?.objective ?? placements.at(0)?.request.objective
  const aim = objective === 'crownJewels' ? 'exposure' : 'largestCluster'
  const leader = leaderOf(placements, aim)
  const results = [
    ...placements.map((placement) => finishedResult(workspace, network, placement)),
    ...(running ? pendingResults(running) : []),
  ]
  return {
    budget,
    seed,
    aim,
    hosts: network.hosts.length,
    crownJewels: countJewels(network.problem),
    before: network.before(),
    stale: workspace.isStale(fingerprint),
    results: results.sort((a, b) => rank(a.method) - rank(b.method)),
    unfinished: running ? [] : unfinished.map((entrant) => methodLabel(entrant, false)),
    leader: leader ? entrantOf(leader.request) : null,
    stops: findStops(leader?.curve ?? [], aim),
    knee: leader ? findKnee(leader.curve, aim) : null,
  }
}
