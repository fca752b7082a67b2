import { sizeOf, type Kernel, type Cut } from '../kernel/kernel.ts'
import type { Effort } from '../../effort.ts'
import { harmOf, type Harm } from './harm.ts'

const CUT = -1
const UNSEEN = -2

/** The clusters of a kernel as a union-find forest, into which cut nodes are put back one by one. */
export class Forest {
  readonly kernel: Kernel
  readonly effort: Effort
  largest = 0
  /** The size of the cluster that the node last given to `damage` would form. */
  merged = 0
  private readonly parents: Int32Array
  private readonly sizes: Int32Array
  private readonly jewels: Int32Array
  /** A cut node's row, which shrinks to one entry a cluster as `damage` reads it. */
  private readonly rows: Int32Array
  private readonly rowEnds: Int32Array
  private readonly seenAt: Float64Array
  private readonly queue: Int32Array
  private clock = 0

  constructor(kernel: Kernel, effort: Effort) {
    this.kernel = kernel
    this.effort = effort
    this.parents = new Int32Array(kernel.nodeCount)
    this.sizes = new Int32Array(kernel.nodeCount)
    this.jewels = new Int32Array(kernel.nodeCount)
    this.rows = new Int32Array(kernel.neighbours.length)
    this.rowEnds = new Int32Array(kernel.choices)
    this.seenAt = new Float64Array(kernel.nodeCount)
    this.queue = new Int32Array(kernel.nodeCount)
  }

  /** Starts again from `cut`, in O(n + m). A cluster's root is a choice unless it is one lump. */
  load(cut: Cut): void {
    const { kernel, parents, rows } = this
    const { offsets, neighbours } = kernel
    parents.fill(UNSEEN)
    for (const node of cut) {
      parents[node] = CUT
      this.rowEnds[node] = offsets[node + 1]
      for (let at = offsets[node]; at < offsets[node + 1]; at++) rows[at] = neighbours[at]
    }
    this.largest = kernel.floor
    for (let root = 0; root < kernel.nodeCount; root++) {
      if (parents[root] !== UNSEEN) continue
      this.flood(root)
      if (root < kernel.choices) this.largest = Math.max(this.largest, this.sizes[root])
    }
    this.effort.spend(sizeOf(kernel))
  }

  isCut(node: number): boolean {
    return this.parents[node] === CUT
  }

  /** The size of the cluster of a node that is not cut. */
  sizeAround(node: number): number {
    return this.sizes[this.find(node)]
  }

  totalHarm(harm: Harm): number {
    let total = 0
    for (let node = 0; node < this.kernel.nodeCount; node++) {
      if (this.parents[node] === node) total += this.harmAt(harm, node)
    }
    return total
  }

  /** The harm that putting a cut node back would add. */
  damage(harm: Harm, node: number): number {
    const { kernel, rows, parents, seenAt } = this
    const clock = ++this.clock
    const start = kernel.offsets[node]
    const end = this.rowEnds[node]
    let size = kernel.weights[node]
    let jewels = kernel.jewels[node]
    let before = 0
    let kept = start
    for (let at = start; at < end; at++) {
      let other = rows[at]
      if (parents[other] !== CUT) {
        other = this.find(other)
        if (seenAt[other] === clock) continue
        seenAt[other] = clock
        size += this.sizes[other]
        jewels += this.jewels[other]
        before += this.harmAt(harm, other)
      }
      rows[kept++] = other
    }
    this.rowEnds[node] = kept
    this.merged = size
    this.effort.spend(2 * (end - start) + 8)
    return harmOf(harm, size, jewels) - before
  }

  restore(node: number): void {
    const { kernel, parents, sizes, jewels } = this
    let root = node
    parents[node] = node
    sizes[node] = kernel.weights[node]
    jewels[node] = kernel.jewels[node]
    for (let at = kernel.offsets[node]; at < this.rowEnds[node]; at++) {
      if (parents[this.rows[at]] === CUT) continue
      const other = this.find(this.rows[at])
      if (other === root) continue
      const child = other < kernel.choices && sizes[other] > sizes[root] ? root : other
      if (child === root) root = other
      parents[child] = root
      sizes[root] += sizes[child]
      jewels[root] += jewels[child]
    }
    this.largest = Math.max(this.largest, sizes[root])
  }

  private harmAt(harm: Harm, root: number): number {
    const isCluster = root < this.kernel.choices || this.jewels[root] > 0
    return isCluster ? harmOf(harm, this.sizes[root], this.jewels[root]) : 0
  }

  /** The root of the cluster of a node that is not cut. */
  find(node: number): number {
    const { parents } = this
    while (parents[node] !== node) node = parents[node] = parents[parents[node]]
    return node
  }

  private flood(root: number): void {
    const { kernel, parents, queue } = this
    const { offsets, neighbours } = kernel
    let size = 0
    let jewels = 0
    parents[root] = root
    queue[0] = root
    for (let head = 0, tail = 1; head < tail; head++) {
      const node = queue[head]
      size += kernel.weights[node]
      jewels += kernel.jewels[node]
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
        const next = neighbours[at]
        if (parents[next] !== UNSEEN) continue
        parents[next] = root
        queue[tail++] = next
      }
    }
    this.sizes[root] = size
    this.jewels[root] = jewels
  }
}
