import { EXCLUDED } from '../problem.ts'
import type { Selection } from './selection.ts'

const TOUCHED_BY_BOTH = 3

export interface Bisection {
  /** The hosts that border both trees, in the order met. */
  separator: number[]
  cost: number
  /** Hosts in the larger tree. */
  largerTree: number
}

interface Tree {
  readonly bit: number
  /** Hosts that border the tree, oldest first. Those before `head` are dealt with. */
  readonly border: Int32Array
  head: number
  tail: number
  size: number
}

/**
 * Grows two trees breadth first, the smaller one next, until neither can grow without touching the
 * other. An excluded host or a subnet joins the first tree to touch it, so it never separates them.
 */
export class TwoTrees {
  private readonly selection: Selection
  /** For each node, the bits of the trees that hold or border it. */
  private readonly touchedBy: Uint8Array
  private readonly trees: Tree[]
  private readonly absorbed: number[] = []
  private separator: number[] = []
  private cost = 0

  constructor(selection: Selection) {
    const { nodeCount } = selection.problem.graph
    this.selection = selection
    this.touchedBy = new Uint8Array(nodeCount)
    this.trees = [1, 2].map((bit) => {
      return { bit, border: new Int32Array(nodeCount), head: 0, tail: 0, size: 0 }
    })
  }

  /** Null if the roots cannot be kept apart, or not within the budget. */
  bisect(firstRoot: number, secondRoot: number): Bisection | null {
    const [first, second] = this.trees
    this.clear()
    this.plant(first, firstRoot)
    if (this.touchedBy[secondRoot] !== 0) return null
    this.plant(second, secondRoot)

    while (this.selection.canAfford(this.cost)) {
      const firstCanGrow = first.head < first.tail
      const secondCanGrow = second.head < second.tail
      if (!firstCanGrow && !secondCanGrow) {
        const { separator, cost } = this
        return { separator, cost, largerTree: Math.max(first.size, second.size) }
      }
      const tree = firstCanGrow && (!secondCanGrow || first.size <= second.size) ? first : second
      const host = tree.border[tree.head++]
      if (this.touchedBy[host] !== TOUCHED_BY_BOTH) this.grow(tree, host)
    }
    return null
  }

  /** Whether the last bisection left `host` out of both trees and the separator. */
  missed(host: number): boolean {
    return this.touchedBy[host] === 0
  }

  private clear(): void {
    for (const tree of this.trees) {
      for (let at = 0; at < tree.tail; at++) this.touchedBy[tree.border[at]] = 0
      tree.head = tree.tail = tree.size = 0
    }
    for (const node of this.absorbed) this.touchedBy[node] = 0
    this.absorbed.length = 0
    this.separator = []
    this.cost = 0
  }

  private plant(tree: Tree, root: number): void {
    this.touchedBy[root] = tree.bit
    this.absorbed.push(root)
    this.grow(tree, root)
  }

  private grow(tree: Tree, host: number): void {
    const { absorbed, touchedBy } = this
    const firstNew = tree.tail
    const firstAbsorbed = absorbed.length
    this.join(tree, host)
    for (let at = firstAbsorbed; at < absorbed.length; at++) this.join(tree, absorbed[at])
    // In host order, as one row would be, so that a subnet acts exactly as its clique does.
    if (absorbed.length > firstAbsorbed) tree.border.subarray(firstNew, tree.tail).sort()

    for (let at = firstNew; at < tree.tail; at++) {
      if (touchedBy[tree.border[at]] !== TOUCHED_BY_BOTH) continue
      this.separator.push(tree.border[at])
      this.cost += this.selection.problem.costs[tree.border[at]]
    }
  }

  private join(tree: Tree, node: number): void {
    const { taken, problem } = this.selection
    const { hostCount, offsets, neighbours } = problem.graph
    const { touchedBy } = this
    if (node < hostCount) tree.size++
    for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
      const next = neighbours[at]
      if ((touchedBy[next] & tree.bit) !== 0 || taken[next] !== 0) continue
      touchedBy[next] |= tree.bit
      if (next >= hostCount || problem.statuses[next] === EXCLUDED) this.absorbed.push(next)
      else tree.border[tree.tail++] = next
    }
  }
}
