// One lane: a thread's whole job, from a problem to its best placement and a curve of cheaper ones.
import { orderByBenefit } from '../analysis/order.ts'
import { largestCluster } from '../clusters.ts'
import { deg } from '../heuristics/deg.ts'
import { prefixCurve } from '../metrics/curve.ts'
import { FREE, REQUIRED, totalCost, type CurvePoint, type Problem } from '../problem.ts'
import { Random } from '../random.ts'
import { boundedFigure, compareAnswers, type Answer, type Wish } from './answer.ts'
import { sizeOf, type Cut } from './core/core.ts'
import type { Effort } from './effort.ts'
import { envelope } from './envelope.ts'
import { IdleFinder } from './idle.ts'
import { Judge } from './judge.ts'
import type { Question } from './search/lineage.ts'
import { everyAllowedHost, heuristicOrders, obeyStatuses } from './openings.ts'
import { polish, type Workshop } from './polish.ts'
import { COST_SLACK, reduce, type Reduction } from './core/reduce.ts'
import { Search } from './search/search.ts'
import { drawVersions } from './core/versions.ts'

export interface Job extends Wish {
  problem: Problem
  seed: number
  /** Lanes of one seed search differently. Lane 0 is the one that also matches GRD. */
  lane: number
  /** Earlier placements, which need not obey the statuses or meet the goal. */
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

/** Shares of the effort that is left when a stage starts. Polishing gets the rest. */
const SHARES = { main: 0.92, opening: 0.15, jewels: 0.6, hubs: 0.5, curve: 0.6 }
const HUB_SURPLUS = 2
const CURVE_BUDGETS = 5
/** The passes over the core that each of them gets. */
const CURVE_PASSES = { least: 40, most: 1000 }

class Lane {
  private readonly job: Job
  private readonly effort: Effort
  private readonly observer: Observer
  private readonly shop: Workshop
  private readonly starts: number[][]
  /** The placements that meet the goal, to choose from at the end. */
  private readonly answers: Answer[] = []
  private best: Answer | undefined
  private readonly points: CurvePoint[][] = []

  constructor(job: Job, effort: Effort, observer: Observer) {
    const { problem } = job
    this.job = job
    this.effort = effort
    this.observer = observer
    this.starts = job.starts.map((start) => obeyStatuses(problem, start))
    this.shop = {
      problem,
      wish: job,
      judge: new Judge(problem, job),
      idle: new IdleFinder(problem, effort),
      random: new Random(job.seed, job.lane),
      onImproved: (answer) => this.announce(answer),
    }
  }

  run(): Optimised {
    const { problem, objective } = this.job
    this.open()
    if (objective === 'cluster') this.contain()
    else if (objective === 'crownJewels') this.shieldJewels()
    else {
      const reduction = reduce(problem, this.job.goal)
      const tight = this.search(reduction, this.starts, this.effort.part(SHARES.opening))
      if (objective === 'robust') this.withstandUnseenLinks(reduction, tight)
    }
    const answer = polish(this.shop, this.answers, this.effort.part(1))
    const chokepoints = orderByBenefit(problem, answer.chokepoints)
    const curve = envelope(this.points.flat().concat(prefixCurve(problem, chokepoints)), answer)
    return { ...answer, chokepoints, curve }
  }

  private announce(answer: Answer | null): void {
    if (!answer || (this.best && compareAnswers(this.job, answer, this.best) >= 0)) return
    this.observer.onImproved((this.best = answer))
  }

  private consider(chokepoints: number[]): void {
    const answer = this.shop.judge.admit(chokepoints)
    if (answer) this.answers.push(answer)
    this.announce(answer)
  }

  private open(): void {
    const { problem, goal, lane, objective } = this.job
    const admit = (order: number[]): void => {
      this.consider(order)
      if (objective === 'cluster') this.points.push(prefixCurve(problem, order))
    }
    this.starts.forEach(admit)
    for (const order of heuristicOrders(problem, goal, lane === 0, this.effort)) {
      admit(order)
      this.starts.push(order)
    }
    // Only hardening every host leaves no cluster at all, which a core cannot express.
    const everyHost = everyAllowedHost(problem)
    const couldServe = goal.kind === 'budget' || goal.maxCluster === 0
    if (couldServe && everyHost.length === problem.graph.hostCount) this.consider(everyHost)
  }

  /** Considers the best placement that a search finds, and returns it. */
  private search(
    { core, hosts, taken, spare }: Reduction,
    starts: number[][],
    effort: Effort,
    variation: Partial<Question> = {},
  ): number[] {
    const { problem, goal, objective } = this.job
    const { judge, idle, random } = this.shop
    const cap = goal.kind === 'target' ? goal.maxCluster : Infinity
    const question: Question = { core, versions: [core], aim: 'cluster', spare, cap, ...variation }
    const placementOf = (cut: Cut): number[] => taken.concat(cut.map((choice) => hosts[choice]))
    const search = new Search(question, random, effort, ({ cut }) => {
      const answer = judge.admit(placementOf(cut))
      this.announce(answer && variation.versions ? judge.examine(answer) : answer)
    })
    const choiceOf = new Int32Array(problem.graph.hostCount).fill(-1)
    hosts.forEach((host, choice) => (choiceOf[host] = choice))
    for (const start of starts) {
      search.adopt(start.map((host) => choiceOf[host]).filter((choice) => choice >= 0))
    }
    search.run()

    const found = placementOf(search.best.cut)
    const guardJewels = objective === 'crownJewels'
    const lean = variation.versions
      ? found
      : idle.strip(found, { cap: largestCluster(problem.graph, found), guardJewels })
    this.consider(lean)
    return lean
  }

  private contain(): void {
    const { problem, goal } = this.job
    if (goal.kind === 'target' ? goal.maxCluster === 0 : this.best?.largestCluster === 0) return
    const isEnough = (): boolean =>
      this.best !== undefined && boundedFigure(goal, this.best) <= this.observer.enough()
    const reduction = reduce(problem, goal)
    this.search(reduction, this.starts, this.effort.part(SHARES.main, isEnough))
    this.fillCurve(reduction, (this.best as Answer).chokepoints)
  }

  /**
   * A plan's first hosts can be a poor plan by themselves, so a few smaller budgets get a search.
   * Under a target the first is the plan's own cost, which may buy a smaller cluster still.
   */
  private fillCurve(reduction: Reduction, plan: number[]): void {
    const { problem, goal, lane } = this.job
    const effort = this.effort.part(SHARES.curve)
    const passSteps = sizeOf(reduction.core)
    const spent = totalCost(problem, plan) - totalCost(problem, reduction.taken)
    const offset = ((goal.kind === 'budget' ? 1 : 0) + (lane % 2)) / 2
    for (let left = CURVE_BUDGETS; left > offset && spent > 0 && !effort.exhausted(); left--) {
      if (effort.stepsLeft() / left < CURVE_PASSES.least * passSteps) continue
      const spare = (spent * (left - offset)) / CURVE_BUDGETS + COST_SLACK
      const part: Effort = effort.part(1 / left, () => part.steps > CURVE_PASSES.most * passSteps)
      plan = this.search(reduction, [plan], part, { spare, cap: Infinity })
      this.points.push(prefixCurve(problem, orderByBenefit(problem, plan)))
    }
  }

  /** First the least exposure, then the best containment that the rest of the budget buys. */
  private shieldJewels(): void {
    const { problem, goal } = this.job
    const { effort, starts } = this
    const aim = 'crownJewels'
    const found = this.search(reduce(problem, goal, true), starts, effort.part(SHARES.jewels), {
      aim,
    })
    const statuses = problem.statuses.slice()
    for (const host of this.shop.idle.strip(found, { cap: Infinity, guardJewels: true })) {
      if (statuses[host] === FREE) statuses[host] = REQUIRED
    }
    this.search(
      reduce({ ...problem, statuses }, goal),
      [found, ...starts],
      effort.part(SHARES.main),
    )
  }

  private withstandUnseenLinks(reduction: Reduction, tight: number[]): void {
    const effort = this.effort.part(SHARES.main)
    if (effort.exhausted()) return
    const { problem } = this.job
    const versions = drawVersions(problem, reduction, tight, this.shop.random, effort)
    // Trimming too many hubs on all versions at once gives a start that owes nothing to luck.
    const budget = totalCost(problem, reduction.taken) + HUB_SURPLUS * reduction.spare
    const hubs = deg(problem, { kind: 'budget', budget }, { seed: 0 })
    this.search(reduction, [hubs], effort.part(SHARES.hubs), { versions })
    this.search(reduction, [tight, ...this.starts], effort.part(1), { versions })
  }
}

/** The goal must be feasible. */
export function optimise(job: Job, effort: Effort, observer: Observer): Optimised {
  return new Lane(job, effort, observer).run()
}
