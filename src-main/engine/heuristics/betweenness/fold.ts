// Shrinks a cluster to the core on which shortest paths have to be counted.
import { buildRows, groupEqualRows, rowOf, type Rows } from '../../kernels/rows.ts'
import type { Degrees } from '../degrees.ts'

const OUTSIDE = -1

/**
 * Each node below `size` stands for twins: hosts with the same neighbours. Further nodes are
 * relays, which cross subnets within a single hop. A node leads to its membership's outward relay,
 * that to the inward relay of each overlapping membership, and those to their members.
 */
export interface Core extends Rows {
  readonly size: number
  /** How many twins each node stands for. 1 for a relay. */
  readonly copies: Float64Array
  /** The hosts that each node stands for, with those of the trees that hang from them. */
  readonly weights: Float64Array
}

export interface Folded {
  readonly core: Core
  /** The hosts that are in no hanging tree, and the node of each. */
  readonly hosts: Int32Array
  readonly nodeOf: Int32Array
  /** For each node, the pairs of hosts that are under two different twins of it. */
  readonly twinPairs: Float64Array
}

export class Folder {
  private readonly degrees: Degrees
  private readonly taken: Uint8Array
  private readonly linksLeft: Int32Array
  /** A host and the trees folded into it. */
  private readonly weights: Int32Array
  /** A host's place in the core, or OUTSIDE. */
  private readonly places: Int32Array
  private readonly queue: Int32Array

  constructor(degrees: Degrees, taken: Uint8Array) {
    const hostCount = degrees.memberships.of.length
    this.degrees = degrees
    this.taken = taken
    this.linksLeft = new Int32Array(hostCount)
    this.weights = new Int32Array(hostCount)
    this.places = new Int32Array(hostCount).fill(OUTSIDE)
    this.queue = new Int32Array(hostCount)
  }

  /** Sets the score of each host of `cluster` to the pairs that its hanging trees put through it. */
  fold(cluster: Int32Array, scores: Float64Array): Folded {
    const hosts = this.foldTrees(cluster, scores)
    const { groupOf, firstRows } = groupEqualRows(this.signatures(hosts))
    const rows = this.coreRows(hosts, groupOf, firstRows)
    for (const host of hosts) this.places[host] = OUTSIDE

    const size = firstRows.length
    const copies = new Float64Array(rows.offsets.length - 1).fill(1, size)
    const weights = new Float64Array(copies.length)
    const twinPairs = new Float64Array(size)
    hosts.forEach((host, place) => {
      const node = groupOf[place]
      twinPairs[node] += weights[node] * this.weights[host]
      weights[node] += this.weights[host]
      copies[node]++
    })
    return { core: { ...rows, size, copies, weights }, hosts, nodeOf: groupOf, twinPairs }
  }

  /** Folds each host with one link into its neighbour, until none is left. Returns the rest. */
  private foldTrees(cluster: Int32Array, scores: Float64Array): Int32Array {
    const { degrees, linksLeft, weights, places, queue, taken } = this
    const { offsets, neighbours } = degrees.memberships.links
    const isLeaf = (host: number): boolean =>
      linksLeft[host] === 1 && degrees.subnetPeers(host) === 0
    let tail = 0
    for (const host of cluster) {
      linksLeft[host] = degrees.of(host)
      weights[host] = 1
      places[host] = scores[host] = 0
      if (isLeaf(host)) queue[tail++] = host
    }
    for (let head = 0; head < tail; head++) {
      const leaf = queue[head]
      if (linksLeft[leaf] === 0) continue
      let at = offsets[leaf]
      while (taken[neighbours[at]] || places[neighbours[at]] === OUTSIDE) at++
      const parent = neighbours[at]
      // The tree reaches through its parent every host that is not under that parent already.
      weights[parent] += weights[leaf]
      scores[parent] += weights[leaf] * (cluster.length - weights[parent])
      places[leaf] = OUTSIDE
      linksLeft[parent]--
      if (isLeaf(parent)) queue[tail++] = parent
    }
    const hosts = cluster.filter((host) => places[host] !== OUTSIDE)
    hosts.forEach((host, place) => (places[host] = place))
    return hosts
  }

  /** Twins get equal rows: their neighbours in the core, then a mark for their membership. */
  private signatures(hosts: Int32Array): Rows {
    const { places, degrees } = this
    const { links, of } = degrees.memberships
    const offsets = new Int32Array(hosts.length + 1)
    const lengthOf = (host: number): number => this.linksLeft[host] - degrees.subnetPeers(host) + 1
    const neighbours = new Int32Array(hosts.reduce((sum, host) => sum + lengthOf(host), 0))
    let filled = 0
    hosts.forEach((host, place) => {
      for (let at = links.offsets[host]; at < links.offsets[host + 1]; at++) {
        const other = places[links.neighbours[at]]
        if (other !== OUTSIDE) neighbours[filled++] = other
      }
      if (degrees.subnetPeers(host) > 0) neighbours[filled++] = ~of[host]
      offsets[place + 1] = filled
    })
    return { offsets, neighbours }
  }

  private coreRows(hosts: Int32Array, groupOf: Int32Array, firstRows: number[]): Rows {
    const { places, degrees } = this
    const { links, of, overlaps } = degrees.memberships
    const outwardRelays = new Map<number, number>()
    for (const host of hosts) {
      if (degrees.subnetPeers(host) === 0 || outwardRelays.has(of[host])) continue
      outwardRelays.set(of[host], firstRows.length + 2 * outwardRelays.size)
    }

    return buildRows(firstRows.length + 2 * outwardRelays.size, (add) => {
      firstRows.forEach((place, node) => {
        const host = hosts[place]
        for (let at = links.offsets[host]; at < links.offsets[host + 1]; at++) {
          const other = places[links.neighbours[at]]
          if (other !== OUTSIDE && firstRows[groupOf[other]] === other) add(node, groupOf[other])
        }
        const outward = outwardRelays.get(of[host])
        if (outward === undefined) return
        add(node, outward)
        add(outward + 1, node)
      })
      for (const [membership, outward] of outwardRelays) {
        for (const other of rowOf(overlaps, membership)) {
          const theirs = outwardRelays.get(other)
          if (theirs !== undefined) add(outward, theirs + 1)
        }
      }
    })
  }
}
