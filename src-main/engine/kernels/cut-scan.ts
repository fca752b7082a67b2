import type { Graph } from '../graph.ts'

/** Taking `node` would cut off the nodes from place `from` up to `to` in the scan's result. */
type OnCut = (node: number, from: number, to: number) => void

/**
 * What taking each single host would leave of its cluster, from one depth-first search with low
 * points (Hopcroft and Tarjan, 1973). Linear in the cluster, and without recursion.
 */
export class CutScan {
  /** For each node of the last scan: the hosts in the largest piece left once it is taken. */
  readonly largestPiece: Int32Array
  /** And the hosts that taking it parts from the root. */
  readonly hostsCutOff: Int32Array
  private readonly graph: Graph
  private readonly taken: Uint8Array
  /** Nodes in the order found. A node's rank is its place here plus one, or 0 while unseen. */
  private readonly found: Int32Array
  private readonly rank: Int32Array
  private readonly low: Int32Array
  private readonly hostsBelow: Int32Array
  private readonly stack: Int32Array
  private readonly cursor: Int32Array
  private length = 0

  constructor(graph: Graph, taken: Uint8Array) {
    const perNode = (): Int32Array => new Int32Array(graph.nodeCount)
    this.graph = graph
    this.taken = taken
    this.largestPiece = perNode()
    this.found = perNode()
    this.rank = perNode()
    this.low = perNode()
    this.hostsBelow = perNode()
    this.hostsCutOff = perNode()
    this.stack = perNode()
    this.cursor = perNode()
  }

  /** Scans the cluster of `root`, and returns its nodes in a view that the next scan overwrites. */
  scan(root: number, onCut?: OnCut): Int32Array {
    const { offsets, neighbours } = this.graph
    const { taken, rank, low, stack, cursor } = this
    this.length = 0
    this.enter(root, 0)
    for (let depth = 0; depth >= 0;) {
      const node = stack[depth]
      const end = offsets[node + 1]
      let lowest = low[node]
      let at = cursor[depth]
      for (; at < end; at++) {
        const next = neighbours[at]
        if (rank[next] !== 0) lowest = Math.min(lowest, rank[next])
        else if (taken[next] === 0) break
      }
      low[node] = lowest
      cursor[depth] = at + 1
      if (at < end) this.enter(neighbours[at], ++depth)
      else if (--depth >= 0) this.leave(node, stack[depth], onCut)
    }
    return this.finish(this.hostsBelow[root])
  }

  private enter(node: number, depth: number): void {
    this.found[this.length++] = node
    this.rank[node] = this.low[node] = this.length
    this.hostsBelow[node] = node < this.graph.hostCount ? 1 : 0
    this.hostsCutOff[node] = this.largestPiece[node] = 0
    this.stack[depth] = node
    this.cursor[depth] = this.graph.offsets[node]
  }

  private leave(child: number, parent: number, onCut?: OnCut): void {
    const hosts = this.hostsBelow[child]
    this.hostsBelow[parent] += hosts
    if (this.low[child] < this.rank[parent]) {
      this.low[parent] = Math.min(this.low[parent], this.low[child])
    } else {
      this.hostsCutOff[parent] += hosts
      this.largestPiece[parent] = Math.max(this.largestPiece[parent], hosts)
      onCut?.(parent, this.rank[child] - 1, this.length)
    }
  }

  /** What a node does not cut off stays together, as one more piece. */
  private finish(size: number): Int32Array {
    const { found, rank, largestPiece, hostsCutOff } = this
    for (let at = 0; at < this.length; at++) {
      const node = found[at]
      largestPiece[node] = Math.max(largestPiece[node], size - 1 - hostsCutOff[node])
      rank[node] = 0
    }
    return found.subarray(0, this.length)
  }
}
