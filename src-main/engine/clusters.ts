import { maskOf, type Graph } from './graph.ts'

export const CHOKEPOINT = -1
const UNSEEN = -2

export interface Clusters {
  /** Each node's cluster, or CHOKEPOINT. Clusters are numbered in order of their lowest node. */
  readonly clusterOf: Int32Array
  /** Hosts in each cluster. A subnet whose members are all chokepoints is a cluster of none. */
  readonly sizes: Int32Array
  readonly largest: number
}

/** The connected groups left once the nodes in `taken` are out, in O(n + m). */
export function findClusters(graph: Graph, taken: Uint8Array): Clusters {
  const { hostCount, nodeCount, offsets, neighbours } = graph
  const clusterOf = new Int32Array(nodeCount)
  for (let node = 0; node < nodeCount; node++) clusterOf[node] = taken[node] ? CHOKEPOINT : UNSEEN

  const sizes = new Int32Array(nodeCount)
  const queue = new Int32Array(nodeCount)
  let count = 0
  let largest = 0
  for (let start = 0; start < nodeCount; start++) {
    if (clusterOf[start] !== UNSEEN) continue
    clusterOf[start] = count
    queue[0] = start
    for (let head = 0, tail = 1; head < tail; head++) {
      const node = queue[head]
      if (node < hostCount) sizes[count]++
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        const next = neighbours[at]
        if (clusterOf[next] !== UNSEEN) continue
        clusterOf[next] = count
        queue[tail++] = next
      }
    }
    largest = Math.max(largest, sizes[count++])
  }
  return { clusterOf, sizes: sizes.slice(0, count), largest }
}

export function largestCluster(graph: Graph, chokepoints: Iterable<number>): number {
  return findClusters(graph, maskOf(graph, chokepoints)).largest
}

/** What a cluster adds to the exposure: each of its jewels is reached by all its other hosts. */
export function exposureIn(size: number, jewels: number): number {
  return jewels * Math.max(0, size - 1)
}

/** The hosts of a cluster that reach a crown jewel other than themselves. */
export function jewelReachIn(size: number, jewels: number): number {
  return jewels > 1 ? size : exposureIn(size, jewels)
}

export interface SizeCount {
  size: number
  count: number
}

/** How many clusters there are of each size, largest size first. */
export function sizeDistribution({ sizes }: Clusters): SizeCount[] {
  const counts = new Map<number, number>()
  for (const size of sizes) {
    if (size > 0) counts.set(size, (counts.get(size) ?? 0) + 1)
  }
  return Array.from(counts, ([size, count]) => ({ size, count })).sort((a, b) => b.size - a.size)
}
