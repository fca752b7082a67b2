// Every method at one budget, shown and saved as each finishes.
import { findKnee, findStops } from '../../engine/metrics/curve.ts'
import type { CurvePoint, Goal } from '../../engine/problem.ts'
import { Refusal } from '../../common/refusal.ts'
import { compareOutcomes } from '../../engine/purpose.ts'
import { ONLY } from '../../project/documents/index.ts'
import { requestSchema, type Comparison } from '../../project/documents/placement.ts'
import { putDocument } from '../../project/entry.ts'
import type { ComparisonView, Method, MethodResult } from './api.ts'
import { estimateExactBetSeconds } from './heuristics.ts'
import type { Context } from '../runtime/context.ts'
import type { Network } from '../../network/network.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { place } from './place.ts'
import { currentBasis } from '../plans/plan-store.ts'
import { methodLabel, verdictOf } from './verdict.ts'

const SHOWN_ORDER: Method[] = ['best', 'deg', 'bet', 'grd', 'ivb']
/** BET goes before the optimiser, which then has to match it, unless that means a long wait. */
const QUICK_BET_SECONDS = 10

export interface CompareOptions {
  budget: number
  methods: Method[]
  seed: number
  seconds: number
  sampledBet: boolean
}

/** The part of a running comparison that is not saved. The first of `pending` is running. */
interface Underway {
  network: Network
  comparison: Comparison
  pending: Method[]
  sampledBet: boolean
  live: CurvePoint | null
}

const underway = new WeakMap<Workspace, Underway>()

export async function runComparison(context: Context, options: CompareOptions): Promise<void> {
  const { workspace, jobs } = context
  if (underway.has(workspace)) throw new Refusal('invalid', 'A comparison is running already.')
  const { budget, seed, seconds, sampledBet } = options
  const { network, inputs } = currentBasis(workspace)
  const goal: Goal = { kind: 'budget', budget }
  const quickBet = estimateExactBetSeconds(network.problem, goal) <= QUICK_BET_SECONDS
  const order: Method[] = quickBet
    ? ['deg', 'grd', 'ivb', 'bet', 'best']
    : ['deg', 'grd', 'ivb', 'best', 'bet']
  const pending = order.filter((method) => options.methods.includes(method))
  const comparison: Comparison = { fingerprint: inputs.fingerprint, budget, seed, placements: [] }
  const state: Underway = { network, comparison, pending, sampledBet, live: null }
  const onImproved = (best: CurvePoint): void => {
    state.live = best
    context.announce(['comparison'])
  }

  underway.set(workspace, state)
  context.announce(['comparison'])
  try {
    for (const method of [...pending]) {
      const request = requestSchema.parse({ goal, method, seed, seconds, sampledBet })
      const starts = comparison.placements.map(({ chokepoints }) => network.findAll(chokepoints))
      const label = `Comparing: ${methodLabel(method, sampledBet)}`
      const job = { operation: 'compare.run', label, stoppable: method === 'best' }
      await jobs.run(job, async (run) => {
        comparison.placements.push(await place({ network, request, starts, onImproved }, run))
        pending.shift()
        state.live = null
        workspace.save(() => [
          ...workspace.keepNetwork(network),
          putDocument('comparison', ONLY, comparison),
        ])
      })
    }
  } finally {
    underway.delete(workspace)
    context.announce(['comparison'])
  }
}

function pendingResults({ pending, sampledBet, live }: Underway): MethodResult[] {
  return pending.map((method, at) => ({
    method,
    label: methodLabel(method, sampledBet),
    state: at === 0 ? 'running' : 'waiting',
    live: at === 0 ? live : null,
    figures: null,
    forecast: null,
    verdict: null,
    curve: [],
    lowerBound: null,
    elapsedSeconds: null,
  }))
}

export function comparisonView(workspace: Workspace): ComparisonView | null {
  const running = underway.get(workspace)
  const comparison = running?.comparison ?? workspace.documents('comparison').get(ONLY)
  if (!comparison) return null
  const { fingerprint, budget, seed, placements } = comparison
  const network = running?.network ?? workspace.savedNetwork(fingerprint)

  const finished = placements.map((placement): MethodResult => ({
    method: placement.request.method,
    label: methodLabel(placement.request.method, placement.request.sampledBet),
    state: 'done',
    live: null,
    figures: placement.figures,
    forecast: placement.forecast,
    verdict: verdictOf(placement, network),
    curve: placement.curve,
    lowerBound: placement.lowerBound,
    elapsedSeconds: placement.elapsedSeconds,
  }))
  const rank = (method: Method): number => SHOWN_ORDER.indexOf(method)
  const leader = placements
    .toSorted(
      (a, b) =>
        compareOutcomes(a.request, a.figures, b.figures) ||
        rank(a.request.method) - rank(b.request.method),
    )
    .at(0)
  const results = [...finished, ...(running ? pendingResults(running) : [])]
  return {
    budget,
    seed,
    hosts: network.hosts.length,
    before: network.before(),
    stale: workspace.isStale(fingerprint),
    results: results.sort((a, b) => rank(a.method) - rank(b.method)),
    leader: leader?.request.method ?? null,
    stops: findStops(leader?.curve ?? []),
    knee: leader ? findKnee(leader.curve) : null,
  }
}
