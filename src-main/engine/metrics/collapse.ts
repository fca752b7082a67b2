// The paper's first two transformations (section 6).
import { CHOKEPOINT, findClusters, type Clusters } from '../clusters.ts'
import { maskOf, type Graph } from '../graph.ts'
import { buildRows, groupEqualRows, type Rows } from '../kernels/rows.ts'

/**
 * Nodes below `chokepointCount` are chokepoints, best connected first. Each further node is a
 * bundle: all the clusters that border exactly the same chokepoints. The paper bundles only leaves.
 */
export interface Collapsed extends Rows {
  readonly chokepointCount: number
  /** Ordinary hosts in each node. */
  readonly hosts: Int32Array
  /** Pairs of hosts that share a cluster. */
  readonly pairsInClusters: number
  /** Pairs in two clusters of one bundle. They are one chokepoint apart, not zero. */
  readonly pairsInBundles: number
}

export function pairsAmong(count: number): number {
  return count < 2 ? 0 : (count * (count - 1)) / 2
}

/** For each cluster, the chokepoints that it borders, by their places in the list, ascending. */
export function clusterBorders(
  { offsets, neighbours }: Graph,
  chokepoints: readonly number[],
  { clusterOf, sizes }: Clusters,
): Rows {
  return buildRows(sizes.length, (add) => {
    const lastAdded = new Int32Array(sizes.length).fill(-1)
    chokepoints.forEach((host, place) => {
      for (let at = offsets[host]; at < offsets[host + 1]; at++) {
        const cluster = clusterOf[neighbours[at]]
        if (cluster === CHOKEPOINT || lastAdded[cluster] === place) continue
        lastAdded[cluster] = place
        add(cluster, place)
      }
    })
  })
}

export function collapse(graph: Graph, hosts: Iterable<number>): Collapsed {
  const { offsets, neighbours } = graph
  const width = (host: number): number => offsets[host + 1] - offsets[host]
  const chokepoints = [...new Set(hosts)].sort((a, b) => width(b) - width(a))
  const clusters = findClusters(graph, maskOf(graph, chokepoints))
  const { sizes } = clusters
  const borders = clusterBorders(graph, chokepoints, clusters)
  const { groupOf, firstRows } = groupEqualRows(borders)
  const bundleNodes = numberBundles(borders, firstRows, chokepoints.length)

  const hostsIn = new Int32Array(chokepoints.length + firstRows.length)
  let pairsInClusters = 0
  let pairsInBundles = 0
  sizes.forEach((size, cluster) => {
    pairsInClusters += pairsAmong(size)
    if (borders.offsets[cluster] === borders.offsets[cluster + 1]) return
    const node = bundleNodes[groupOf[cluster]]
    pairsInBundles += size * hostsIn[node]
    hostsIn[node] += size
  })

  const nodeOf = new Int32Array(graph.nodeCount).fill(-1)
  chokepoints.forEach((host, node) => (nodeOf[host] = node))
  const rows = buildRows(hostsIn.length, (add) => {
    chokepoints.forEach((host, node) => {
      for (let at = offsets[host]; at < offsets[host + 1]; at++) {
        if (nodeOf[neighbours[at]] >= 0) add(nodeOf[neighbours[at]], node)
      }
    })
    firstRows.forEach((cluster, bundle) => {
      for (let at = borders.offsets[cluster]; at < borders.offsets[cluster + 1]; at++) {
        add(bundleNodes[bundle], borders.neighbours[at])
        add(borders.neighbours[at], bundleNodes[bundle])
      }
    })
  })
  const chokepointCount = chokepoints.length
  return { ...rows, chokepointCount, hosts: hostsIn, pairsInClusters, pairsInBundles }
}

/** Bundles with like borders get neighbouring numbers, so that searches from them overlap. */
function numberBundles({ offsets, neighbours }: Rows, rows: number[], first: number): Int32Array {
  const compare = (a: number, b: number): number => {
    let [atA, atB] = [offsets[a], offsets[b]]
    for (; atA < offsets[a + 1] && atB < offsets[b + 1]; atA++, atB++) {
      if (neighbours[atA] !== neighbours[atB]) return neighbours[atA] - neighbours[atB]
    }
    return offsets[a + 1] - atA - (offsets[b + 1] - atB)
  }
  const nodes = new Int32Array(rows.length)
  Array.from(rows.keys())
    .sort((a, b) => compare(rows[a], rows[b]))
    .forEach((bundle, place) => (nodes[bundle] = first + place))
  return nodes
}
