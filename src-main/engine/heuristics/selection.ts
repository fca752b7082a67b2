import { maskOf } from '../graph.ts'
import { prefixCurve } from '../metrics/curve.ts'
import {
  fitsBudget,
  fixedChokepoints,
  FREE,
  hostCost,
  type Goal,
  type Problem,
} from '../problem.ts'
import type { Degrees } from './degrees.ts'

export interface HeuristicOptions {
  seed: number
  /** For BET: estimate betweenness from a sample of sources. */
  sampled?: boolean
  onProgress?(fraction: number): void
  /** Polled between picks. Once true, the picks so far are returned, though they miss a target. */
  stopped?(): boolean
}

/** Returns the hardened and required hosts, then its picks in order. The goal must be feasible. */
export type HeuristicMethod = (problem: Problem, goal: Goal, options: HeuristicOptions) => number[]

/** With unit costs this is `benefit` itself. Any benefit that is free beats all that are not. */
export function perCost(benefit: number, cost: number): number {
  return benefit > 0 ? benefit / cost : 0
}

/** The chokepoints chosen so far, and what the goal still allows. */
export class Selection {
  readonly problem: Problem
  readonly order: number[]
  /** One byte a node: 1 for a chokepoint. */
  readonly taken: Uint8Array
  /** Clusters up to this size need no pick. A budget is not spent on hosts without links. */
  readonly smallEnough: number
  private readonly goal: Goal
  private readonly options: HeuristicOptions
  private readonly fixedCount: number
  private readonly cheapest: number
  private spent = 0
  private firstLargest = 0

  constructor(problem: Problem, goal: Goal, options: HeuristicOptions) {
    this.problem = problem
    this.goal = goal
    this.options = options
    this.order = fixedChokepoints(problem)
    this.fixedCount = this.order.length
    this.taken = maskOf(problem.graph, this.order)
    this.smallEnough = goal.kind === 'target' ? goal.maxCluster : 1
    this.cheapest = problem.costs.reduce(
      (least, cost, host) => (problem.statuses[host] === FREE ? Math.min(least, cost) : least),
      Infinity,
    )
    for (const host of this.order) this.spent += hostCost(problem, host)
  }

  canAfford(cost: number): boolean {
    return this.goal.kind !== 'budget' || fitsBudget(this.spent + cost, this.goal.budget)
  }

  /** Whether `node` is an ordinary host that may be chosen, and is within the budget. */
  canTake(node: number): boolean {
    const { graph, statuses, costs } = this.problem
    if (node >= graph.hostCount || this.taken[node] || statuses[node] !== FREE) return false
    return this.canAfford(costs[node])
  }

  /**
   * Of the `nodes` that can be taken, the one with the most benefit per cost. Ties go to the
   * highest degree, then the lowest host.
   */
  best(nodes: Int32Array, benefitOf: (host: number) => number, degrees: Degrees): number | null {
    const { graph, costs } = this.problem
    let best = -1
    let bestScore = -1
    for (let at = 0; at < nodes.length; at++) {
      const host = nodes[at]
      if (host >= graph.hostCount) continue
      const score = perCost(benefitOf(host), costs[host])
      if (score < bestScore) continue
      if (score === bestScore && (degrees.of(host) - degrees.of(best) || best - host) < 0) continue
      if (!this.canTake(host)) continue
      best = host
      bestScore = score
    }
    return best < 0 ? null : best
  }

  take(host: number): void {
    this.taken[host] = 1
    this.order.push(host)
    this.spent += this.problem.costs[host]
  }

  /** False once nothing is affordable, or the caller has asked to stop. */
  isOpen(): boolean {
    return this.canAfford(this.cheapest) && !this.options.stopped?.()
  }

  /** Whether to pick again while the largest cluster has this size. Reports progress. */
  wantsMore(largest: number): boolean {
    if (largest <= this.smallEnough || !this.isOpen()) return false
    this.firstLargest ||= largest
    this.options.onProgress?.(
      this.goal.kind === 'budget'
        ? this.spent / (this.goal.budget || 1)
        : (this.firstLargest - largest) / (this.firstLargest - this.smallEnough),
    )
    return true
  }

  /** The order up to the first pick that meets a target, for methods that can overshoot one. */
  shortestOrder(): number[] {
    if (this.goal.kind === 'budget') return this.order
    const enough = prefixCurve(this.problem, this.order).findIndex(
      ({ largestCluster }) => largestCluster <= this.smallEnough,
    )
    return enough < 0 ? this.order : this.order.slice(0, Math.max(enough, this.fixedCount))
  }
}
