import type { Graph } from '../graph.ts'
import { Flood } from '../kernels/flood.ts'
import { MaxHeap } from '../kernels/max-heap.ts'
import type { Selection } from './selection.ts'

/** The clusters that still need picks, largest first. Each is known by its lowest host. */
export class ClusterQueue {
  private readonly waiting = new MaxHeap()
  private readonly graph: Graph
  private readonly flood: Flood
  private readonly smallEnough: number

  constructor({ problem: { graph }, taken, smallEnough }: Selection) {
    this.graph = graph
    this.flood = new Flood(graph, taken)
    this.smallEnough = smallEnough
    for (let host = 0; host < graph.hostCount; host++) this.add(host)
  }

  /** The size of the cluster that `pop` would return, or 0 if there is none. */
  get largest(): number {
    return Math.max(0, this.waiting.topKey)
  }

  pop(): number {
    return this.waiting.pop()
  }

  /** Queues the pieces of the popped cluster, in which `picks` have just been taken. */
  addPiecesAround(picks: readonly number[]): void {
    const { offsets, neighbours } = this.graph
    this.flood.reset()
    for (const host of picks) {
      for (let at = offsets[host]; at < offsets[host + 1]; at++) this.add(neighbours[at])
    }
  }

  private add(node: number): void {
    if (!this.flood.isOpen(node)) return
    const size = this.flood.fill(node)
    if (size <= this.smallEnough) return
    const lowestHost = this.flood.nodes().reduce((lowest, next) => Math.min(lowest, next))
    this.waiting.push(lowestHost, size)
  }
}
