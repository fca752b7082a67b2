// One thread's whole job: from a problem to its best placement, with a curve of cheaper ones.
import { orderByBenefit } from '../analysis/order.ts'
import { deg } from '../heuristics/deg.ts'
import { grd } from '../heuristics/grd.ts'
import { prefixCurve } from '../metrics/curve.ts'
import {
  EXCLUDED,
  fitsBudget,
  fixedChokepoints,
  FREE,
  REQUIRED,
  type CurvePoint,
  type Goal,
  type Problem,
} from '../problem.ts'
import { Random } from '../random.ts'
import { answerOf, boundedFigure, compareAnswers, type Answer, type Wish } from './answer.ts'
import { sizeOf, type Cut } from './core.ts'
import type { Effort } from './effort.ts'
import { envelope } from './envelope.ts'
import type { Aim } from './exchange.ts'
import { Polisher } from './polish.ts'
import { reduce, type Reduction } from './reduce.ts'
import { Search } from './search.ts'

export interface Job extends Wish {
  problem: Problem
  seed: number
  /** Lanes of one seed search differently. */
  lane: number
  /** Earlier placements, which need not fit the problem or the goal. */
  starts: number[][]
}

export interface Observer {
  onImproved(answer: Answer): void
  /** The search may end once it reaches this largest cluster, or under a target this cost. */
  enough(): number
}

export interface Optimised extends Answer {
  curve: CurvePoint[]
}

/** Shares of the effort that is left when each stage starts. */
const SHARES = { jewels: 0.6, search: 0.92, beforeTraversal: 0.2, curve: 0.6, grd: 0.5 }
/** GRD takes a pass over the graph for each pick. Up to this many steps it runs, come what may. */
const GRD_STEPS = 1e8
const CURVE_BUDGETS = 5
/** The passes over the core that a smaller budget gets: at least, and at most. */
const CURVE_PASSES = { least: 40, most: 1500 }

class Lane {
  private readonly job: Job
  private readonly effort: Effort
  private readonly observer: Observer
  private readonly random: Random
  private readonly starts: number[][]
  /** The valid placements so far, of which `best` ranks first. */
  private readonly answers: Answer[] = []
  private best: Answer | undefined
  private readonly points: CurvePoint[] = []

  constructor(job: Job, effort: Effort, observer: Observer) {
    const { statuses } = job.problem
    this.job = job
    this.effort = effort
    this.observer = observer
    this.random = new Random(job.seed, job.lane)
    this.starts = job.starts.map((start) => [
      ...fixedChokepoints(job.problem),
      ...new Set(start.filter((host) => statuses[host] === FREE)),
    ])
  }

  run(): Optimised {
    const { problem, objective } = this.job
    this.tryHeuristics()
    if (objective === 'crownJewels') this.shieldJewels()
    else if (this.best?.largestCluster !== 0 || this.job.goal.kind === 'target')
      this.contain(problem)

    const polisher = new Polisher(problem, this.job, this.random, this.effort.part(1))
    const answer = polisher.finish(this.answers, (better) => this.observer.onImproved(better))
    const chokepoints = orderByBenefit(problem, answer.chokepoints)
    const curve = envelope(this.points.concat(prefixCurve(problem, chokepoints)), answer)
    return { ...answer, chokepoints, curve }
  }

  /** Keeps a placement if it meets the goal. */
  private consider(chokepoints: number[]): Answer {
    const { problem, goal } = this.job
    const answer = answerOf(problem, chokepoints)
    const valid =
      goal.kind === 'budget'
        ? fitsBudget(answer.cost, goal.budget)
        : answer.largestCluster <= goal.maxCluster
    if (!valid) return answer
    this.answers.push(answer)
    if (!this.best || compareAnswers(this.job, answer, this.best) < 0) {
      this.observer.onImproved((this.best = answer))
    }
    return answer
  }

  private tryHeuristics(): void {
    const { problem, goal, seed, lane } = this.job
    const { graph, statuses } = problem
    for (const start of this.starts) this.consider(start)
    const orders = [deg(problem, goal, { seed })]
    const { largestCluster } = this.consider(orders[0])
    // Only this leaves no cluster at all, and a core cannot express it.
    if (largestCluster <= 1 || !this.best) {
      this.consider(Array.from(statuses.keys()).filter((host) => statuses[host] !== EXCLUDED))
    }

    const picks = orders[0].length - fixedChokepoints(problem).length
    const steps = picks * (graph.nodeCount + graph.neighbours.length)
    if (lane === 0 && steps <= Math.max(GRD_STEPS, (SHARES.grd * this.effort.stepsLeft()) / 4)) {
      orders.push(grd(problem, goal, { seed }))
      this.consider(orders[1])
    }
    for (const order of orders) {
      for (const point of prefixCurve(problem, order)) this.points.push(point)
      this.starts.push(order)
    }
  }

  /** Returns the best cut of a search from the starts. */
  private search(reduction: Reduction, goal: Goal, aim: Aim, effort: Effort): Cut {
    const { core, hosts, taken, spare } = reduction
    const cap = goal.kind === 'target' ? goal.maxCluster : Infinity
    const placementOf = (cut: Cut): number[] => taken.concat(cut.map((choice) => hosts[choice]))
    const search = new Search({ core, aim, spare, cap }, this.random, effort, ({ cut }) => {
      this.consider(placementOf(cut))
    })
    const choiceOf = new Int32Array(this.job.problem.graph.hostCount).fill(-1)
    hosts.forEach((host, choice) => (choiceOf[host] = choice))
    for (const start of this.starts) {
      search.adopt(start.map((host) => choiceOf[host]).filter((choice) => choice >= 0))
    }
    search.run()
    const { chokepoints } = this.consider(placementOf(search.best.cut))
    this.starts.splice(0, Infinity, chokepoints)
    return search.best.cut
  }

  private contain(problem: Problem): void {
    const { goal, objective } = this.job
    if (goal.kind === 'target' && goal.maxCluster === 0) return
    const reduction = reduce(problem, goal)
    const share = objective === 'traversal' ? SHARES.beforeTraversal : SHARES.search
    const proven = (): boolean =>
      objective === 'cluster' && boundedFigure(goal, this.best as Answer) <= this.observer.enough()
    this.search(reduction, goal, 'cluster', this.effort.part(share, proven))
    if (objective === 'cluster') this.fillCurve(reduction)
  }

  /** A plan's first hosts can be a poor plan by themselves, so a few smaller budgets get a search. */
  private fillCurve(reduction: Reduction): void {
    const { problem } = this.job
    const effort = this.effort.part(SHARES.curve)
    const passSteps = sizeOf(reduction.core)
    const fixedCost = answerOf(problem, [...reduction.taken]).cost
    const spent = (this.best as Answer).cost - fixedCost
    const offset = this.job.lane % 2 === 0 ? 0 : 0.5
    for (let left = CURVE_BUDGETS; left > 0 && spent > 0; left--) {
      const enough = effort.stepsLeft() / left >= CURVE_PASSES.least * passSteps
      if (effort.exhausted() || !enough) continue
      const spare = Math.min(reduction.spare, ((left - offset) / CURVE_BUDGETS) * spent + 4e-7)
      const part = effort.part(1 / left, () => part.steps > CURVE_PASSES.most * passSteps)
      this.search({ ...reduction, spare }, { kind: 'budget', budget: spare }, 'cluster', part)
      const order = orderByBenefit(problem, this.starts[0])
      for (const point of prefixCurve(problem, order)) this.points.push(point)
    }
  }

  /** First the least exposure, then the best containment that the rest of the budget buys. */
  private shieldJewels(): void {
    const { problem, goal } = this.job
    const starts = this.starts.slice()
    this.search(reduce(problem, goal, true), goal, 'crownJewels', this.effort.part(SHARES.jewels))
    const statuses = problem.statuses.slice()
    const polisher = new Polisher(problem, this.job, this.random, this.effort)
    for (const host of polisher.strip(answerOf(problem, this.starts[0]), Infinity).chokepoints) {
      if (statuses[host] === FREE) statuses[host] = REQUIRED
    }
    this.starts.push(...starts)
    this.contain({ ...problem, statuses })
  }
}

/** The goal must be feasible. */
export function optimise(job: Job, effort: Effort, observer: Observer): Optimised {
  return new Lane(job, effort, observer).run()
}
