import type { Graph } from '../graph.ts'

/** Breadth-first search around the nodes in `taken`, at a cost of only what it reaches. */
export class Flood {
  private readonly graph: Graph
  private readonly taken: Uint8Array
  private readonly queue: Int32Array
  private readonly reachedIn: Int32Array
  private round = 1
  private length = 0

  /** `taken` is read live, so the caller may change it between fills. */
  constructor(graph: Graph, taken: Uint8Array) {
    this.graph = graph
    this.taken = taken
    this.queue = new Int32Array(graph.nodeCount)
    this.reachedIn = new Int32Array(graph.nodeCount)
  }

  /** Forgets what earlier fills reached. */
  reset(): void {
    this.round++
  }

  /** Whether `node` is ordinary, and no fill since the last reset has reached it. */
  isOpen(node: number): boolean {
    return this.taken[node] === 0 && this.reachedIn[node] !== this.round
  }

  /** Reaches the cluster of `start`, and returns how many hosts it holds. */
  fill(start: number): number {
    const { hostCount, offsets, neighbours } = this.graph
    const { taken, queue, reachedIn, round } = this
    reachedIn[start] = round
    queue[0] = start
    let tail = 1
    let hosts = 0
    for (let head = 0; head < tail; head++) {
      const node = queue[head]
      if (node < hostCount) hosts++
      for (let at = offsets[node], end = offsets[node + 1]; at < end; at++) {
        const next = neighbours[at]
        if (reachedIn[next] === round || taken[next] !== 0) continue
        reachedIn[next] = round
        queue[tail++] = next
      }
    }
    this.length = tail
    return hosts
  }

  /** The nodes of the last fill, in the order reached. The next fill overwrites this view. */
  nodes(): Int32Array {
    return this.queue.subarray(0, this.length)
  }

  /** A copy of the last fill's hosts, in the order reached. */
  hosts(): Int32Array {
    const { hostCount, nodeCount } = this.graph
    const nodes = this.nodes()
    return hostCount === nodeCount ? nodes.slice() : nodes.filter((node) => node < hostCount)
  }
}
