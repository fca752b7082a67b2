// A model of the links that a capture missed: each is an observed link, with a stand-in for one end.
import { hasLink, linkDegree, linksOf, type Graph } from '../graph.ts'
import { buildRows, type Rows } from '../kernels/rows.ts'
import type { Random } from '../random.ts'

/** The first end of an unseen link whose host is itself unseen. */
export const NEW_HOST = -1
/** The paper saw about this many more links after its fifth day. */
const UNSEEN_SHARE = 0.06
const SIBLINGS_ASKED = 8
const NOBODY = -2

export function unseenLinkCount(graph: Graph): number {
  return Math.ceil(UNSEEN_SHARE * graph.linkCount)
}

/**
 * Had an observed link been missed, its quieter end (the client) would look like a host with one
 * link fewer. So such a host is given the link, after Good and Turing: nobody at all, for a leaf;
 * else a sibling, which shares another neighbour with the client, if siblings tend to use that
 * server too; else any host of that degree.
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

  private standIn(client: number, server: number): number {
    const { graph, degrees } = this
    const wanted = degrees[client] - 1
    if (wanted === 0) return NEW_HOST
    let isCustomary = false
    let closest = NOBODY
    let leastGap = Infinity
    for (let asked = 0; asked < SIBLINGS_ASKED; asked++) {
      const sibling = this.neighbourOf(this.neighbourOf(client, server), client)
      if (sibling === client) continue
      if (sibling === server || hasLink(graph, sibling, server)) {
        isCustomary = true
        continue
      }
      const gap = Math.max(degrees[sibling] / wanted, wanted / degrees[sibling])
      if (gap >= leastGap) continue
      leastGap = gap
      closest = sibling
    }
    return isCustomary ? closest : this.anyOfDegree(wanted)
  }

  /** A random neighbour other than `known`, or `known` if there is no other. */
  private neighbourOf(host: number, known: number): number {
    const { offsets, neighbours } = this.graph
    const others = this.degrees[host] - 1
    const drawn = neighbours[offsets[host] + this.random.below(others)]
    return drawn === known ? neighbours[offsets[host] + others] : drawn
  }

  /** A random host of this degree, or of the next one up. */
  private anyOfDegree(degree: number): number {
    const { offsets, neighbours } = this.hostsByDegree
    return neighbours[offsets[degree] + this.random.below(offsets[degree + 1] - offsets[degree])]
  }
}
