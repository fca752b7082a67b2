// How many chokepoints lie between each pair of ordinary hosts (paper, section 6).
import type { Graph } from '../graph.ts'
import { collapse, pairsAmong, type Collapsed } from './collapse.ts'

export interface Traversal {
  /** Entry i counts the pairs whose best path crosses i chokepoints. Never empty. */
  pairs: number[]
  unreachable: number
  /** Over the pairs that have a path, or 0 if none has. */
  mean: number
}

const LANES = 32
/** Reading a row is cheaper than writing along it, and often ends early. */
const PULL_ADVANTAGE = 4

/** Exact, over unordered pairs of distinct ordinary hosts. */
export function traversal(graph: Graph, chokepoints: Iterable<number>): Traversal {
  const collapsed = collapse(graph, chokepoints)
  const { chokepointCount, hosts, pairsInClusters, pairsInBundles } = collapsed
  const pairs = [pairsInClusters, pairsInBundles]
  const search = new BundleSearch(collapsed)
  for (let first = chokepointCount; first < hosts.length; first += LANES) search.count(first, pairs)
  while (pairs.length > 1 && pairs.at(-1) === 0) pairs.pop()

  const reachable = pairs.reduce((sum, count) => sum + count, 0)
  const crossings = pairs.reduce((sum, count, crossed) => sum + count * crossed, 0)
  return {
    pairs,
    unreachable: pairsAmong(graph.hostCount - chokepointCount) - reachable,
    mean: reachable > 0 ? crossings / reachable : 0,
  }
}

/** The chokepoints or the bundles: nodes `from` up to `to`, and those just reached. */
interface Side {
  readonly from: number
  readonly to: number
  readonly frontier: Int32Array
  length: number
  /** Total row length of the nodes that some lane has yet to reach. */
  openArcs: number
}

/**
 * Breadth-first search from 32 bundles at once, one bit of a word for each. Stepping through a
 * bundle is free, which is the paper's third transformation without building its cliques.
 */
class BundleSearch {
  private readonly collapsed: Collapsed
  /** For each node, the lanes that have reached it. */
  private readonly reached: Int32Array
  /** For each node, the lanes that reach it in the step under way. */
  private readonly arriving: Int32Array
  private readonly arrivals: Int32Array
  private arrivalCount = 0
  /** For each byte of a word and each value of it, the hosts that those lanes start from. */
  private readonly hostsByByte = new Int32Array(4 * 256)
  private readonly chokepoints: Side
  private readonly bundles: Side

  constructor(collapsed: Collapsed) {
    const { chokepointCount, hosts } = collapsed
    const side = (from: number, to: number): Side => {
      return { from, to, frontier: new Int32Array(to - from), length: 0, openArcs: 0 }
    }
    this.collapsed = collapsed
    this.reached = new Int32Array(hosts.length)
    this.arriving = new Int32Array(hosts.length)
    this.arrivals = new Int32Array(hosts.length)
    this.chokepoints = side(0, chokepointCount)
    this.bundles = side(chokepointCount, hosts.length)
  }

  /** Adds the pairs between the 32 bundles from `first` on and every later bundle. */
  count(first: number, pairs: number[]): void {
    const { chokepoints, bundles } = this
    let uncounted = this.start(first)
    for (let crossed = 1; uncounted > 0; crossed++) {
      this.spread([chokepoints, bundles], chokepoints)
      if (this.arrivalCount === 0) return
      this.settle(chokepoints)
      this.spread([chokepoints], bundles)
      const found = this.pairsArriving(first)
      this.settle(bundles)
      pairs[crossed] = (pairs[crossed] ?? 0) + found
      uncounted -= found
    }
  }

  /** Returns how many pairs there are to find. */
  private start(first: number): number {
    const { offsets, hosts } = this.collapsed
    const lanes = Math.min(LANES, hosts.length - first)
    // Unused lanes count as having reached everything.
    this.reached.fill(lanes === LANES ? 0 : -1 << lanes)
    for (const side of [this.chokepoints, this.bundles]) {
      side.length = 0
      side.openArcs = offsets[side.to] - offsets[side.from]
    }
    for (let lane = 0; lane < lanes; lane++) {
      this.arrivals[this.arrivalCount++] = first + lane
      this.arriving[first + lane] = 1 << lane
      const table = 256 * (lane >> 3)
      const bit = 1 << (lane & 7)
      for (let lower = 0; lower < bit; lower++) {
        this.hostsByByte[table + bit + lower] =
          this.hostsByByte[table + lower] + hosts[first + lane]
      }
    }
    this.settle(this.bundles)

    let pairs = 0
    for (let node = first, sources = 0; node < hosts.length; node++) {
      pairs += sources * hosts[node]
      if (node < first + LANES) sources += hosts[node]
    }
    return pairs
  }

  private spread(sources: Side[], target: Side): void {
    const { offsets } = this.collapsed
    let frontierArcs = 0
    for (const { frontier, length } of sources) {
      for (let at = 0; at < length; at++) {
        frontierArcs += offsets[frontier[at] + 1] - offsets[frontier[at]]
      }
    }
    const pullCost = target.to - target.from + target.openArcs / PULL_ADVANTAGE
    if (pullCost < frontierArcs) this.pull(target)
    else for (const source of sources) this.push(source, target)
  }

  private push({ frontier, length }: Side, { from, to }: Side): void {
    const { offsets, neighbours } = this.collapsed
    const { reached, arriving, arrivals } = this
    let count = this.arrivalCount
    for (let place = 0; place < length; place++) {
      const node = frontier[place]
      const lanes = reached[node]
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
        const next = neighbours[at]
        // A row lists its chokepoints first.
        if (next >= to) break
        const fresh = lanes & ~reached[next]
        if (fresh === 0 || next < from) continue
        if (arriving[next] === 0) arrivals[count++] = next
        arriving[next] |= fresh
      }
    }
    this.arrivalCount = count
  }

  private pull({ from, to }: Side): void {
    const { offsets, neighbours } = this.collapsed
    const { reached, arriving, arrivals } = this
    let count = 0
    for (let node = from; node < to; node++) {
      let lanes = reached[node]
      for (let at = offsets[node], end = offsets[node + 1]; at < end && lanes !== -1; at++) {
        lanes |= reached[neighbours[at]]
      }
      if (lanes === reached[node]) continue
      arriving[node] = lanes & ~reached[node]
      arrivals[count++] = node
    }
    this.arrivalCount = count
  }

  /** The arrivals become the side's frontier. */
  private settle(side: Side): void {
    const { offsets } = this.collapsed
    const { reached, arriving, arrivals, arrivalCount } = this
    for (let at = 0; at < arrivalCount; at++) {
      const node = (side.frontier[at] = arrivals[at])
      reached[node] |= arriving[node]
      arriving[node] = 0
      if (reached[node] === -1) side.openArcs -= offsets[node + 1] - offsets[node]
    }
    side.length = arrivalCount
    this.arrivalCount = 0
  }

  /** Each pair counts once: from its earlier bundle to its later one. */
  private pairsArriving(first: number): number {
    const { arriving, arrivals, arrivalCount, hostsByByte } = this
    const { hosts } = this.collapsed
    let pairs = 0
    for (let at = 0; at < arrivalCount; at++) {
      const node = arrivals[at]
      if (node <= first) continue
      const lanes = arriving[node] & (node - first < LANES ? ~(-1 << (node - first)) : -1)
      const sources =
        hostsByByte[lanes & 255] +
        hostsByByte[256 + ((lanes >>> 8) & 255)] +
        hostsByByte[512 + ((lanes >>> 16) & 255)] +
        hostsByByte[768 + (lanes >>> 24)]
      pairs += sources * hosts[node]
    }
    return pairs
  }
}
