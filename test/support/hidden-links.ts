import { buildGraph, linksOf, type Graph } from '../../src-main/engine/graph.ts'
import { Random } from '../../src-main/engine/random.ts'

/** The share of its links that the paper saw only after day five. */
const HIDDEN_SHARE = 0.0583

/** The same hosts, as a capture that missed a random share of the links would show them. */
export function hideLinks(graph: Graph, seed: number): Graph {
  const random = new Random(seed)
  const links = linksOf(graph)
  const seen: number[] = []
  for (let at = 0; at < links.length; at += 2) {
    if (random.fraction() >= HIDDEN_SHARE) seen.push(links[at], links[at + 1])
  }
  return buildGraph(graph.hostCount, seen)
}
