// What cutting each single node would achieve, from one depth-first search (Hopcroft and Tarjan).
import { sizeOf, type Kernel, type Cut } from '../kernel/kernel.ts'
import type { Effort } from '../../effort.ts'
import { harmOf, type Harm } from './harm.ts'

const UNSEEN = 0
const CUT = 0x7fffffff

/** Scratch space for kernels of up to `nodeCount` nodes. */
export class GainFinder {
  private readonly effort: Effort
  private readonly order: Int32Array
  private readonly low: Int32Array
  private readonly cursor: Int32Array
  private readonly stack: Int32Array
  private readonly visited: Int32Array
  /** Hosts and jewels in each node's subtree, */
  private readonly sizes: Int32Array
  private readonly jewels: Int32Array
  /** and those that leave the cluster with it. */
  private readonly lostSizes: Int32Array
  private readonly lostJewels: Int32Array

  constructor(nodeCount: number, effort: Effort) {
    this.effort = effort
    this.order = new Int32Array(nodeCount)
    this.low = new Int32Array(nodeCount)
    this.cursor = new Int32Array(nodeCount)
    this.stack = new Int32Array(nodeCount)
    this.visited = new Int32Array(nodeCount)
    this.sizes = new Int32Array(nodeCount)
    this.jewels = new Int32Array(nodeCount)
    this.lostSizes = new Int32Array(nodeCount)
    this.lostJewels = new Int32Array(nodeCount)
  }

  /** Adds to each choice's entry in `gains` the harm that cutting it too would remove. O(n + m). */
  add(kernel: Kernel, cut: Cut, harm: Harm, gains: Float64Array): void {
    const { order, visited, sizes, jewels, lostSizes, lostJewels } = this
    order.fill(UNSEEN)
    for (const node of cut) order[node] = CUT
    for (let root = 0; root < kernel.choices; root++) {
      if (order[root] !== UNSEEN) continue
      const count = this.explore(kernel, root, harm, gains)
      const whole = harmOf(harm, sizes[root], jewels[root])
      for (let at = 0; at < count; at++) {
        const node = visited[at]
        if (node >= kernel.choices) continue
        const rest = harmOf(harm, sizes[root] - lostSizes[node], jewels[root] - lostJewels[node])
        gains[node] += whole - rest
      }
    }
    this.effort.spend(2 * sizeOf(kernel))
  }

  /** Visits one cluster, charging each node for the pieces below it. Returns its node count. */
  private explore(kernel: Kernel, root: number, harm: Harm, gains: Float64Array): number {
    const { order, low, cursor, stack, sizes, jewels } = this
    const { offsets, neighbours } = kernel
    let count = 0
    let depth = 0
    stack[0] = root
    this.enter(kernel, root, ++count)
    for (;;) {
      const node = stack[depth]
      const end = offsets[node + 1]
      let at = cursor[node]
      let lowest = low[node]
      while (at < end && order[neighbours[at]] !== UNSEEN) {
        lowest = Math.min(lowest, order[neighbours[at++]])
      }
      low[node] = lowest
      if (at < end) {
        cursor[node] = at + 1
        stack[++depth] = neighbours[at]
        this.enter(kernel, neighbours[at], ++count)
        continue
      }
      if (depth === 0) return count
      const parent = stack[--depth]
      low[parent] = Math.min(low[parent], lowest)
      sizes[parent] += sizes[node]
      jewels[parent] += jewels[node]
      if (lowest < order[parent] || parent >= kernel.choices) continue
      this.lostSizes[parent] += sizes[node]
      this.lostJewels[parent] += jewels[node]
      const fallsApart =
        node >= kernel.choices && sizes[node] === kernel.weights[node] && !jewels[node]
      if (!fallsApart) gains[parent] -= harmOf(harm, sizes[node], jewels[node])
    }
  }

  private enter(kernel: Kernel, node: number, position: number): void {
    this.visited[position - 1] = node
    this.order[node] = this.low[node] = position
    this.cursor[node] = kernel.offsets[node]
    this.sizes[node] = this.lostSizes[node] = kernel.weights[node]
    this.jewels[node] = this.lostJewels[node] = kernel.jewels[node]
  }
}
