// Why each chokepoint is in a placement, and what could stand in for it.
import { findClusters } from '../clusters.ts'
import { maskOf } from '../graph.ts'
import { CutScan } from '../kernels/cut-scan.ts'
import { Regrowth } from '../kernels/regrowth.ts'
import { fitsBudget, FREE, totalCost, type Problem } from '../problem.ts'

const SIZES_SHOWN = 3

/** What would happen if this chokepoint alone were ordinary. */
export interface Reason {
  host: number
  /** How many clusters it borders. */
  clustersJoined: number
  /** The size of the cluster that they would form, the host included. */
  hostsJoined: number
  /** The sizes of the three largest of them, largest first. */
  separates: number[]
  largestWithout: number
}

export interface Substitute {
  host: number
  largestCluster: number
}

/** One reason for each chokepoint, in their order. */
export function explainChokepoints({ graph }: Problem, chokepoints: readonly number[]): Reason[] {
  const regrowth = new Regrowth(graph, chokepoints)
  return chokepoints.map((host) => {
    const sizes = regrowth.sizesAround(host).sort((a, b) => b - a)
    const hostsJoined = sizes.reduce((sum, size) => sum + size, 1)
    return {
      host,
      clustersJoined: sizes.length,
      hostsJoined,
      separates: sizes.slice(0, SIZES_SHOWN),
      largestWithout: Math.max(regrowth.largest, hostsJoined),
    }
  })
}

/**
 * The ordinary host that, taken in place of `host` within `budget`, leaves the smallest largest
 * cluster; the cheapest of equals. Null if none does better than simply dropping `host`.
 */
export function bestSubstitute(
  problem: Problem,
  chokepoints: readonly number[],
  host: number,
  budget: number,
): Substitute | null {
  const { graph, costs, statuses } = problem
  const others = chokepoints.filter((other) => other !== host)
  const spent = totalCost(problem, others)
  const taken = maskOf(graph, others)
  const { clusterOf, sizes, largest } = findClusters(graph, taken)
  const runnerUp = sizes.toSorted().at(-2) ?? 0
  if (runnerUp === largest) return null

  const cuts = new CutScan(graph, taken)
  let best: Substitute | null = null
  for (const other of cuts.scan(clusterOf.indexOf(sizes.indexOf(largest))).sort()) {
    if (other === host || other >= graph.hostCount || statuses[other] !== FREE) continue
    if (!fitsBudget(spent + costs[other], budget)) continue
    const largestCluster = Math.max(runnerUp, cuts.largestPiece[other])
    if (!best || (largestCluster - best.largestCluster || costs[other] - costs[best.host]) < 0) {
      best = { host: other, largestCluster }
    }
  }
  return best
}
