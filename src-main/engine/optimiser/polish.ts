// The last touches, on hosts rather than on a kernel: drop idle chokepoints, lengthen the traversal.
import { CHOKEPOINT, findClusters } from '../clusters.ts'
import { maskOf } from '../graph.ts'
import { fitsBudget, FREE, type Problem } from '../problem.ts'
import { compareOutcomes, judge, type Purpose } from '../purpose.ts'
import type { Random } from '../random.ts'
import {
  solutionOf,
  bestSolution,
  compareSolutions,
  quickDepth,
  type Solution,
} from './solution.ts'
import type { Effort } from '../effort.ts'
import type { IdleFinder, Tolerance } from './idle.ts'
import type { Evaluator } from './evaluator.ts'

export interface LaneContext {
  problem: Problem
  purpose: Purpose
  evaluator: Evaluator
  idle: IdleFinder
  random: Random
  onImproved(solution: Solution): void
}

/** Settling ties may take this many steps even when the effort is used up. */
const GRACE_STEPS = 3e7
/** Tries in a row without success before giving up: so many, and more for each chokepoint. */
const PATIENCE = { least: 150, forTies: 3, forTraversal: 400 }
/** The share of moves that drop a chokepoint although the budget has room. */
const VOLUNTARY_SWAPS = 0.25

/** Compares only the figures that count for more than the slow one. */
function compareLeading(purpose: Purpose, a: Solution, b: Solution): number {
  return compareOutcomes(purpose, a, b, quickDepth(purpose))
}

class Polisher {
  private readonly context: LaneContext
  private readonly effort: Effort
  private readonly examineSteps: number
  /** Whether the slow figure is the goal itself, and not only what settles ties. */
  private readonly isSlowLed: boolean

  constructor(context: LaneContext, effort: Effort, sample: Solution) {
    this.context = context
    this.effort = effort
    this.examineSteps = context.evaluator.examineSteps(sample, this.allowance())
    this.isSlowLed = quickDepth(context.purpose) === 0
  }

  finish(rivals: Solution[]): Solution {
    const { purpose } = this.context
    if (!this.isSlowLed && !this.affords(rivals.length))
      return this.strip(bestSolution(purpose, rivals))
    const examined = rivals.map((solution) => this.examine(solution))
    const start = this.tidy(bestSolution(purpose, examined))
    if (start.mean === undefined) return start
    const lengthened = this.lengthen(start)
    return lengthened === start ? start : this.tidy(lengthened)
  }

  private allowance(): number {
    return Math.max(GRACE_STEPS, this.effort.exhausted() ? 0 : this.effort.stepsLeft())
  }

  private affords(examinations: number): boolean {
    return examinations * this.examineSteps <= this.allowance()
  }

  private examine(solution: Solution): Solution {
    this.effort.spend(this.examineSteps)
    return this.context.evaluator.examine(solution)
  }

  /** The placement if it beats `rival`, else `rival`. */
  private challenge(rival: Solution, chokepoints: number[]): Solution {
    const { evaluator, purpose } = this.context
    const solution = evaluator.admit(chokepoints)
    this.effort.spend(evaluator.passSteps)
    if (!solution || compareLeading(purpose, solution, rival) > 0) return rival
    const examined = this.examine(solution)
    return compareSolutions(purpose, examined, rival) < 0 ? examined : rival
  }

  /** How far a host's return can go without surely making the solution worse. */
  private toleranceOf({ largestCluster }: Solution): Tolerance {
    const { goal, objective } = this.context.purpose
    if (goal.kind === 'target') return { cap: goal.maxCluster, guardJewels: false }
    if (goal.kind === 'exposure') return { cap: Infinity, guardJewels: true }
    const cap = objective === 'traversal' ? Infinity : largestCluster
    return { cap, guardJewels: objective === 'crownJewels' }
  }

  /** Drops every host that only the traversal could justify. */
  private strip(solution: Solution): Solution {
    const { idle, problem } = this.context
    const kept = idle.strip(solution.chokepoints, this.toleranceOf(solution))
    return kept.length < solution.chokepoints.length ? solutionOf(problem, kept) : solution
  }

  /** Drops every host that improves nothing. */
  private tidy(solution: Solution): Solution {
    const doubtful = this.context.idle.doubtful(solution.chokepoints, this.toleranceOf(solution))
    if (!this.affords(doubtful.length)) return this.isSlowLed ? solution : this.strip(solution)
    let tidied = solution
    for (const host of doubtful) {
      const others = tidied.chokepoints.filter((other) => other !== host)
      tidied = this.challenge(tidied, others)
    }
    return tidied === solution ? solution : this.tidy(tidied)
  }

  /**
   * The hosts worth adding, those with most ordinary neighbours for their cost first. One that is a
   * cluster by itself is left out: it could only flatter the mean by taking its pairs off the count.
   */
  private candidates({ chokepoints }: Solution): number[] {
    const { graph, costs, statuses } = this.context.problem
    const { offsets, neighbours } = graph
    const { clusterOf, sizes } = findClusters(graph, maskOf(graph, chokepoints))
    const promise = new Float64Array(graph.hostCount)
    const hosts: number[] = []
    for (let host = 0; host < graph.hostCount; host++) {
      const cluster = clusterOf[host]
      if (statuses[host] !== FREE || cluster === CHOKEPOINT || sizes[cluster] < 2) continue
      for (let at = offsets[host]; at < offsets[host + 1]; at++) {
        if (clusterOf[neighbours[at]] !== CHOKEPOINT) promise[host]++
      }
      promise[host] /= costs[host] + Number.EPSILON
      hosts.push(host)
    }
    this.effort.spend(4 * this.context.evaluator.passSteps)
    return hosts.sort((a, b) => promise[b] - promise[a])
  }

  /** The solution's chokepoints with one more, in place of as many others as the goal demands. */
  private swapIn(solution: Solution, added: number): number[] {
    const { problem, random, purpose } = this.context
    const { budget } = judge(purpose, solution).limits
    const droppable = solution.chokepoints.filter((host) => problem.statuses[host] === FREE)
    random.shuffle(droppable)
    const next = new Set(solution.chokepoints).add(added)
    let cost = solution.cost + problem.costs[added]
    let mustSwap = random.fraction() < VOLUNTARY_SWAPS
    for (const host of droppable) {
      if (!mustSwap && fitsBudget(cost, budget)) break
      next.delete(host)
      cost -= problem.costs[host]
      mustSwap = false
    }
    return [...next]
  }

  /** Climbs to a longer mean traversal, one host at a time. */
  private lengthen(solution: Solution): Solution {
    const { effort } = this
    const perHost = this.isSlowLed ? PATIENCE.forTraversal : PATIENCE.forTies
    const patience = PATIENCE.least + perHost * solution.chokepoints.length
    let candidates: number[] = []
    for (let failures = 0; failures < patience && !effort.exhausted();) {
      if (effort.stepsLeft() < this.examineSteps) break
      if (failures === 0) candidates = this.candidates(solution)
      if (candidates.length === 0) break
      // Mostly near the head of the list, but anywhere at times.
      const place = Math.floor((candidates.length + 1) ** this.context.random.fraction()) - 1
      const next = this.challenge(solution, this.swapIn(solution, candidates[place]))
      failures = next === solution ? failures + 1 : 0
      if (next !== solution) this.context.onImproved((solution = next))
    }
    return solution
  }
}

/** The best of some solutions that meet the goal, improved, and without idle chokepoints. */
export function polish(context: LaneContext, solutions: Solution[], effort: Effort): Solution {
  const leader = bestSolution(context.purpose, solutions)
  const rivals = solutions.filter(
    (solution) => compareLeading(context.purpose, solution, leader) === 0,
  )
  return new Polisher(context, effort, leader).finish(rivals)
}
