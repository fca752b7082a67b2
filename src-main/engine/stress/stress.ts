// How a placement holds once links turn up that the capture missed.
import { CHOKEPOINT, findClusters, type Clusters } from '../clusters.ts'
import { maskOf, type Graph } from '../graph.ts'
import { Random } from '../random.ts'
import { NEW_HOST, unseenLinkCount, UnseenLinks } from './unseen-links.ts'

/** The largest cluster with `addedLinks` more links: the median draw, and the worst in ten. */
export interface Stress {
  typical: number
  bad: number
  addedLinks: number
}

/** Large networks get fewer draws, since theirs differ less. */
const DRAWS = { fewest: 3, most: 41, links: 70_000 }
const BAD_RANK = 0.9

/** Draws do not depend on the placement, so what-if edits of one network share them. */
const remembered = new WeakMap<Graph, { seed: number; draws: Int32Array[] }>()

function drawsFor(graph: Graph, seed: number): Int32Array[] {
  const known = remembered.get(graph)
  if (known?.seed === seed) return known.draws
  const affordable = Math.floor(DRAWS.links / unseenLinkCount(graph))
  const length = Math.max(DRAWS.fewest, Math.min(DRAWS.most, affordable))
  const model = new UnseenLinks(graph, new Random(seed))
  const draws = Array.from({ length }, () => model.draw())
  remembered.set(graph, { seed, draws })
  return draws
}

/** The largest cluster once `links` are added, by union-find over the clusters. */
export function largestWith(clusters: Clusters, links: Int32Array): number {
  const { clusterOf } = clusters
  const sizes = clusters.sizes.slice()
  const parents = new Int32Array(sizes.length).fill(-1)
  const rootOf = (host: number): number => {
    let root = clusterOf[host]
    while (parents[root] >= 0) root = parents[root]
    return root
  }
  let largest = clusters.largest
  for (let at = 0; at < links.length; at += 2) {
    const [client, server] = [links[at], links[at + 1]]
    if (clusterOf[server] === CHOKEPOINT) continue
    let root = rootOf(server)
    if (client === NEW_HOST) sizes[root]++
    else if (clusterOf[client] !== CHOKEPOINT) {
      let other = rootOf(client)
      if (other === root) continue
      if (sizes[other] > sizes[root]) [root, other] = [other, root]
      parents[other] = root
      sizes[root] += sizes[other]
    }
    largest = Math.max(largest, sizes[root])
  }
  return largest
}

export function estimateStress(graph: Graph, chokepoints: Iterable<number>, seed: number): Stress {
  const clusters = findClusters(graph, maskOf(graph, chokepoints))
  const outcomes = drawsFor(graph, seed)
    .map((links) => Math.min(largestWith(clusters, links), graph.hostCount))
    .sort((a, b) => a - b)
  return {
    typical: outcomes[outcomes.length >> 1],
    bad: outcomes[Math.floor(BAD_RANK * outcomes.length)],
    addedLinks: unseenLinkCount(graph),
  }
}
