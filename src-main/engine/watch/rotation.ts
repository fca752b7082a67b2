// Moving defence (paper, section 1): placements that all contain well, and keep changing.
import { Prices } from '../bounds/prices.ts'
import { quickBound } from '../bounds/quick.ts'
import { presolve } from '../bounds/presolve.ts'
import { findClusters } from '../clusters.ts'
import { maskOf } from '../graph.ts'
import { CutScan } from '../kernels/cut-scan.ts'
import { EXCLUDED, fitsBudget, FREE, totalCost, type Problem } from '../problem.ts'
import type { Random } from '../random.ts'
import { countMoves, leastMissed, without } from './moves.ts'

/** What every placement of a rotation keeps to. */
export interface Limits {
  budget: number
  maxCluster: number
  /** From one period to the next. */
  maxMoves: number
}

/**
 * Gives each period's placement after `first`. Those that have served longest are moved first, and
 * those that have served least are preferred in their place, so that the whole schedule varies.
 */
export class Rotator {
  private readonly problem: Problem
  private readonly limits: Limits
  private readonly random: Random
  private readonly periodsServed: Int32Array
  private previous: number[]

  /** `first` must be within the limits. */
  constructor(problem: Problem, first: number[], limits: Limits, random: Random) {
    this.problem = problem
    this.limits = limits
    this.random = random
    this.periodsServed = new Int32Array(problem.graph.hostCount)
    this.previous = first
  }

  next(): number[] {
    const { previous, periodsServed, problem, limits } = this
    for (const host of previous) periodsServed[host]++
    const leaving = previous.filter((host) => problem.statuses[host] === FREE)
    this.random.shuffle(leaving)
    leaving.sort((a, b) => periodsServed[b] - periodsServed[a])

    let chokepoints = previous
    for (const host of leaving) {
      if (countMoves(previous, chokepoints) >= limits.maxMoves) break
      if (!chokepoints.includes(host)) continue
      const rest = without(chokepoints, host)
      chokepoints = this.refill(rest) ?? this.refillWithSpare(rest) ?? chokepoints
    }
    return (this.previous = chokepoints)
  }

  /** Some chokepoints take two to replace, which giving up another one pays for. */
  private refillWithSpare(chokepoints: number[]): number[] | null {
    const spare = leastMissed(this.problem, chokepoints).find(({ host }) =>
      this.previous.includes(host),
    )
    return spare ? this.refill(without(chokepoints, spare.host)) : null
  }

  /** Adds one new host or more, until no cluster is too large. Null if the limits forbid it. */
  private refill(from: number[]): number[] | null {
    const { problem, previous, limits } = this
    const chokepoints = [...from]
    while (countMoves(previous, chokepoints) <= limits.maxMoves) {
      const taken = maskOf(problem.graph, chokepoints)
      const { clusterOf, sizes, largest } = findClusters(problem.graph, taken)
      if (largest <= limits.maxCluster && chokepoints.length > from.length) return chokepoints
      const root = clusterOf.indexOf(sizes.indexOf(largest))
      const host = this.bestCut(root, taken, totalCost(problem, chokepoints))
      if (host === null) break
      chokepoints.push(host)
    }
    return null
  }

  /** In the cluster of `root`: a host that is enough alone, then the least served, then the best cut. */
  private bestCut(root: number, taken: Uint8Array, spent: number): number | null {
    const { graph, statuses, costs } = this.problem
    const { periodsServed, limits } = this
    const serving = maskOf(graph, this.previous)
    const cuts = new CutScan(graph, taken)
    const { largestPiece } = cuts
    const tooLarge = (host: number): number => Math.max(0, largestPiece[host] - limits.maxCluster)
    const compare = (a: number, b: number): number =>
      tooLarge(a) - tooLarge(b) ||
      periodsServed[a] - periodsServed[b] ||
      largestPiece[a] - largestPiece[b]

    let equals: number[] = []
    for (const host of cuts.scan(root)) {
      if (host >= graph.hostCount || serving[host] || statuses[host] !== FREE) continue
      if (!fitsBudget(spent + costs[host], limits.budget)) continue
      const order = equals.length === 0 ? -1 : compare(host, equals[0])
      if (order < 0) equals = [host]
      else if (order === 0) equals.push(host)
    }
    return equals.length === 0 ? null : equals[this.random.below(equals.length)]
  }
}

/** True only with proof that every placement within the limits holds `host`. */
export function isImmovable(problem: Problem, host: number, limits: Limits): boolean {
  if (problem.statuses[host] !== FREE) return true
  const statuses = problem.statuses.slice()
  statuses[host] = EXCLUDED
  const { budget, maxCluster } = limits
  const lacking = { ...problem, statuses }
  const prices = new Prices(lacking)
  const affordable = prices.within(budget)
  return (
    presolve(problem.graph, prices.units, maxCluster, affordable).forcedUnits > affordable ||
    quickBound(lacking, { kind: 'budget', budget }) > maxCluster
  )
}
