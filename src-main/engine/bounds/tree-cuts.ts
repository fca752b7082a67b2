import { MaxHeap } from '../kernels/max-heap.ts'
import type { Effort } from '../effort.ts'
import type { Part } from './parts.ts'

/** Trees stop growing at this many times the limit, beyond what their root alone touches. */
const MOST_OVERGROWTH = 4
/** Each tree size tried has this many times the excess of the one before. */
const EXCESS_STEP = 4
/** An excess below this share of the limit counts as that much, so that few sizes are tried. */
const LEAST_EXCESS_SHARE = 1 / 64
/** What a node costs to reach and weigh, in arcs. */
const WORK_PER_NODE = 30

/**
 * A tree that is `excess` hosts over the limit must lose that many from its root's side. Taking a
 * node sheds its subtree, so every plan takes nodes whose `sheds` add up to `excess` or more.
 */
export interface TreeCut {
  readonly nodes: Int32Array
  /** At most `excess` each. Nodes that cannot be taken are left out. */
  readonly sheds: Int32Array
  readonly excess: number
  /** The sum of length times shed over excess. A plan's lengths, 1 where taken, give at least 1. */
  readonly length: number
}

/** Finds the cuts that given node lengths satisfy least, by Dijkstra's method. */
export class TreeCuts {
  private readonly part: Part
  private readonly waiting = new MaxHeap()
  private readonly seenIn: Int32Array
  private round = 0
  /** Nodes in the order found, with the place of each one's parent in the tree. */
  private readonly found: Int32Array
  private readonly foundUnder: Int32Array
  /** The tree, nearest node first. */
  private readonly tree: Int32Array
  private readonly parents: Int32Array
  private readonly below: Int32Array

  constructor(part: Part) {
    const perNode = (): Int32Array => new Int32Array(part.nodes.length)
    this.part = part
    this.seenIn = perNode()
    this.found = perNode()
    this.foundUnder = perNode()
    this.tree = perNode()
    this.parents = perNode()
    this.below = perNode()
  }

  /** A cut from `root` that is shorter than `radius`, if one turns up. `root` must not be loose. */
  find(root: number, lengths: Float64Array, radius: number, effort: Effort): TreeCut | null {
    const { weights, limit } = this.part
    const size = this.grow(root, lengths, radius, effort)
    let best = { size: 0, excess: 0, length: radius }
    let excess = -limit
    let nextTried = 1
    for (let place = 0; place < size; place++) {
      excess += weights[this.tree[place]]
      if (excess < (place === size - 1 ? 1 : nextTried)) continue
      nextTried = EXCESS_STEP * Math.max(excess, limit * LEAST_EXCESS_SHARE)
      const length = this.lengthOf(place + 1, excess, lengths)
      if (length < best.length) best = { size: place + 1, excess, length }
    }
    return best.size > 0 ? this.cutOf(best.size, best.excess, lengths) : null
  }

  private grow(root: number, lengths: Float64Array, radius: number, effort: Effort): number {
    const { offsets, neighbours, weights, limit } = this.part
    const { waiting, seenIn, found, foundUnder, tree, parents } = this
    const round = ++this.round
    let room = MOST_OVERGROWTH * limit + offsets[root + 1] - offsets[root]
    let foundCount = 1
    let size = 0
    let arcs = 0
    seenIn[root] = round
    found[0] = root
    // Equal distances go in the order found, which keeps the tree shallow.
    for (waiting.push(0, -lengths[root]); waiting.size > 0 && room >= 0; size++) {
      const distance = -waiting.topKey
      const entry = waiting.pop()
      const node = (tree[size] = found[entry])
      parents[size] = foundUnder[entry]
      room -= weights[node]
      arcs += offsets[node + 1] - offsets[node]
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
        const next = neighbours[at]
        if (seenIn[next] === round) continue
        seenIn[next] = round
        if (distance + lengths[next] >= radius) continue
        found[foundCount] = next
        foundUnder[foundCount] = size
        waiting.push(foundCount++, -(distance + lengths[next]))
      }
    }
    waiting.clear()
    effort.spend(arcs + WORK_PER_NODE * (size + foundCount))
    return size
  }

  /** Leaves in `below` the hosts under each of the first `size` nodes. */
  private lengthOf(size: number, excess: number, lengths: Float64Array): number {
    const { tree, parents, below } = this
    const { weights } = this.part
    below.fill(0, 0, size)
    let sum = 0
    for (let place = size - 1; place >= 0; place--) {
      const hosts = (below[place] += weights[tree[place]])
      if (place > 0) below[parents[place]] += hosts
      sum += Math.min(hosts, excess) * lengths[tree[place]]
    }
    return sum / excess
  }

  private cutOf(size: number, excess: number, lengths: Float64Array): TreeCut {
    const length = this.lengthOf(size, excess, lengths)
    const nodes = new Int32Array(size)
    const sheds = new Int32Array(size)
    let count = 0
    for (let place = 0; place < size; place++) {
      if (this.part.units[this.tree[place]] === Infinity) continue
      nodes[count] = this.tree[place]
      sheds[count++] = Math.min(this.below[place], excess)
    }
    return { nodes: nodes.subarray(0, count), sheds: sheds.subarray(0, count), excess, length }
  }
}
