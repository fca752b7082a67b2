// What an intruder on one host can get to.
import { CHOKEPOINT, findClusters } from '../clusters.ts'
import { maskOf, type Graph } from '../graph.ts'
import { Flood } from '../kernels/flood.ts'
import { MaxHeap } from '../kernels/max-heap.ts'
import type { Problem } from '../problem.ts'

export interface Reach {
  /** The other hosts reached without entering a chokepoint, nearest first. */
  hosts: number[]
  /** The chokepoints that stand in the way. */
  border: number[]
}

export interface Exposure {
  host: number
  /** How many other hosts reach it unchallenged: none, if it is a chokepoint. */
  exposure: number
}

/** If `host` is itself a chokepoint, it has fallen, and opens every cluster around it. */
export function unchallengedReach(
  graph: Graph,
  chokepoints: Iterable<number>,
  host: number,
): Reach {
  const { offsets, neighbours } = graph
  const taken = maskOf(graph, chokepoints)
  taken[host] = 0
  const flood = new Flood(graph, taken)
  flood.fill(host)

  const border = new Set<number>()
  for (const node of flood.nodes()) {
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (taken[neighbours[at]]) border.add(neighbours[at])
    }
  }
  return { hosts: Array.from(flood.hosts().subarray(1)), border: [...border] }
}

/**
 * The hosts along the path with the fewest chokepoints, and of those the fewest hops, ends
 * included. Null if there is no path.
 */
export function fewestChokepointPath(
  graph: Graph,
  chokepoints: Iterable<number>,
  from: number,
  to: number,
): number[] | null {
  const { hostCount, nodeCount, offsets, neighbours } = graph
  const taken = maskOf(graph, chokepoints)
  const tollOf = (node: number): number => (node >= hostCount ? 0 : 1 + taken[node] * hostCount)

  // Dijkstra's method. Tolls are on nodes, so the first way found to a node is its cheapest.
  const previous = new Int32Array(nodeCount).fill(-1)
  const waiting = new MaxHeap()
  previous[from] = from
  waiting.push(from, 0)
  while (waiting.size > 0 && previous[to] < 0) {
    const paid = -waiting.topKey
    const node = waiting.pop()
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const next = neighbours[at]
      if (previous[next] >= 0) continue
      previous[next] = node
      waiting.push(next, -(paid + tollOf(next)))
    }
  }
  if (previous[to] < 0) return null

  const path = [to]
  for (let node = to; node !== from;) {
    node = previous[node]
    if (node < hostCount) path.push(node)
  }
  return path.reverse()
}

/** One entry for each crown jewel, in host order. */
export function crownJewelExposure(
  { graph, crownJewels }: Problem,
  chokepoints: Iterable<number>,
): Exposure[] {
  const { clusterOf, sizes } = findClusters(graph, maskOf(graph, chokepoints))
  const exposures: Exposure[] = []
  crownJewels.forEach((isJewel, host) => {
    if (!isJewel) return
    const cluster = clusterOf[host]
    exposures.push({ host, exposure: cluster === CHOKEPOINT ? 0 : sizes[cluster] - 1 })
  })
  return exposures
}
