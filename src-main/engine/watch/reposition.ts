// The paper's second remedy for drift (section 1): move a few chokepoints, and spend no more.
import { bestSubstitute } from '../analysis/substitute.ts'
import { largestCluster } from '../clusters.ts'
import { fitsBudget, totalCost, type Problem } from '../problem.ts'
import { countMoves, leastMissed, movesBetween, without } from './moves.ts'

/** Each trial of a swap costs O(n + m), so only the likeliest chokepoints are tried. */
const SWAPS_TRIED = 24

export interface Repositioning {
  problem: Problem
  /** Within the budget. */
  start: number[]
  budget: number
  maxMoves: number
  /** Sets of hosts that would help together, each of at most `maxMoves`. Swaps alone miss these. */
  additions: number[][]
}

/** The best containment found, in the fewest moves among equals. Never worse than `start`. */
export function reposition(request: Repositioning, stopped = (): boolean => false): number[] {
  const { problem, start, additions } = request
  const candidates = [[], ...additions].map((added) => {
    const chokepoints = swapWhileBetter(request, payFor(request, added), stopped)
    const largest = largestCluster(problem.graph, chokepoints)
    return { chokepoints, largest, moves: countMoves(start, chokepoints) }
  })
  return candidates.sort((a, b) => a.largest - b.largest || a.moves - b.moves)[0].chokepoints
}

/** Takes `added`, then gives up the least missed chokepoints until the budget holds again. */
function payFor({ problem, start, budget, maxMoves }: Repositioning, added: number[]): number[] {
  let chokepoints = [...start, ...added]
  while (!fitsBudget(totalCost(problem, chokepoints), budget)) {
    const excess = totalCost(problem, chokepoints) - budget
    const movesLeft = maxMoves - movesBetween(start, chokepoints).removed.length
    // Hosts too cheap to close the gap in the moves left are passed over. An addition can always go.
    const mayGo = (host: number): boolean =>
      added.includes(host) || fitsBudget(excess, problem.costs[host] * movesLeft)
    const [{ host }] = leastMissed(problem, chokepoints).filter((reason) => mayGo(reason.host))
    chokepoints = without(chokepoints, host)
  }
  return chokepoints
}

function swapWhileBetter(request: Repositioning, from: number[], stopped: () => boolean): number[] {
  let chokepoints = from
  while (!stopped()) {
    const better = bestSwap(request, chokepoints)
    if (!better) break
    chokepoints = better
  }
  return chokepoints
}

function bestSwap(request: Repositioning, chokepoints: number[]): number[] | null {
  const { problem, start, budget, maxMoves } = request
  const { added } = movesBetween(start, chokepoints)
  const canMove = countMoves(start, chokepoints) < maxMoves
  const tried = leastMissed(problem, chokepoints)
    .filter(({ host }) => canMove || added.includes(host))
    .slice(0, SWAPS_TRIED)

  let best: number[] | null = null
  let largest = largestCluster(problem.graph, chokepoints)
  for (const { host } of tried) {
    const substitute = bestSubstitute(problem, chokepoints, { host, budget, aim: 'largestCluster' })
    if (substitute === null) continue
    const swapped = [...without(chokepoints, host), substitute]
    const left = largestCluster(problem.graph, swapped)
    if (left < largest) [best, largest] = [swapped, left]
  }
  return best
}
