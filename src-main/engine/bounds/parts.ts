import type { Graph } from '../graph.ts'
import { Flood } from '../kernels/flood.ts'
import { buildRows, type Rows } from '../kernels/rows.ts'

export interface WeightedNodes {
  /** The hosts that each node stands for. */
  readonly weights: Int32Array
  /** The price of taking each node, or Infinity. */
  readonly units: Float64Array
  /** 1 for merged twins. They are not linked to each other, so alone they are no cluster. */
  readonly loose: Uint8Array
}

/** A connected piece that is still over the limit. Parts are independent: their costs add up. */
export interface Part extends Rows, WeightedNodes {
  readonly limit: number
  /** Each node's number in the whole graph. */
  readonly nodes: Int32Array
}

/** Smallest first. */
export function splitIntoParts(
  graph: Graph,
  { weights, units, loose, gone }: WeightedNodes & { gone: Uint8Array },
  limit: number,
): Part[] {
  const { offsets, neighbours } = graph
  const flood = new Flood(graph, gone)
  const places = new Int32Array(graph.nodeCount)
  const parts: Part[] = []
  for (let start = 0; start < graph.nodeCount; start++) {
    if (!flood.isOpen(start) || loose[start]) continue
    flood.fill(start)
    if (flood.nodes().reduce((sum, node) => sum + weights[node], 0) <= limit) continue

    const nodes = flood.nodes().slice()
    nodes.forEach((node, place) => (places[node] = place))
    const rows = buildRows(nodes.length, (add) =>
      nodes.forEach((node, place) => {
        for (let at = offsets[node]; at < offsets[node + 1]; at++) {
          if (!gone[neighbours[at]]) add(place, places[neighbours[at]])
        }
      }),
    )
    parts.push({
      ...rows,
      limit,
      nodes,
      weights: nodes.map((node) => weights[node]),
      units: new Float64Array(nodes.length).map((_, place) => units[nodes[place]]),
      loose: new Uint8Array(nodes.length).map((_, place) => loose[nodes[place]]),
    })
  }
  return parts.sort((a, b) => a.nodes.length - b.nodes.length)
}
