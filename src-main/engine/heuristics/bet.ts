// BET (paper, section 5): again and again, the host on the most shortest paths.
import { Flood } from '../kernels/flood.ts'
import { MaxHeap } from '../kernels/max-heap.ts'
import { rowOf } from '../kernels/rows.ts'
import type { Goal, Problem } from '../problem.ts'
import { Random } from '../random.ts'
import { Betweenness, type Crew } from './betweenness/betweenness.ts'
import { Degrees } from './degrees.ts'
import { perCost, Selection, type HeuristicOptions } from './selection.ts'

/** With a crew, every thread makes this same call and gets the same answer. */
export function bet(
  problem: Problem,
  goal: Goal,
  options: HeuristicOptions & { crew?: Crew },
): number[] {
  const selection = new Selection(problem, goal, options)
  const sampler = options.sampled ? new Random(options.seed) : undefined
  const degrees = new Degrees(problem.graph, selection.order)
  const betweenness = new Betweenness(degrees, selection.taken, { sampler, crew: options.crew })
  const contest = new Contest(selection, degrees, betweenness)

  for (let host = 0; host < problem.graph.hostCount; host++) contest.enter(host)
  while (selection.wantsMore(contest.largestCluster())) {
    const host = contest.winner()
    if (host === null) break
    selection.take(host)
    degrees.remove(host)
    contest.enterPiecesAround(host)
  }
  return selection.order
}

/** Each cluster puts up its best host. A pick changes the scores of its own cluster alone. */
class Contest {
  private readonly selection: Selection
  private readonly degrees: Degrees
  private readonly betweenness: Betweenness
  private readonly flood: Flood
  private readonly candidates = new MaxHeap()
  /** Clusters are scored only once another pick is wanted. */
  private unscored: Int32Array[] = []
  private readonly clustersOfSize: Int32Array
  private largest: number

  constructor(selection: Selection, degrees: Degrees, betweenness: Betweenness) {
    const { graph } = selection.problem
    this.selection = selection
    this.degrees = degrees
    this.betweenness = betweenness
    this.flood = new Flood(graph, selection.taken)
    this.largest = graph.hostCount
    this.clustersOfSize = new Int32Array(graph.hostCount + 1)
  }

  largestCluster(): number {
    while (this.largest > 0 && this.clustersOfSize[this.largest] === 0) this.largest--
    return this.largest
  }

  /** Enters the cluster of `node`, unless it has just been entered. */
  enter(node: number): void {
    if (!this.flood.isOpen(node)) return
    const size = this.flood.fill(node)
    this.clustersOfSize[size]++
    if (size > Math.min(1, this.selection.smallEnough)) this.unscored.push(this.flood.hosts())
  }

  enterPiecesAround(host: number): void {
    this.flood.reset()
    for (const node of rowOf(this.selection.problem.graph, host)) this.enter(node)
  }

  /** The host to take next. Its cluster leaves the contest. */
  winner(): number | null {
    for (const cluster of this.unscored) {
      this.betweenness.update(cluster)
      this.nominate(cluster)
    }
    this.unscored = []

    while (this.candidates.size > 0) {
      const host = this.candidates.pop()
      this.flood.reset()
      const size = this.flood.fill(host)
      if (this.selection.canTake(host)) {
        this.clustersOfSize[size]--
        return host
      }
      // The budget has shrunk since its nomination.
      this.nominate(this.flood.hosts())
    }
    return null
  }

  private nominate(cluster: Int32Array): void {
    const { scores } = this.betweenness
    const host = this.selection.best(cluster, (it) => scores[it], this.degrees)
    if (host === null) return
    // Where no host lies between others, the largest cluster goes first.
    const key = perCost(scores[host], this.selection.problem.costs[host]) || -1 / cluster.length
    this.candidates.push(host, key)
  }
}
