// A model of the links that a capture missed: each is an observed link, with a stand-in for one end.
import { hasLink, linkDegree, linksOf, type Graph } from '../graph.ts'
import { buildRows, type Rows } from '../kernels/rows.ts'
import type { Random } from '../random.ts'

/** The first end of an unseen link whose host is itself unseen. */
export const NEW_HOST = -1
/** The paper saw about this many more links after its fifth day. */
const UNSEEN_SHARE = 0.06
/** How many hosts are sampled at each step. */
const ASKED = { neighbours: 8, siblings: 3, standIns: 6 }
const NOBODY = -2

export function unseenLinkCount(graph: Graph): number {
  return Math.ceil(UNSEEN_SHARE * graph.linkCount)
}

/**
 * Had an observed link been missed, its quieter end (the client) would look like a host with one
 * link fewer. So such a host is given the link, after Good and Turing: a new host, for a leaf; else
 * a sibling, which shares the neighbour that best explains the link; else, if none explains it, any
 * host of that degree.
 */
export class UnseenLinks {
  private readonly graph: Graph
  private readonly random: Random
  private readonly links: Int32Array
  private readonly degrees: Int32Array
  private readonly hostsByDegree: Rows

  constructor(graph: Graph, random: Random) {
    const degrees = new Int32Array(graph.hostCount).map((_, host) => linkDegree(graph, host))
    this.graph = graph
    this.random = random
    this.links = linksOf(graph)
    this.degrees = degrees
    this.hostsByDegree = buildRows(graph.hostCount, (add) => degrees.forEach(add))
  }

  /** One draw, two ends a link. A link that only repeats what is known is left out. */
  draw(): Int32Array {
    const { links, degrees, random } = this
    const drawn = new Int32Array(2 * unseenLinkCount(this.graph))
    let filled = 0
    for (let left = drawn.length / 2; left > 0; left--) {
      let end = random.below(links.length)
      if (degrees[links[end]] > degrees[links[end ^ 1]]) end ^= 1
      const standIn = this.standIn(links[end], links[end ^ 1])
      if (standIn === NOBODY) continue
      drawn[filled++] = standIn
      drawn[filled++] = links[end ^ 1]
    }
    return drawn.subarray(0, filled)
  }

  /** Who else could have had this observed link. Negative for a new host, or if nobody is found. */
  standIn(client: number, server: number): number {
    const { graph, degrees } = this
    const wanted = degrees[client] - 1
    if (wanted === 0) return NEW_HOST
    const shared = this.explain(client, server)
    if (shared === NOBODY) return this.anyOfDegree(wanted)
    let closest = NOBODY
    let leastGap = Infinity
    for (let asked = 0; asked < ASKED.standIns && leastGap > 1; asked++) {
      const sibling = this.neighbourOf(shared, client)
      const gap = Math.max(degrees[sibling] / wanted, wanted / degrees[sibling])
      if (gap >= leastGap || sibling === server || hasLink(graph, sibling, server)) continue
      leastGap = gap
      closest = sibling
    }
    return closest
  }

  /** The client's neighbour with the best short paths to the server. Quiet hosts count for more. */
  private explain(client: number, server: number): number {
    const { graph, degrees } = this
    const asksAll = degrees[client] <= ASKED.neighbours
    let best = NOBODY
    let bestScore = 0
    for (let asked = 0; asked < Math.min(degrees[client], ASKED.neighbours); asked++) {
      const place = asksAll ? asked : this.random.below(degrees[client])
      const shared = graph.neighbours[graph.offsets[client] + place]
      if (shared === server || degrees[shared] < 2) continue
      let score = hasLink(graph, shared, server) ? 1 / degrees[shared] : 0
      for (let probe = 0; probe < ASKED.siblings; probe++) {
        const sibling = this.neighbourOf(shared, client)
        if (hasLink(graph, sibling, server)) score += 1 / (ASKED.siblings * degrees[sibling])
      }
      if (score <= bestScore) continue
      bestScore = score
      best = shared
    }
    return best
  }

  /** A random neighbour other than `known`, of a host that has one. */
  private neighbourOf(host: number, known: number): number {
    const { offsets, neighbours } = this.graph
    const others = this.degrees[host] - 1
    const drawn = neighbours[offsets[host] + this.random.below(others)]
    return drawn === known ? neighbours[offsets[host] + others] : drawn
  }

  /** A random host of this degree, or else the first host of a higher one. */
  private anyOfDegree(degree: number): number {
    const { offsets, neighbours } = this.hostsByDegree
    return neighbours[offsets[degree] + this.random.below(offsets[degree + 1] - offsets[degree])]
  }
}
