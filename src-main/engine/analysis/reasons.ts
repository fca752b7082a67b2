// Why each chokepoint is in a placement.
import { CHOKEPOINT, findClusters, type Clusters } from '../clusters.ts'
import { maskOf, neighboursOf } from '../graph.ts'
import type { Problem } from '../problem.ts'

const SIZES_SHOWN = 3

/** What would happen if this chokepoint alone were ordinary. */
export interface Reason {
  host: number
  /** How many clusters it borders. */
  clustersJoined: number
  /** The size of the cluster that they would form, the host included. */
  hostsJoined: number
  /** The three largest of them, largest first, and their sizes. */
  clusters: number[]
  separates: number[]
  largestWithout: number
}

/** One reason for each chokepoint, in their order. */
export function explainChokepoints(
  { graph }: Problem,
  chokepoints: readonly number[],
  { clusterOf, sizes, largest }: Clusters = findClusters(graph, maskOf(graph, chokepoints)),
): Reason[] {
  const lastMetBy = new Int32Array(sizes.length).fill(-1)
  return chokepoints.map((host) => {
    const around: number[] = []
    for (const next of neighboursOf(graph, host)) {
      const cluster = clusterOf[next]
      if (cluster === CHOKEPOINT || lastMetBy[cluster] === host || sizes[cluster] === 0) continue
      lastMetBy[cluster] = host
      around.push(cluster)
    }
    const hostsJoined = around.reduce((sum, cluster) => sum + sizes[cluster], 1)
    const clusters = around.sort((a, b) => sizes[b] - sizes[a] || a - b).slice(0, SIZES_SHOWN)
    return {
      host,
      clustersJoined: around.length,
      hostsJoined,
      clusters,
      separates: clusters.map((cluster) => sizes[cluster]),
      largestWithout: Math.max(largest, hostsJoined),
    }
  })
}
