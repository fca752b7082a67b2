// Whether the traffic looks as if it was captured on a single machine.
import { linkDegree, type Graph } from '../graph.ts'

/** A machine's own capture also overhears a few links. Fewer links than `links` show no pattern. */
const LOPSIDED = { share: 0.9, links: 3 }

export interface Vantage {
  host: number
  /** Of all links, those that touch it. */
  share: number
}

/** The host that nearly every link touches, if there is one. */
export function soleVantage(graph: Graph): Vantage | null {
  if (graph.linkCount < LOPSIDED.links) return null
  for (let host = 0; host < graph.hostCount; host++) {
    const share = linkDegree(graph, host) / graph.linkCount
    if (share >= LOPSIDED.share) return { host, share }
  }
  return null
}
