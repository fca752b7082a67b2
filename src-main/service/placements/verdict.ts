// A placement's figures in plain sentences.
import { aimOf } from '../../engine/analysis/aim.ts'
import type { Reason } from '../../engine/analysis/reasons.ts'
import { judge } from '../../engine/purpose.ts'
import { entrantOf, type Placement } from '../../project/documents/placement.ts'
import type { Entrant, Verdict } from './api.ts'
import { headlineOf } from './headline.ts'
import type { Network } from '../../network/network.ts'
import { counted, priced } from '../../common/wording.ts'

const METHOD_NAMES: Record<Entrant, string> = {
  deg: 'Degree (DEG)',
  bet: 'Betweenness (BET)',
  grd: 'Greedy (GRD)',
  ivb: 'Bisection (IVB)',
  paper: "The paper's best of four",
  best: 'Optimiser',
  robust: 'Optimiser, planning ahead',
}

/** A plan that is more than this many times its bound learns nothing from the bound. */
const FAR_OFF = 1.5

/** The unit, and how many hosts cost 1 only because nobody has said otherwise. */
interface Pricing {
  unit: string
  assumed: number
}

export function methodLabel(method: Entrant, sampledBet: boolean): string {
  return method === 'bet' && sampledBet ? 'Betweenness (BET, sampled)' : METHOD_NAMES[method]
}

export function placementLabel({ request, foundBy }: Placement): string {
  if (foundBy === null) return 'Your own list'
  const found = methodLabel(foundBy === 'best' ? entrantOf(request) : foundBy, request.sampledBet)
  if (request.method !== 'paper') return found
  const sampled = request.sampledBet && foundBy !== 'bet' ? ', with BET sampled' : ''
  return `${METHOD_NAMES.paper}: ${found}${sampled}`
}

/** What was proven if the bound is met, and if it is only near. */
function claims({ request }: Placement, bound: number, unit: string): [string, string] {
  const seen = request.robust ? ' on the traffic seen' : ''
  if (request.goal.kind !== 'budget') {
    return [
      `no cheaper plan meets this target${seen}`,
      `No plan meets this target for less than ${priced(bound, unit)}`,
    ]
  }
  return aimOf(request) === 'exposure'
    ? [
        `no plan within this budget leaves the crown jewels less exposed${seen}`,
        `No plan within this budget gets the crown jewels' exposure below ${counted(bound)}`,
      ]
    : [
        `no plan within this budget leaves a smaller largest cluster${seen}`,
        `No plan within this budget gets below ${counted(bound)}`,
      ]
}

function whyUnproven({ request, foundBy }: Placement): string {
  if (foundBy !== 'best') return 'Not proven: only the optimiser proves its plans.'
  if (aimOf(request) === 'traversal') return 'Not proven: there is no proof for this objective.'
  return 'Not proven: its network or its choices have changed since the search. Recompute to try again.'
}

function describeProof(
  placement: Placement,
  { unit, assumed }: Pricing,
): Pick<Verdict, 'bound' | 'proof' | 'optimal'> {
  const { request, figures } = placement
  const { bound, optimal, achieved } = judge(request, figures, placement)
  if (bound === null || aimOf(request) === 'traversal') {
    return { bound: null, proof: whyUnproven(placement), optimal: false }
  }
  const [met, near] = claims(placement, bound, unit)
  const premise = `if the ${counted(assumed, 'host')} with no price cost ${priced(1, unit)} each`
  const proof = optimal
    ? assumed > 0
      ? `Optimal only ${premise}.`
      : `Optimal: ${met}.`
    : achieved > FAR_OFF * bound
      ? 'Not proven: this is the best plan found, and a better one may exist.'
      : `${near}${assumed > 0 ? `, ${premise}` : ''}.`
  return { bound: proof, proof, optimal: optimal && assumed === 0 }
}

export function verdictOf(
  placement: Placement,
  network: Network,
  pricing: Pricing = { unit: '', assumed: 0 },
): Verdict {
  const { helpful } = placement
  const advice =
    helpful &&
    `Chokepoints barely help at this budget. A budget of ${priced(helpful.cost, pricing.unit)} is ` +
      `enough to bring the largest cluster down to ${counted(helpful.largestCluster, 'host')}.`
  return { ...headlineOf(placement, network), ...describeProof(placement, pricing), advice }
}

/** "Separates Finance from Laboratory and 54 more, 1,699 hosts in all." */
export function describeReason(
  { clustersJoined, hostsJoined, clusters, separates }: Reason,
  nameOf: (cluster: number) => string,
): string {
  if (clustersJoined === 0) {
    return 'Borders only other chokepoints, and adds a barrier between them.'
  }
  const others = clustersJoined - 1
  if (separates[0] === 1) {
    return others === 0
      ? 'Borders one lone host, and keeps itself apart from it.'
      : `Separates ${counted(clustersJoined)} lone hosts from each other.`
  }
  const first = nameOf(clusters[0])
  if (others === 0) return `Borders only ${first}, and keeps itself out of it.`
  const more = others > 1 ? ` and ${counted(others - 1)} more` : ''
  const rest = separates[1] === 1 ? counted(others, 'lone host') : nameOf(clusters[1]) + more
  return `Separates ${first} from ${rest}, ${counted(hostsJoined)} hosts in all.`
}
