// The last touches, on hosts rather than on a core: drop idle chokepoints, lengthen the traversal.
import { CHOKEPOINT, findClusters } from '../clusters.ts'
import { maskOf } from '../graph.ts'
import { collapse } from '../metrics/collapse.ts'
import { traversal } from '../metrics/traversal.ts'
import { fitsBudget, FREE, type Problem } from '../problem.ts'
import type { Random } from '../random.ts'
import {
  answerOf,
  bestAnswer,
  compareAnswers,
  compareFigures,
  prioritiesOf,
  type Answer,
  type Wish,
} from './answer.ts'
import { sizeOf, type Core } from './core.ts'
import { drawOne } from './draws.ts'
import type { Effort } from './effort.ts'
import { Forest } from './forest.ts'
import { EXPOSURE } from './harm.ts'
import { wholeCore } from './reduce.ts'

/** Settling ties may take this many steps even when the effort is used up. */
const GRACE_STEPS = 3e7
/** The traversal searches from this many bundles at once. */
const BUNDLES_PER_SEARCH = 32
/** Tries in a row without success, for each chokepoint, before giving up. */
const PATIENCE = { ties: 4, traversal: 400 }
const LEAST_PATIENCE = 200

export class Polisher {
  private readonly problem: Problem
  private readonly wish: Wish
  private readonly random: Random
  private readonly effort: Effort
  private readonly whole: Core
  /** What one mean traversal takes, judged from the first placement. */
  private meanSteps = 0

  constructor(problem: Problem, wish: Wish, random: Random, effort: Effort) {
    this.problem = problem
    this.wish = wish
    this.random = random
    this.effort = effort
    this.whole = wholeCore(problem.graph, problem.costs, problem.crownJewels)
  }

  /** The best of some valid answers, improved, and without idle chokepoints. */
  finish(answers: Answer[], onImproved: (answer: Answer) => void): Answer {
    const leading = this.leadingFigures()
    const leader = answers.reduce((a, b) => (compareFigures(leading, b, a) < 0 ? b : a))
    const tied = answers.filter((answer) => compareFigures(leading, answer, leader) === 0)
    const { hosts, neighbours, chokepointCount } = collapse(this.problem.graph, leader.chokepoints)
    const searches = (hosts.length - chokepointCount) / BUNDLES_PER_SEARCH
    this.meanSteps = 4 * sizeOf(this.whole) + searches * (neighbours.length + 4 * hosts.length)
    if (!this.affords(tied.length) && leading.length > 0) return this.strip(leader)

    const lean = this.strip(leader)
    if (lean.chokepoints.length < leader.chokepoints.length) tied.push(lean)
    const rivals = tied.map((answer) => this.withMean(answer))
    const start = this.tidy(bestAnswer(this.wish, rivals))
    const lengthened = this.lengthen(start, onImproved)
    return lengthened === start ? start : this.tidy(lengthened)
  }

  /** The figures that count for more than the traversal. */
  private leadingFigures(): ReturnType<typeof prioritiesOf> {
    const priorities = prioritiesOf(this.wish)
    return priorities.slice(0, priorities.indexOf('mean'))
  }

  private affords(means: number): boolean {
    const left = this.effort.exhausted() ? 0 : this.effort.stepsLeft()
    return means * this.meanSteps <= Math.max(GRACE_STEPS, left)
  }

  private withMean(answer: Answer): Answer {
    this.effort.spend(this.meanSteps)
    return { ...answer, mean: traversal(this.problem.graph, answer.chokepoints).mean }
  }

  /** Null if the placement breaks the goal, or is worse than `rival`. */
  private challenge(rival: Answer, chokepoints: number[]): Answer | null {
    const { goal } = this.wish
    const answer = answerOf(this.problem, chokepoints)
    this.effort.spend(sizeOf(this.whole))
    if (goal.kind === 'target' && answer.largestCluster > goal.maxCluster) return null
    if (goal.kind === 'budget' && !fitsBudget(answer.cost, goal.budget)) return null
    if (compareFigures(this.leadingFigures(), answer, rival) > 0) return null
    const measured = this.withMean(answer)
    return compareAnswers(this.wish, measured, rival) < 0 ? measured : null
  }

  /**
   * The chosen hosts, dearest first, whose return would form a cluster of at most `cap` and expose
   * no crown jewel that matters. If `together`, they can all return at once.
   */
  private spareHosts({ chokepoints }: Answer, cap: number, together: boolean): number[] {
    const { costs, statuses } = this.problem
    const forest = new Forest(this.whole, this.effort)
    forest.load(chokepoints)
    const chosen = chokepoints.filter((host) => statuses[host] === FREE)
    return chosen
      .sort((a, b) => costs[b] - costs[a])
      .filter((host) => {
        const exposes = forest.damage(EXPOSURE, host) > 0 && this.wish.objective === 'crownJewels'
        if (exposes || forest.merged > cap) return false
        if (together) forest.restore(host)
        return true
      })
  }

  /** Drops every host that only the traversal could justify. */
  strip(answer: Answer, cap = answer.largestCluster): Answer {
    const spare = new Set(this.spareHosts(answer, cap, true))
    if (spare.size === 0) return answer
    return answerOf(
      this.problem,
      answer.chokepoints.filter((host) => !spare.has(host)),
    )
  }

  /**
   * Drops every host that improves nothing. One without ordinary neighbours separates nobody, so it
   * goes even if leaving its pairs out of the count would flatter the mean.
   */
  private tidy(answer: Answer): Answer {
    const forTraversal = this.leadingFigures().length === 0
    for (let before: Answer | null = null; before !== answer;) {
      before = answer
      answer = this.strip(answer, Math.min(1, answer.largestCluster))
      if (answer !== before) answer = this.withMean(answer)
      const doubtful = this.spareHosts(
        answer,
        forTraversal ? Infinity : answer.largestCluster,
        false,
      )
      if (!this.affords(doubtful.length)) return forTraversal ? answer : this.strip(answer)
      for (const host of doubtful) {
        const rest: number[] = answer.chokepoints.filter((other) => other !== host)
        answer = this.challenge(answer, rest) ?? answer
      }
    }
    return answer
  }

  /** Ordinary hosts that could be chosen, those with most ordinary neighbours for their cost first. */
  private candidates({ chokepoints }: Answer): number[] {
    const { graph, costs, statuses } = this.problem
    const { offsets, neighbours } = graph
    const { clusterOf, sizes } = findClusters(graph, maskOf(graph, chokepoints))
    const promise = new Float64Array(graph.hostCount)
    const hosts: number[] = []
    for (let host = 0; host < graph.hostCount; host++) {
      const cluster = clusterOf[host]
      if (statuses[host] !== FREE || cluster === CHOKEPOINT || sizes[cluster] < 2) continue
      let links = 0
      for (let at = offsets[host]; at < offsets[host + 1]; at++) {
        if (clusterOf[neighbours[at]] !== CHOKEPOINT) links++
      }
      promise[host] = links / (costs[host] + Number.EPSILON)
      hosts.push(host)
    }
    this.effort.spend(4 * sizeOf(this.whole))
    return hosts.sort((a, b) => promise[b] - promise[a])
  }

  /** Climbs by adding a host, in place of as many others as the goal demands. */
  private lengthen(answer: Answer, onImproved: (answer: Answer) => void): Answer {
    const { effort, random, problem } = this
    const { goal } = this.wish
    const perHost = this.leadingFigures().length > 0 ? PATIENCE.ties : PATIENCE.traversal
    const patience = LEAST_PATIENCE + perHost * answer.chokepoints.length
    let candidates: number[] = []
    for (let idle = 0; idle < patience && !effort.exhausted(); idle++) {
      if (effort.stepsLeft() < this.meanSteps) break
      if (idle === 0) candidates = this.candidates(answer)
      if (candidates.length === 0) break
      const added = candidates[Math.floor((candidates.length + 1) ** (random.fraction() ** 2)) - 1]
      const budget = goal.kind === 'budget' ? goal.budget : answer.cost
      const chosen = answer.chokepoints.filter((host) => problem.statuses[host] === FREE)
      const next = new Set(answer.chokepoints).add(added)
      let cost = answer.cost + problem.costs[added]
      for (let swap = random.below(4) === 0; swap || !fitsBudget(cost, budget); swap = false) {
        if (chosen.length === 0) break
        const [dropped] = chosen.splice(chosen.indexOf(drawOne(random, chosen)), 1)
        next.delete(dropped)
        cost -= problem.costs[dropped]
      }
      const better = this.challenge(answer, [...next])
      if (!better) continue
      onImproved((answer = better))
      idle = -1
    }
    return answer
  }
}
