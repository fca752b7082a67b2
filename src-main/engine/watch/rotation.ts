// Moving defence (paper, section 1): placements that all serve the plan's purpose, and keep changing.
import { measureAim } from '../analysis/aim.ts'
import { crownJewelExposure } from '../analysis/reach.ts'
import { Prices } from '../bounds/prices.ts'
import { quickBound } from '../bounds/quick.ts'
import { presolve } from '../bounds/presolve.ts'
import { findClusters } from '../clusters.ts'
import { maskOf } from '../graph.ts'
import { CutScan } from '../kernels/cut-scan.ts'
import { EXCLUDED, fitsBudget, FREE, totalCost, type Problem } from '../problem.ts'
import type { Random } from '../random.ts'
import { estimateStress } from '../stress/stress.ts'
import { countMoves, leastMissed, without } from './moves.ts'

/** The traversal and the stress are dear to measure, so a period gives up after so many misses. */
const MOST_REJECTIONS = 30

/** What every placement of a rotation keeps to. The optional limits are those of the plan's purpose. */
export interface Limits {
  budget: number
  maxCluster: number
  /** From one period to the next. */
  maxMoves: number
  /** For each jewel on its own, so that none is traded for another. */
  maxExposures?: Map<number, number>
  maxJewelReach?: number
  minTraversal?: number
  maxStress?: number
}

/** A jewel that must be guarded better, and how many hosts may stay in its cluster. */
function overExposed(
  problem: Problem,
  chokepoints: readonly number[],
  { maxExposures, maxJewelReach }: Limits,
): { jewel: number; room: number } | null {
  if (!maxExposures && maxJewelReach === undefined) return null
  const jewels = crownJewelExposure(problem, chokepoints).sort((a, b) => b.exposure - a.exposure)
  for (const { host, exposure } of jewels) {
    const most = maxExposures?.get(host) ?? Infinity
    if (exposure > most) return { jewel: host, room: most + 1 }
  }
  const excess = measureAim(problem, chokepoints, 'jewelReach') - (maxJewelReach ?? Infinity)
  return excess > 0 ? { jewel: jewels[0].host, room: jewels[0].exposure + 1 - excess } : null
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
  private rejections = 0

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
    this.rejections = 0
    for (const host of leaving) {
      if (countMoves(previous, chokepoints) >= limits.maxMoves) break
      if (this.rejections >= MOST_REJECTIONS) break
      if (!chokepoints.includes(host)) continue
      const rest = without(chokepoints, host)
      chokepoints = this.refill(rest) ?? this.refillWithSpare(rest) ?? chokepoints
    }
    return (this.previous = chokepoints)
  }

  /** Some chokepoints take two to replace, which giving up another one pays for. */
  private refillWithSpare(chokepoints: number[]): number[] | null {
    const { maxExposures, maxJewelReach } = this.limits
    const aim = (maxExposures ?? maxJewelReach) === undefined ? 'largestCluster' : 'exposure'
    const spare = leastMissed(this.problem, chokepoints, { aim }).find((host) =>
      this.previous.includes(host),
    )
    return spare === undefined ? null : this.refill(without(chokepoints, spare))
  }

  /** Adds one new host or more, until the limits are met. Null if they cannot be. */
  private refill(from: number[]): number[] | null {
    const { problem, previous, limits } = this
    const chokepoints = [...from]
    while (countMoves(previous, chokepoints) <= limits.maxMoves) {
      const taken = maskOf(problem.graph, chokepoints)
      const { clusterOf, sizes, largest } = findClusters(problem.graph, taken)
      const exposed = overExposed(problem, chokepoints, limits)
      if (!exposed && largest <= limits.maxCluster && chokepoints.length > from.length) {
        return this.passes(chokepoints) ? chokepoints : null
      }
      const cuts = new CutScan(problem.graph, taken)
      const root = exposed?.jewel ?? clusterOf.indexOf(sizes.indexOf(largest))
      const left = exposed
        ? (host: number): number => sizes[clusterOf[root]] - 1 - cuts.hostsCutOff[host]
        : (host: number): number => cuts.largestPiece[host]
      const room = exposed?.room ?? limits.maxCluster
      const host = this.bestCut(cuts.scan(root), { left, room }, totalCost(problem, chokepoints))
      if (host === null) break
      chokepoints.push(host)
    }
    return null
  }

  private passes(chokepoints: number[]): boolean {
    const { problem } = this
    const { minTraversal, maxStress } = this.limits
    const passed =
      (minTraversal === undefined ||
        measureAim(problem, chokepoints, 'traversal') >= minTraversal) &&
      (maxStress === undefined || estimateStress(problem, chokepoints).typical <= maxStress)
    if (!passed) this.rejections++
    return passed
  }

  /** A host that alone leaves no more than there is `room` for, then the least served, then the best cut. */
  private bestCut(
    cluster: Int32Array,
    { left, room }: { left(host: number): number; room: number },
    spent: number,
  ): number | null {
    const { graph, statuses, costs } = this.problem
    const { periodsServed, limits } = this
    const serving = maskOf(graph, this.previous)
    const tooLarge = (host: number): number => Math.max(0, left(host) - room)
    const compare = (a: number, b: number): number =>
      tooLarge(a) - tooLarge(b) || periodsServed[a] - periodsServed[b] || left(a) - left(b)

    let equals: number[] = []
    for (const host of cluster) {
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
  const everyOther = Array.from(statuses.keys()).filter((other) => statuses[other] !== EXCLUDED)
  if (overExposed(problem, everyOther, limits)) return true
  const prices = new Prices(lacking)
  const affordable = prices.within(budget)
  return (
    presolve(problem.graph, prices.units, maxCluster, affordable).forcedUnits > affordable ||
    quickBound(lacking, { kind: 'budget', budget }) > maxCluster
  )
}
