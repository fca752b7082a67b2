// The last touches, on hosts rather than on a core: drop idle chokepoints, lengthen the traversal.
import { CHOKEPOINT, findClusters } from '../clusters.ts'
import { maskOf } from '../graph.ts'
import { fitsBudget, FREE, type Problem } from '../problem.ts'
import type { Random } from '../random.ts'
import {
  answerOf,
  bestAnswer,
  compareAnswers,
  compareLeading,
  isLedBySlowFigure,
  type Answer,
  type Wish,
} from './answer.ts'
import type { Effort } from './effort.ts'
import type { IdleFinder, Tolerance } from './idle.ts'
import type { Judge } from './judge.ts'

export interface Workshop {
  problem: Problem
  wish: Wish
  judge: Judge
  idle: IdleFinder
  random: Random
  onImproved(answer: Answer): void
}

/** Settling ties may take this many steps even when the effort is used up. */
const GRACE_STEPS = 3e7
/** Tries in a row without success before giving up: so many, and more for each chokepoint. */
const PATIENCE = { least: 150, forTies: 3, forTraversal: 400 }
/** The share of moves that drop a chokepoint although the budget has room. */
const VOLUNTARY_SWAPS = 0.25

class Polisher {
  private readonly shop: Workshop
  private readonly effort: Effort
  private readonly examineSteps: number
  /** Whether the slow figure is the goal itself, and not only what settles ties. */
  private readonly isSlowLed: boolean

  constructor(shop: Workshop, effort: Effort, sample: Answer) {
    this.shop = shop
    this.effort = effort
    this.examineSteps = shop.judge.examineSteps(sample, this.allowance())
    this.isSlowLed = isLedBySlowFigure(shop.wish)
  }

  finish(rivals: Answer[]): Answer {
    const { wish } = this.shop
    if (!this.isSlowLed && !this.affords(rivals.length)) return this.strip(bestAnswer(wish, rivals))
    const examined = rivals.map((answer) => this.examine(answer))
    const start = this.tidy(bestAnswer(wish, examined))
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

  private examine(answer: Answer): Answer {
    this.effort.spend(this.examineSteps)
    return this.shop.judge.examine(answer)
  }

  /** The placement if it beats `rival`, else `rival`. */
  private challenge(rival: Answer, chokepoints: number[]): Answer {
    const { judge, wish } = this.shop
    const answer = judge.admit(chokepoints)
    this.effort.spend(judge.passSteps)
    if (!answer || compareLeading(wish, answer, rival) > 0) return rival
    const examined = this.examine(answer)
    return compareAnswers(wish, examined, rival) < 0 ? examined : rival
  }

  /** How far a host's return can go without surely making the answer worse. */
  private toleranceOf({ largestCluster, stressed }: Answer): Tolerance {
    const { goal, objective } = this.shop.wish
    if (goal.kind === 'target') return { cap: goal.maxCluster, guardJewels: false }
    const cap = objective === 'traversal' ? Infinity : (stressed ?? largestCluster)
    return { cap, guardJewels: objective === 'crownJewels' }
  }

  /** Drops every host that only the traversal could justify. */
  private strip(answer: Answer): Answer {
    const { idle, problem } = this.shop
    const kept = idle.strip(answer.chokepoints, this.toleranceOf(answer))
    return kept.length < answer.chokepoints.length ? answerOf(problem, kept) : answer
  }

  /** Drops every host that improves nothing. */
  private tidy(answer: Answer): Answer {
    const doubtful = this.shop.idle.doubtful(answer.chokepoints, this.toleranceOf(answer))
    if (!this.affords(doubtful.length)) return this.isSlowLed ? answer : this.strip(answer)
    let tidied = answer
    for (const host of doubtful) {
      const others = tidied.chokepoints.filter((other) => other !== host)
      tidied = this.challenge(tidied, others)
    }
    return tidied === answer ? answer : this.tidy(tidied)
  }

  /**
   * The hosts worth adding, those with most ordinary neighbours for their cost first. One that is a
   * cluster by itself is left out: it could only flatter the mean by taking its pairs off the count.
   */
  private candidates({ chokepoints }: Answer): number[] {
    const { graph, costs, statuses } = this.shop.problem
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
    this.effort.spend(4 * this.shop.judge.passSteps)
    return hosts.sort((a, b) => promise[b] - promise[a])
  }

  /** The answer's chokepoints with one more, in place of as many others as the goal demands. */
  private swapIn(answer: Answer, added: number): number[] {
    const { problem, random, wish } = this.shop
    const budget = wish.goal.kind === 'budget' ? wish.goal.budget : answer.cost
    const droppable = answer.chokepoints.filter((host) => problem.statuses[host] === FREE)
    random.shuffle(droppable)
    const next = new Set(answer.chokepoints).add(added)
    let cost = answer.cost + problem.costs[added]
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
  private lengthen(answer: Answer): Answer {
    const { effort } = this
    const perHost = this.isSlowLed ? PATIENCE.forTraversal : PATIENCE.forTies
    const patience = PATIENCE.least + perHost * answer.chokepoints.length
    let candidates: number[] = []
    for (let failures = 0; failures < patience && !effort.exhausted();) {
      if (effort.stepsLeft() < this.examineSteps) break
      if (failures === 0) candidates = this.candidates(answer)
      if (candidates.length === 0) break
      // Mostly near the head of the list, but anywhere at times.
      const place = Math.floor((candidates.length + 1) ** this.shop.random.fraction()) - 1
      const next = this.challenge(answer, this.swapIn(answer, candidates[place]))
      failures = next === answer ? failures + 1 : 0
      if (next !== answer) this.shop.onImproved((answer = next))
    }
    return answer
  }
}

/** The best of some answers that meet the goal, improved, and without idle chokepoints. */
export function polish(shop: Workshop, answers: Answer[], effort: Effort): Answer {
  const leader = bestAnswer(shop.wish, answers)
  const rivals = answers.filter((answer) => compareLeading(shop.wish, answer, leader) === 0)
  return new Polisher(shop, effort, leader).finish(rivals)
}
