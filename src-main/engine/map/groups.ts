// The paper's collapsed graph (section 6, transformations 1 and 2), with its long tail folded.
import { CHOKEPOINT, findClusters, type Clusters } from '../clusters.ts'
import { linkDegree, maskOf, type Graph } from '../graph.ts'

/** These keep a map under 450 marks, whatever the network. */
export const MOST = { chokepoints: 200, clusters: 24, folds: 8 }
/** Up to this many clusters, each has its own mark, lone hosts too. */
const FEW_CLUSTERS = 24
/** A cluster under this share of the largest belongs to the long tail. */
const TAIL_SHARE = 0.02
/** A fold with under this share of the network joins the remainder. */
const FOLD_SHARE = 0.005

/**
 * `leaves` gathers the small clusters that border one chokepoint alone. `folded` gathers other small
 * clusters: those that border the same chokepoints, or all that remain.
 */
export type MarkKind = 'chokepoint' | 'cluster' | 'leaves' | 'folded' | 'moreChokepoints'

export interface Group {
  /** The same for the same thing in another placement on this graph. */
  id: string
  kind: MarkKind
  /** The chokepoint itself, the one that leaves surround, or else the best connected member. */
  host: number
  hosts: number
  clusters: number
  /** For a chokepoint, how many clusters it borders. Otherwise 0. */
  joins: number
  /** The size of the largest cluster in it. */
  biggest: number
  /** It is the network's largest cluster, or ties with it. */
  largest: boolean
}

export interface Grouped {
  groups: Group[]
  /** Each node's index in `groups`, or -1 for a subnet that holds only chokepoints. */
  groupOf: Int32Array
}

export const REMAINDER_ID = 'folded:rest'

type Key = Pick<Group, 'id' | 'kind'> & { host?: number }

/** The chokepoints that each cluster borders, in the order given. */
function bordersOf(graph: Graph, chokepoints: readonly number[], clusters: Clusters): number[][] {
  const { offsets, neighbours } = graph
  const borders = Array.from(clusters.sizes, (): number[] => [])
  for (const host of chokepoints) {
    for (let at = offsets[host]; at < offsets[host + 1]; at++) {
      const cluster = clusters.clusterOf[neighbours[at]]
      if (cluster !== CHOKEPOINT && borders[cluster].at(-1) !== host) borders[cluster].push(host)
    }
  }
  return borders
}

function standingAlone({ sizes, largest }: Clusters): Set<number> {
  const inhabited = Array.from(sizes.keys()).filter((cluster) => sizes[cluster] > 0)
  if (inhabited.length <= FEW_CLUSTERS) return new Set(inhabited)
  const smallest = Math.max(2, TAIL_SHARE * largest)
  const big = inhabited.filter((cluster) => sizes[cluster] >= smallest)
  return new Set(big.sort((a, b) => sizes[b] - sizes[a]).slice(0, MOST.clusters))
}

/** Where each cluster is drawn. Null for a cluster of no hosts. */
function clusterKeys(clusters: Clusters, borders: number[][], drawn: Set<number>): (Key | null)[] {
  const alone = standingAlone(clusters)
  const foldedHosts = new Map<string, number>()
  const keys = borders.map((border, cluster): Key | null => {
    if (clusters.sizes[cluster] === 0) return null
    if (alone.has(cluster)) {
      return { kind: 'cluster', id: `cluster:${clusters.clusterOf.indexOf(cluster)}` }
    }
    if (border.length === 1 && drawn.has(border[0])) {
      return { kind: 'leaves', id: `leaves:${border[0]}`, host: border[0] }
    }
    const id = `folded:${hashOf(border)}`
    foldedHosts.set(id, (foldedHosts.get(id) ?? 0) + clusters.sizes[cluster])
    return { kind: 'folded', id }
  })

  const fullest = [...foldedHosts]
    .filter(([, hosts]) => hosts >= FOLD_SHARE * clusters.clusterOf.length)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST.folds)
  const kept = new Set(fullest.map(([id]) => id))
  const remainder: Key = { kind: 'folded', id: REMAINDER_ID }
  return keys.map((key) => (key?.kind === 'folded' && !kept.has(key.id) ? remainder : key))
}

/** A short name for a set of hosts. A collision would only fold two groups into one. */
function hashOf(hosts: readonly number[]): number {
  let hash = 0
  for (const host of hosts) hash = (Math.imul(hash, 0x01000193) + host + 1) >>> 0
  return hash
}

/** Sorts every host into one group, in O(n + m). Beyond the limit, the last chokepoints share one. */
export function groupHosts(graph: Graph, chokepoints: readonly number[]): Grouped {
  const groups: Group[] = []
  const indexOf = new Map<string, number>()
  const groupFor = ({ id, kind, host = -1 }: Key): number => {
    if (!indexOf.has(id)) {
      indexOf.set(id, groups.length)
      groups.push({ id, kind, host, hosts: 0, clusters: 0, joins: 0, biggest: 0, largest: false })
    }
    return indexOf.get(id) as number
  }

  const groupOf = new Int32Array(graph.nodeCount)
  const drawn = new Set(chokepoints.slice(0, MOST.chokepoints))
  for (const host of chokepoints) {
    groupOf[host] = drawn.has(host)
      ? groupFor({ kind: 'chokepoint', id: `chokepoint:${host}` })
      : groupFor({ kind: 'moreChokepoints', id: 'moreChokepoints' })
  }

  const clusters = findClusters(graph, maskOf(graph, chokepoints))
  const ascending = chokepoints.toSorted((a, b) => a - b)
  const borders = bordersOf(graph, ascending, clusters)
  const keys = clusterKeys(clusters, borders, drawn)
  const groupOfCluster = keys.map((key, cluster) => {
    if (!key) return -1
    const index = groupFor(key)
    const group = groups[index]
    group.clusters++
    for (const host of borders[cluster]) if (drawn.has(host)) groups[groupOf[host]].joins++
    group.biggest = Math.max(group.biggest, clusters.sizes[cluster])
    group.largest =
      key.kind === 'cluster' && group.biggest === clusters.largest && group.biggest > 1
    return index
  })
  clusters.clusterOf.forEach((cluster, node) => {
    if (cluster !== CHOKEPOINT) groupOf[node] = groupOfCluster[cluster]
  })

  for (let host = 0; host < graph.hostCount; host++) {
    const group = groups[groupOf[host]]
    group.hosts++
    if (group.kind === 'leaves') continue
    if (group.host < 0 || linkDegree(graph, host) > linkDegree(graph, group.host)) group.host = host
  }
  return { groups, groupOf }
}
