// One lane: a thread's whole job, from a problem to its best placement and a curve of cheaper ones.
import { orderByBenefit } from '../analysis/order.ts'
import { largestCluster } from '../clusters.ts'
import { prefixCurve } from '../metrics/curve.ts'
import {
  fixedChokepoints,
  FREE,
  REQUIRED,
  totalCost,
  type CurvePoint,
  type Problem,
} from '../problem.ts'
import { ceilingOf, figureOf, judge, outcomeOf, type Purpose } from '../purpose.ts'
import { Random } from '../random.ts'
import { compareSolutions, type Solution } from './solution.ts'
import { sizeOf } from './kernel/kernel.ts'
import type { Effort } from '../effort.ts'
import { envelope } from './envelope.ts'
import { IdleFinder } from './idle.ts'
import { Evaluator } from './evaluator.ts'
import type { Instance } from './search/population.ts'
import { everyAllowedHost, heuristicOrders, obeyStatuses } from './openings.ts'
import { shield } from './shield.ts'
import { polish, type LaneContext } from './polish.ts'
import { COST_SLACK, kernelise, placementOf, type Kernelised } from './kernel/kernelise.ts'
import { Search } from './search/search.ts'

export interface Job extends Purpose {
  problem: Problem
  seed: number
  /** Lanes of one seed search differently. Lane 0 is the one that also matches GRD. */
  lane: number
  /** Earlier placements, which need not obey the statuses or meet the goal. */
  starts: number[][]
}

export interface Observer {
  onImproved(solution: Solution): void
  /** The search may end once it reaches this largest cluster, or under a target this cost. */
  enough(): number
}

export interface Optimised extends Solution {
  curve: CurvePoint[]
  /** For crown jewels. Proven: of the exposure under a budget, of the cost under a limit on it. */
  jewelBound?: number
}

/** Shares of the effort that is left when a stage starts. Polishing gets the rest. */
const SHARES = {
  main: 0.92,
  opening: 0.15,
  shield: 0.55,
  jewels: 0.5,
  jewelCurve: 0.3,
  curve: 0.6,
}
const CURVE_BUDGETS = 5
/** The passes over the kernel that each of them gets. */
const CURVE_PASSES = { least: 40, most: 1000 }

class Lane {
  private readonly job: Job
  private readonly effort: Effort
  private readonly observer: Observer
  private readonly context: LaneContext
  private readonly starts: number[][]
  /** The placements that meet the goal, to choose from at the end. */
  private readonly solutions: Solution[] = []
  private best: Solution | undefined
  private readonly points: CurvePoint[][] = []

  constructor(job: Job, effort: Effort, observer: Observer) {
    const { problem } = job
    this.job = job
    this.effort = effort
    this.observer = observer
    this.starts = job.starts.map((start) => obeyStatuses(problem, start))
    this.context = {
      problem,
      purpose: job,
      evaluator: new Evaluator(problem, job),
      idle: new IdleFinder(problem, effort),
      random: new Random(job.seed, job.lane),
      onImproved: (solution) => this.announce(solution),
    }
  }

  run(): Optimised {
    const { problem, objective } = this.job
    this.open()
    const figure = figureOf(this.job)
    let jewelBound: number | undefined
    if (figure !== 'largestCluster') jewelBound = this.shieldJewels()
    else if (objective === 'cluster') this.contain()
    else {
      const kernelised = kernelise(problem, this.job.goal)
      this.search(kernelised, this.starts, this.effort.part(SHARES.opening))
    }
    const solution = polish(this.context, this.solutions, this.effort.part(1))
    const chokepoints = orderByBenefit(problem, solution.chokepoints)
    const curve = envelope(
      this.points.flat().concat(prefixCurve(problem, chokepoints, figure)),
      solution,
      figure,
    )
    return { ...solution, chokepoints, curve, jewelBound }
  }

  private announce(solution: Solution | null): void {
    if (!solution || (this.best && compareSolutions(this.job, solution, this.best) >= 0)) return
    this.observer.onImproved((this.best = solution))
  }

  private consider(chokepoints: number[]): void {
    const solution = this.context.evaluator.admit(chokepoints)
    if (solution) this.solutions.push(solution)
    this.announce(solution)
  }

  private open(): void {
    const { problem, goal, lane, objective } = this.job
    const admit = (order: number[]): void => {
      this.consider(order)
      if (objective === 'cluster') this.points.push(prefixCurve(problem, order))
    }
    this.consider(fixedChokepoints(problem))
    this.starts.forEach(admit)
    for (const order of heuristicOrders(problem, goal, lane === 0, this.effort)) {
      admit(order)
      this.starts.push(order)
    }
    // Only hardening every host leaves no cluster at all, which a kernel cannot express.
    const everyHost = everyAllowedHost(problem)
    const couldServe = goal.kind === 'budget' || ceilingOf(goal) === 0
    if (couldServe && everyHost.length === problem.graph.hostCount) this.consider(everyHost)
  }

  /** Considers the best placement that a search finds, and returns it. */
  private search(
    kernelised: Kernelised,
    starts: number[][],
    effort: Effort,
    variation: Partial<Instance> = {},
  ): number[] {
    const { problem, goal, objective } = this.job
    const { kernel, hosts, spare } = kernelised
    const { evaluator, idle, random } = this.context
    const cap = ceilingOf(goal)
    const instance: Instance = {
      kernel,
      scenarios: [kernel],
      aim: 'largestCluster',
      spare,
      cap,
      ...variation,
    }
    const search = new Search(instance, random, effort, ({ cut }) => {
      this.announce(evaluator.admit(placementOf(kernelised, cut)))
    })
    const choiceOf = new Int32Array(problem.graph.hostCount).fill(-1)
    hosts.forEach((host, choice) => (choiceOf[host] = choice))
    for (const start of starts) {
      search.adopt(start.map((host) => choiceOf[host]).filter((choice) => choice >= 0))
    }
    search.run()

    const found = placementOf(kernelised, search.best.cut)
    const guardJewels = objective === 'crownJewels'
    const kept = instance.aim === 'largestCluster' ? largestCluster(problem.graph, found) : Infinity
    const lean = idle.strip(found, { cap: kept, guardJewels })
    this.consider(lean)
    return lean
  }

  private contain(): void {
    const { problem, goal } = this.job
    if (goal.kind === 'target' ? goal.maxCluster === 0 : this.best?.largestCluster === 0) return
    const kernelised = kernelise(problem, goal)
    const isEnough = (): boolean => this.hasReached(this.observer.enough())
    this.search(kernelised, this.starts, this.effort.part(SHARES.main, isEnough))
    this.fillCurve(kernelised, this.effort.part(SHARES.curve))
  }

  private hasReached(bound: number): boolean {
    return this.best !== undefined && judge(this.job, this.best).achieved <= bound
  }

  /**
   * A plan's first hosts can be a poor plan by themselves, so a few smaller budgets get a search.
   * Under a target the first is the plan's own cost, which may buy a lower figure still.
   */
  private fillCurve(kernelised: Kernelised, effort: Effort): void {
    const { problem, goal, lane } = this.job
    const aim = figureOf(this.job)
    let plan = (this.best as Solution).chokepoints
    const passSteps = sizeOf(kernelised.kernel)
    const spent = totalCost(problem, plan) - totalCost(problem, kernelised.taken)
    const offset = ((goal.kind === 'budget' ? 1 : 0) + (lane % 2)) / 2
    for (let left = CURVE_BUDGETS; left > offset && spent > 0 && !effort.exhausted(); left--) {
      if (effort.stepsLeft() / left < CURVE_PASSES.least * passSteps) continue
      const spare = (spent * (left - offset)) / CURVE_BUDGETS + COST_SLACK
      const part: Effort = effort.part(1 / left, () => part.steps > CURVE_PASSES.most * passSteps)
      plan = this.search(kernelised, [plan], part, { aim, spare, cap: Infinity })
      this.points.push(prefixCurve(problem, orderByBenefit(problem, plan), aim))
    }
  }

  /** First the jewels, then the best containment that the rest of a budget buys. Returns the bound. */
  private shieldJewels(): number {
    const { problem, goal } = this.job
    const { effort } = this
    const kernelised = kernelise(problem, goal, true)
    const { bound, starts, points } = shield(problem, goal, kernelised, effort.part(SHARES.shield))
    this.points.push(points.map((hosts) => outcomeOf(problem, hosts)))
    const between = effort.part(SHARES.jewels, () => this.hasReached(bound))
    const aim = figureOf(this.job)
    const found = this.search(kernelised, [...starts, ...this.starts], between, { aim })
    this.fillCurve(kernelised, effort.part(SHARES.jewelCurve))
    if (goal.kind !== 'budget') return bound

    const statuses = problem.statuses.slice()
    for (const host of found) if (statuses[host] === FREE) statuses[host] = REQUIRED
    this.search(kernelise({ ...problem, statuses }, goal), this.starts, effort.part(SHARES.main))
    return bound
  }
}

/** The goal must be feasible. */
export function optimise(job: Job, effort: Effort, observer: Observer): Optimised {
  return new Lane(job, effort, observer).run()
}
