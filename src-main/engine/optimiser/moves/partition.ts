import type { Kernel, Cut } from '../kernel/kernel.ts'
import type { Effort } from '../../effort.ts'

export const CUT = -1
const UNSEEN = -2
/** A search reads this many of a node's links, then lets the others take a turn. */
const LINKS_PER_TURN = 8

/**
 * The exact clusters of a kernel while nodes are cut and put back in any order. A change costs about
 * as much as the smaller clusters that it splits off or joins.
 */
export class Partition {
  /** Each node's cluster, or CUT. */
  readonly labels: Int32Array
  readonly sizes: Int32Array
  readonly cut: number[] = []
  cost = 0
  private readonly kernel: Kernel
  private readonly effort: Effort
  private readonly placeInCut: Int32Array
  private readonly freeLabels: number[] = []
  private readonly queue: Int32Array
  private readonly cursor: Int32Array
  /** While splitting: the search that reached each node, counted from `firstSearch`. */
  private readonly reachedBy: Float64Array
  private firstSearch = 1
  /** For each search: the one that it has merged into, its queued nodes, and its new label. */
  private readonly leaders: Int32Array
  private readonly pending: Int32Array
  private readonly pieces: Int32Array

  constructor(kernel: Kernel, cut: Cut, effort: Effort) {
    const { nodeCount } = kernel
    this.kernel = kernel
    this.effort = effort
    this.labels = new Int32Array(nodeCount).fill(UNSEEN)
    this.sizes = new Int32Array(nodeCount + 1)
    this.placeInCut = new Int32Array(kernel.choices)
    this.queue = new Int32Array(nodeCount + Math.ceil(kernel.neighbours.length / LINKS_PER_TURN))
    this.cursor = new Int32Array(nodeCount)
    this.reachedBy = new Float64Array(nodeCount)
    this.leaders = new Int32Array(nodeCount)
    this.pending = new Int32Array(nodeCount)
    this.pieces = new Int32Array(nodeCount)
    for (let label = nodeCount; label >= 0; label--) this.freeLabels.push(label)
    for (const node of cut) this.markCut(node)
    for (let node = 0; node < nodeCount; node++) {
      if (this.labels[node] === UNSEEN) this.relabel(node, this.newLabel())
    }
  }

  largest(): number {
    const { labels, sizes, kernel } = this
    let largest = kernel.floor
    for (let node = 0; node < kernel.choices; node++) {
      if (labels[node] !== CUT) largest = Math.max(largest, sizes[labels[node]])
    }
    this.effort.spend(kernel.choices)
    return largest
  }

  remove(node: number): void {
    const label = this.labels[node]
    this.markCut(node)
    this.sizes[label] -= this.kernel.weights[node]
    const searches = this.startSearches(node)
    if (searches === 0) this.freeLabels.push(label)
    if (searches > 1) this.splitOff(label, this.race(searches))
    this.firstSearch += searches
  }

  restore(node: number): void {
    const { labels, sizes, cut } = this
    const { offsets, neighbours, weights, costs } = this.kernel
    let label = CUT
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = labels[neighbours[at]]
      if (other !== CUT && (label === CUT || sizes[other] > sizes[label])) label = other
    }
    if (label === CUT) label = this.newLabel()
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = labels[neighbours[at]]
      if (other === CUT || other === label) continue
      this.relabel(neighbours[at], label)
      this.freeLabels.push(other)
    }
    labels[node] = label
    sizes[label] += weights[node]
    const last = cut[cut.length - 1]
    cut[this.placeInCut[node]] = last
    this.placeInCut[last] = this.placeInCut[node]
    cut.pop()
    this.cost -= costs[node]
    this.effort.spend(2 * (offsets[node + 1] - offsets[node]))
  }

  private markCut(node: number): void {
    this.labels[node] = CUT
    this.placeInCut[node] = this.cut.length
    this.cut.push(node)
    this.cost += this.kernel.costs[node]
  }

  private newLabel(): number {
    const label = this.freeLabels.pop() as number
    this.sizes[label] = 0
    return label
  }

  /** Moves the whole cluster of `start` to `label`. */
  private relabel(start: number, label: number): void {
    const { labels, queue } = this
    const { offsets, neighbours, weights } = this.kernel
    const old = labels[start]
    let steps = 0
    labels[start] = label
    queue[0] = start
    for (let head = 0, tail = 1; head < tail; head++) {
      const node = queue[head]
      const end = offsets[node + 1]
      this.sizes[label] += weights[node]
      steps += end - offsets[node] + 2
      for (let at = offsets[node]; at < end; at++) {
        if (labels[neighbours[at]] !== old) continue
        labels[neighbours[at]] = label
        queue[tail++] = neighbours[at]
      }
    }
    this.effort.spend(steps)
  }

  /** Queues one search at each neighbour of a node that was just cut. Returns how many. */
  private startSearches(node: number): number {
    const { offsets, neighbours } = this.kernel
    let searches = 0
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = neighbours[at]
      if (this.labels[other] === CUT) continue
      this.reachedBy[other] = this.firstSearch + searches
      this.cursor[other] = offsets[other]
      this.leaders[searches] = searches
      this.pending[searches] = 1
      this.pieces[searches] = CUT
      this.queue[searches++] = other
    }
    this.effort.spend(offsets[node + 1] - offsets[node])
    return searches
  }

  /**
   * Runs the searches in turns, merging those that meet, until only one is still going. One that
   * runs dry has found a separate piece. Returns the length of the queue.
   */
  private race(searches: number): number {
    const { labels, queue, cursor, reachedBy, pending, firstSearch } = this
    const { offsets, neighbours } = this.kernel
    let tail = searches
    let head = 0
    for (let going = searches; going > 1; head++) {
      const node = queue[head]
      const search = this.leaderOf(node)
      const end = Math.min(offsets[node + 1], cursor[node] + LINKS_PER_TURN)
      for (let at = cursor[node]; at < end; at++) {
        const next = neighbours[at]
        if (labels[next] === CUT) continue
        if (reachedBy[next] < firstSearch) {
          reachedBy[next] = firstSearch + search
          cursor[next] = offsets[next]
          queue[tail++] = next
          pending[search]++
          continue
        }
        const met = this.leaderOf(next)
        if (met === search) continue
        this.leaders[met] = search
        pending[search] += pending[met]
        going--
      }
      cursor[node] = end
      if (end < offsets[node + 1]) queue[tail++] = node
      else if (--pending[search] === 0 && going-- > 1) this.pieces[search] = this.newLabel()
    }
    this.effort.spend(LINKS_PER_TURN * head + 2 * tail)
    return tail
  }

  /** Gives the nodes of each separate piece their new label. */
  private splitOff(label: number, queued: number): void {
    const { labels, sizes, queue } = this
    for (let at = 0; at < queued; at++) {
      const node = queue[at]
      const piece = this.pieces[this.leaderOf(node)]
      if (piece === CUT || labels[node] === piece) continue
      labels[node] = piece
      sizes[piece] += this.kernel.weights[node]
      sizes[label] -= this.kernel.weights[node]
    }
  }

  private leaderOf(node: number): number {
    const { leaders } = this
    let search = (this.reachedBy[node] - this.firstSearch) | 0
    while (leaders[search] !== search) search = leaders[search] = leaders[leaders[search]]
    return search
  }
}
