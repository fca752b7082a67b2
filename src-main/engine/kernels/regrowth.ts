import { exposureIn, findClusters, jewelReachIn, type Clusters } from '../clusters.ts'
import { maskOf, type Graph } from '../graph.ts'

/** The clusters as chokepoints turn ordinary again, one by one: union-find with path halving. */
export class Regrowth {
  largest: number
  /** These two count the jewels given to `markJewels`. */
  exposure = 0
  jewelReach = 0
  private readonly graph: Graph
  /** Each node's set, or a negative number for a chokepoint. */
  private readonly setOf: Int32Array
  private readonly parents: Int32Array
  private readonly sizes: Int32Array
  private readonly jewels: Int32Array
  private crownJewels: Uint8Array | undefined
  private readonly metIn: Int32Array
  private setCount: number
  private round = 0

  /** Pass the `clusters` that the chokepoints leave, if they are known, to save finding them. */
  constructor(
    graph: Graph,
    chokepoints: readonly number[],
    clusters: Clusters = findClusters(graph, maskOf(graph, chokepoints)),
  ) {
    const { clusterOf, sizes, largest } = clusters
    const capacity = sizes.length + chokepoints.length
    this.graph = graph
    this.largest = largest
    this.setOf = clusterOf.slice()
    this.setCount = sizes.length
    this.parents = new Int32Array(capacity).map((_, set) => set)
    this.metIn = new Int32Array(capacity)
    this.sizes = new Int32Array(capacity)
    this.sizes.set(sizes)
    this.jewels = new Int32Array(capacity)
  }

  /** Call it before any chokepoint goes back. */
  markJewels(crownJewels: Uint8Array): void {
    const { setOf, jewels } = this
    this.crownJewels = crownJewels
    for (let host = 0; host < crownJewels.length; host++) {
      if (crownJewels[host] && setOf[host] >= 0) jewels[setOf[host]]++
    }
    for (let set = 0; set < this.setCount; set++) this.tally(set, 1)
  }

  /** The size of each cluster that a chokepoint borders. */
  sizesAround(chokepoint: number): number[] {
    return this.setsAround(chokepoint)
      .map((set) => this.sizes[set])
      .filter((size) => size > 0)
  }

  putBack(chokepoint: number): void {
    const { parents, sizes, jewels } = this
    let root = this.setCount++
    sizes[root] = 1
    jewels[root] = this.crownJewels?.[chokepoint] ?? 0
    for (const set of this.setsAround(chokepoint)) {
      this.tally(set, -1)
      const larger = sizes[set] > sizes[root] ? set : root
      sizes[larger] = sizes[set] + sizes[root]
      jewels[larger] = jewels[set] + jewels[root]
      root = parents[set] = parents[root] = larger
    }
    this.setOf[chokepoint] = root
    this.largest = Math.max(this.largest, sizes[root])
    this.tally(root, 1)
  }

  private tally(set: number, sign: number): void {
    if (this.jewels[set] === 0) return
    this.exposure += sign * exposureIn(this.sizes[set], this.jewels[set])
    this.jewelReach += sign * jewelReachIn(this.sizes[set], this.jewels[set])
  }

  private setsAround(chokepoint: number): number[] {
    const { offsets, neighbours } = this.graph
    const { setOf, parents, metIn } = this
    const round = ++this.round
    const sets: number[] = []
    for (let at = offsets[chokepoint]; at < offsets[chokepoint + 1]; at++) {
      let set = setOf[neighbours[at]]
      if (set < 0) continue
      while (parents[set] !== set) set = parents[set] = parents[parents[set]]
      if (metIn[set] !== round) sets.push(set)
      metIn[set] = round
    }
    return sets
  }
}
