// A placement's figures in plain sentences.
import type { Reason } from '../../engine/analysis/reasons.ts'
import { figureOf, judge } from '../../engine/purpose.ts'
import type { Placement } from '../../project/documents/placement.ts'
import type { Method, Verdict } from './api.ts'
import { headlineOf } from './headline.ts'
import type { Network } from '../../network/network.ts'
import { counted, listed } from '../../common/wording.ts'

const METHOD_NAMES: Record<Method, string> = {
  deg: 'Degree (DEG)',
  bet: 'Betweenness (BET)',
  grd: 'Greedy (GRD)',
  ivb: 'Bisection (IVB)',
  paper: "The paper's best of four",
  best: 'Optimiser',
}

export function methodLabel(method: Method, sampledBet: boolean): string {
  return method === 'bet' && sampledBet ? 'Betweenness (BET, sampled)' : METHOD_NAMES[method]
}

export function placementLabel({ request, foundBy }: Placement): string {
  if (foundBy === null) return 'Your own list'
  const found = methodLabel(foundBy, request.sampledBet)
  if (request.method !== 'paper') return found
  const sampled = request.sampledBet && foundBy !== 'bet' ? ', with BET sampled' : ''
  return `${METHOD_NAMES.paper}: ${found}${sampled}`
}

function describeBound(placement: Placement): Pick<Verdict, 'bound' | 'optimal'> {
  const { request, figures } = placement
  const { bound, optimal } = judge(request, figures, placement)
  if (bound === null) return { bound: null, optimal }
  const [proof, floor] =
    request.goal.kind !== 'budget'
      ? ['no cheaper plan meets this target', 'No plan meets this target for less than']
      : figureOf(request) === 'exposure'
        ? [
            'no plan within this budget leaves the crown jewels less exposed',
            "No plan within this budget gets the crown jewels' exposure below",
          ]
        : [
            'no plan within this budget leaves a smaller largest cluster',
            'No plan within this budget gets below',
          ]
  return { bound: optimal ? `Optimal: ${proof}.` : `${floor} ${counted(bound)}.`, optimal }
}

export function verdictOf(placement: Placement, network: Network): Verdict {
  const { helpful } = placement
  const advice =
    helpful &&
    `Chokepoints barely help at this budget. A budget of ${counted(helpful.cost)} is enough to ` +
      `bring the largest cluster down to ${counted(helpful.largestCluster, 'host')}.`
  return { ...headlineOf(placement, network), ...describeBound(placement), advice }
}

export function describeReason({ clustersJoined, hostsJoined, separates }: Reason): string {
  if (clustersJoined === 0)
    return 'Borders only other chokepoints, and adds a barrier between them.'
  if (clustersJoined === 1) {
    return `Borders a single cluster of ${counted(separates[0], 'host')}, and keeps itself out of it.`
  }
  const merged = `which would merge into one of ${counted(hostsJoined)}`
  if (separates[0] === 1) return `Separates ${counted(clustersJoined)} lone hosts, ${merged}.`
  const clusters =
    clustersJoined <= separates.length
      ? `clusters of ${listed(separates.map((size) => counted(size)))} hosts`
      : `${counted(clustersJoined)} clusters of up to ${counted(separates[0])} hosts`
  return `Separates ${clusters}, ${merged}.`
}
