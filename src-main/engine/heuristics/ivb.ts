// IVB (paper, section 5): again and again, bisect the largest cluster, unless DEG does better.
import { Flood } from '../kernels/flood.ts'
import { fitsBudget, roundCost } from '../problem.ts'
import { Random } from '../random.ts'
import { ClusterQueue } from './cluster-queue.ts'
import { byDegree } from './degree-queue.ts'
import { Degrees } from './degrees.ts'
import { Selection, type HeuristicMethod } from './selection.ts'
import { TwoTrees } from './two-trees.ts'

/** Pairs of roots tried for each bisection. The paper gives no number. */
const ATTEMPTS = 24

/** Hosts to take out of one cluster. */
export interface Cut {
  picks: number[]
  cost: number
  largestPiece: number
}

/** One round of IVB: the best bisection that fits the budget, and DEG's answer to it. */
export interface Round {
  bisection: Cut | null
  byDegree: Cut
  chosen: Cut
}

export const ivb: HeuristicMethod = (problem, goal, options) => {
  const selection = new Selection(problem, goal, options)
  playRounds(selection, options.seed)
  return selection.shortestOrder()
}

/** Plays out IVB on `selection`, showing each round to `onRound` before its picks are taken. */
export function playRounds(
  selection: Selection,
  seed: number,
  onRound?: (round: Round) => void,
): void {
  const clusters = new ClusterQueue(selection)
  const cutter = new Cutter(selection, new Random(seed))
  while (selection.wantsMore(clusters.largest)) {
    const round = cutter.playRound(clusters.pop())
    if (round.chosen.picks.length === 0) return
    onRound?.(round)
    cutter.take(round.chosen)
    clusters.addPiecesAround(round.chosen.picks)
  }
}

function isBetter(a: Cut, b: Cut): boolean {
  return (a.largestPiece - b.largestPiece || a.cost - b.cost) < 0
}

class Cutter {
  private readonly selection: Selection
  private readonly random: Random
  private readonly degrees: Degrees
  private readonly trees: TwoTrees
  private readonly flood: Flood

  constructor(selection: Selection, random: Random) {
    const { graph } = selection.problem
    this.selection = selection
    this.random = random
    this.degrees = new Degrees(graph, selection.order)
    this.trees = new TwoTrees(selection)
    this.flood = new Flood(graph, selection.taken)
  }

  playRound(root: number): Round {
    this.flood.reset()
    this.flood.fill(root)
    const hosts = this.flood.hosts().sort()
    const bisection = this.bestBisection(hosts)
    const byDegree = this.degreeCut(hosts, bisection)
    const chosen = bisection && !isBetter(byDegree, bisection) ? bisection : byDegree
    return { bisection, byDegree, chosen }
  }

  take({ picks }: Cut): void {
    for (const host of picks) {
      this.selection.take(host)
      this.degrees.remove(host)
    }
  }

  private bestBisection(hosts: Int32Array): Cut | null {
    const anyHost = (): number => hosts[this.random.below(hosts.length)]
    let best: Cut | null = null
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const bisection = this.trees.bisect(anyHost(), anyHost())
      if (!bisection || (best && bisection.largerTree > best.largestPiece)) continue
      const { separator, cost, largerTree } = bisection
      const missed = hosts.filter((host) => this.trees.missed(host))
      const largestPiece = Math.max(largerTree, this.largestPiece(missed, separator))
      const cut = { picks: separator, cost: roundCost(cost), largestPiece }
      if (!best || isBetter(cut, best)) best = cut
    }
    return best
  }

  /** DEG within the cluster, for the cost of `rival`, or for a single pick if there is none. */
  private degreeCut(hosts: Int32Array, rival: Cut | null): Cut {
    const { selection, degrees } = this
    const { costs } = selection.problem
    const candidates = hosts.filter((host) => selection.canTake(host))
    const picks: number[] = []
    let cost = 0
    for (const host of byDegree(candidates, degrees, costs)) {
      if (picks.length > 0 && (!rival || degrees.of(host) === 0)) break
      if (rival && !fitsBudget(cost + costs[host], rival.cost)) continue
      picks.push(host)
      cost += costs[host]
      degrees.remove(host)
    }
    for (const host of picks) degrees.restore(host)
    return { picks, cost: roundCost(cost), largestPiece: this.largestPiece(hosts, picks) }
  }

  /** The largest cluster that would hold one of `hosts`, if `picks` were taken. */
  private largestPiece(hosts: Int32Array, picks: number[]): number {
    const { flood } = this
    const { taken } = this.selection
    for (const host of picks) taken[host] = 1
    flood.reset()
    let largest = 0
    for (const host of hosts) if (flood.isOpen(host)) largest = Math.max(largest, flood.fill(host))
    for (const host of picks) taken[host] = 0
    return largest
  }
}
