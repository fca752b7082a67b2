// Minimum cuts by the first phase of push-relabel (Goldberg and Tarjan), with global relabelling.
import type { Effort } from '../../effort.ts'

/** Nodes joined by arcs to each other and to one sink. Exact for whole supplies up to 2^53 in all. */
export class FlowNetwork {
  readonly sink: number
  readonly supplies: Float64Array
  private readonly offsets: Int32Array
  private readonly heads: Int32Array
  private readonly mirrors: Int32Array
  private readonly residuals: Float64Array
  /** A lower bound on the distance to the sink. `unreachable` where there is no way. */
  private readonly heights: Int32Array
  private readonly unreachable: number
  private readonly cursor: Int32Array
  /** A ring of the nodes that hold a supply and may yet reach the sink. */
  private readonly queue: Int32Array
  private head = 0
  private queued = 0

  /** The sink is node `nodeCount`. `listArcs` is called twice. */
  constructor(
    nodeCount: number,
    listArcs: (addArc: (from: number, to: number, capacity: number) => void) => void,
  ) {
    const offsets = new Int32Array(nodeCount + 2)
    listArcs((from, to) => {
      offsets[from + 1]++
      offsets[to + 1]++
    })
    for (let node = 0; node <= nodeCount; node++) offsets[node + 1] += offsets[node]
    const arcCount = offsets[nodeCount + 1]
    this.sink = nodeCount
    this.unreachable = nodeCount + 1
    this.offsets = offsets
    this.cursor = offsets.slice()
    this.heads = new Int32Array(arcCount)
    this.mirrors = new Int32Array(arcCount)
    this.residuals = new Float64Array(arcCount)
    this.supplies = new Float64Array(nodeCount + 1)
    this.heights = new Int32Array(nodeCount + 1)
    this.queue = new Int32Array(nodeCount + 1)
    listArcs((from, to, capacity) => {
      const forward = this.cursor[from]++
      const backward = this.cursor[to]++
      this.heads[forward] = to
      this.heads[backward] = from
      this.mirrors[forward] = backward
      this.mirrors[backward] = forward
      this.residuals[forward] = capacity
    })
  }

  /** Sends all that can be sent to the sink. False if the effort ran out first. */
  drain(effort: Effort): boolean {
    const pass = this.heads.length + this.sink
    for (this.measureHeights(); this.queued > 0; this.measureHeights()) {
      let steps = 0
      while (this.queued > 0 && steps < pass) {
        const node = this.queue[this.head]
        this.head = (this.head + 1) % this.queue.length
        this.queued--
        steps += this.discharge(node)
      }
      effort.spend(steps + pass)
      if (effort.exhausted()) return false
    }
    return true
  }

  /** After `drain`: whether a node is on the sink's side of the minimum cut. */
  reachesSink(node: number): boolean {
    return this.heights[node] < this.unreachable
  }

  /** Sets every height to the true distance, and queues the nodes with a supply. */
  private measureHeights(): void {
    const { offsets, heads, mirrors, residuals, heights, queue, unreachable } = this
    heights.fill(unreachable)
    heights[this.sink] = 0
    queue[0] = this.sink
    let tail = 1
    for (let head = 0; head < tail; head++) {
      const node = queue[head]
      for (let arc = offsets[node], end = offsets[node + 1]; arc < end; arc++) {
        if (heights[heads[arc]] !== unreachable || residuals[mirrors[arc]] === 0) continue
        heights[heads[arc]] = heights[node] + 1
        queue[tail++] = heads[arc]
      }
    }
    this.cursor.set(offsets)
    this.head = this.queued = 0
    for (let at = 1; at < tail; at++) {
      if (this.supplies[queue[at]] > 0) queue[this.queued++] = queue[at]
    }
    // Farthest first, so that supplies gather on their way.
    queue.subarray(0, this.queued).reverse()
  }

  /** Pushes a node's supply downhill. If some is left, lifts the node. Returns the steps taken. */
  private discharge(node: number): number {
    const { offsets, heads, residuals, heights, supplies } = this
    const first = this.cursor[node]
    const end = offsets[node + 1]
    for (let arc = first; arc < end; arc++) {
      const other = heads[arc]
      if (residuals[arc] === 0 || heights[other] !== heights[node] - 1) continue
      const amount = Math.min(supplies[node], residuals[arc])
      if (supplies[other] === 0 && other !== this.sink) this.enqueue(other)
      residuals[arc] -= amount
      residuals[this.mirrors[arc]] += amount
      supplies[other] += amount
      supplies[node] -= amount
      if (supplies[node] > 0) continue
      this.cursor[node] = arc
      return arc - first + 8
    }
    let height = this.unreachable
    for (let arc = offsets[node]; arc < end; arc++) {
      if (residuals[arc] > 0) height = Math.min(height, heights[heads[arc]] + 1)
    }
    heights[node] = height
    this.cursor[node] = offsets[node]
    if (height < this.unreachable) this.enqueue(node)
    return 2 * (end - offsets[node]) + 8
  }

  private enqueue(node: number): void {
    this.queue[(this.head + this.queued++) % this.queue.length] = node
  }
}
