// The optimiser on all threads: independent lanes of search, beside the proof of a lower bound.
import { bestSolution, compareSolutions, type Solution } from '../../engine/optimiser/solution.ts'
import type { Allowance } from '../../engine/effort.ts'
import { envelope } from '../../engine/optimiser/envelope.ts'
import type { Optimised } from '../../engine/optimiser/optimise.ts'
import type { CurvePoint, Goal, Objective, Problem } from '../../engine/problem.ts'
import { figureOf, judge, type Purpose } from '../../engine/purpose.ts'
import { runTask } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'
import { runBound, sharedAchieved } from './bounds.ts'

export interface OptimiserOptions {
  seed: number
  seconds: number
  /** Millions of steps, in place of `seconds`. A seed then reproduces on any number of threads. */
  work?: number
  /** What a budget is spent on. A target is always met at the least cost. */
  objective?: Objective
  /** Earlier placements to build on. The result is no worse than those that are still valid. */
  starts?: number[][]
  /** Under a clock: runs once on the proof's thread, when that is done, and takes from the search. */
  meanwhile?(best: CurvePoint): Promise<unknown>
  onImproved?(best: CurvePoint & { chokepoints: number[] }): void
}

export interface OptimiserResult {
  /** Hardened and required hosts first, then the most useful. */
  chokepoints: number[]
  /** Proven: of the largest cluster under a budget, of the cost under a target. */
  lowerBound: number
  /** Proven, for a budget spent on the crown jewels. */
  exposureBound?: number
  /** Falls all the way to this plan. Each point is a placement that was found. */
  curve: CurvePoint[]
}

const FIXED_WORK_LANES = 2
/** Every lane holds its own kernel, so beyond two they may have only this many links in all. */
const LINKS_IN_ALL_LANES = 10_000_000
/** Shares of the time. A lone thread searches first, so that the bound has a figure to prove. */
const SHARES = { bound: 0.5, loneOpening: 0.1, briefBound: 0.2 }
/** However busy the machine, the first seconds yield about a tenth of their usual work. */
const GUARANTEED_SECONDS = 3
const LEAST_STEPS_PER_SECOND = 2e7
const PROGRESS_MILLISECONDS = 200

function purposeOf(goal: Goal, { objective = 'cluster' }: OptimiserOptions): Purpose {
  if (goal.kind === 'budget') return { goal, objective }
  return { goal, objective: goal.kind === 'exposure' ? 'crownJewels' : 'cluster' }
}

class Optimiser {
  private readonly problem: Problem
  private readonly purpose: Purpose
  private readonly options: OptimiserOptions
  private readonly run: Run
  private readonly started = Date.now()
  private readonly achieved = sharedAchieved()
  private readonly enough = new Float64Array(new SharedArrayBuffer(8)).fill(-1)
  private lowerBound = 0
  private best: Solution | undefined
  /** By lane, so that ties fall the same way however the threads are scheduled. */
  private readonly results: Optimised[] = []

  constructor(problem: Problem, goal: Goal, options: OptimiserOptions, run: Run) {
    this.problem = problem
    this.purpose = purposeOf(goal, options)
    this.options = options
    this.run = run
  }

  async byWork(work: number): Promise<void> {
    const starts = await this.prove(0)
    const lanes = Array.from({ length: FIXED_WORK_LANES }, (_, lane) => lane)
    let done = 0
    const takeTurns = async (): Promise<void> => {
      for (let lane = lanes.shift(); lane !== undefined; lane = lanes.shift()) {
        await this.search(lane, { work: work / FIXED_WORK_LANES }, starts)
        this.run.progress?.(++done / FIXED_WORK_LANES)
      }
    }
    await Promise.all(Array.from({ length: this.run.threads }, takeTurns))
  }

  async byClock(): Promise<void> {
    const { seconds } = this.options
    const deadline = this.started + 1000 * seconds
    const leastSteps = LEAST_STEPS_PER_SECOND * Math.min(seconds, GUARANTEED_SECONDS)
    const roomFor = Math.max(2, Math.floor(LINKS_IN_ALL_LANES / this.problem.graph.linkCount))
    const others = Math.min(this.run.threads, roomFor) - 1
    const isProofWorthTime = others > 0 && this.isBounded()
    const proveThenSearch = async (): Promise<void> => {
      if (others === 0) {
        const early = this.started + 1000 * SHARES.loneOpening * seconds
        await this.search(0, { deadline: early, leastSteps })
      }
      const optimal = await this.prove(
        seconds * (isProofWorthTime ? SHARES.bound : SHARES.briefBound),
      )
      if (this.best) await this.options.meanwhile?.(this.best)
      const isOver = this.isProven() || this.run.stop?.aborted || Date.now() >= deadline
      const isNews = optimal.length > 0 && this.achieved[0] > this.lowerBound
      if (isOver && !isNews) return
      const starts = this.best ? [...optimal, this.best.chokepoints] : optimal
      await this.search(Math.max(1, others), { deadline }, starts)
    }
    const lanes = Array.from({ length: others }, (_, lane) =>
      this.search(lane, { deadline, leastSteps }),
    )
    const tell = (): void =>
      this.run.progress?.(Math.min(1, (Date.now() - this.started) / (1000 * seconds)))
    const timer = setInterval(tell, PROGRESS_MILLISECONDS)
    await Promise.all([...lanes, proveThenSearch()]).finally(() => clearInterval(timer))
  }

  result(): OptimiserResult {
    const best = bestSolution(this.purpose, this.results)
    const figure = figureOf(this.purpose)
    const lines = this.isBounded() || figure !== 'largestCluster' ? this.results : [best]
    const curve = envelope(
      lines.flatMap((result) => result.curve),
      best,
      figure,
    )
    const jewelBound = this.results.reduce((most, it) => Math.max(most, it.jewelBound ?? 0), 0)
    const lowerBound = figure === 'jewelReach' ? jewelBound : this.lowerBound
    const result = { chokepoints: best.chokepoints, lowerBound, curve }
    return figure === 'exposure' ? { ...result, exposureBound: jewelBound } : result
  }

  /** Whether the lower bound speaks of the figure that the search minimises. */
  private isBounded(): boolean {
    return this.purpose.objective === 'cluster'
  }

  private isProven(): boolean {
    return this.isBounded() && this.achieved[0] <= this.lowerBound
  }

  private async search(lane: number, allowance: Allowance, more: number[][] = []): Promise<void> {
    const { problem, purpose, enough } = this
    const { seed, starts = [] } = this.options
    const job = { ...purpose, problem, seed, lane, starts: [...starts, ...more] }
    const { signal, stop } = this.run
    const onReport = (solution: Solution): void => this.note(solution)
    const result = await runTask('search', { job, allowance, enough }, { signal, stop, onReport })
    this.note((this.results[lane] = result))
  }

  /** Returns the optimal placement, if the proof came upon one. */
  private async prove(seconds: number): Promise<number[][]> {
    const { problem, purpose, achieved } = this
    const repeatable = this.options.work !== undefined
    const onBound = (lowerBound: number): void => {
      this.lowerBound = this.enough[0] = Math.max(this.lowerBound, lowerBound)
      this.releaseIfProven()
    }
    const run = { ...this.run, threads: 1, progress: undefined }
    const proof = await runBound(
      problem,
      purpose.goal,
      { seconds, achieved, repeatable, onBound },
      run,
    )
    onBound(proof.lowerBound)
    return proof.chokepoints ? [proof.chokepoints] : []
  }

  private note(solution: Solution): void {
    this.achieved[0] = Math.min(
      this.achieved[0],
      judge({ ...this.purpose, objective: 'cluster' }, solution).achieved,
    )
    this.releaseIfProven()
    if (this.best && compareSolutions(this.purpose, solution, this.best) >= 0) return
    this.best = solution
    this.options.onImproved?.(solution)
  }

  /** Under a clock, one optimal lane ends the search in all. Fixed work must not hang on timing. */
  private releaseIfProven(): void {
    if (this.options.work === undefined && this.isProven()) this.enough[0] = Infinity
  }
}

/** The goal must be feasible. Returns early once the solution is proven, or nothing more is found. */
export async function runOptimiser(
  problem: Problem,
  goal: Goal,
  options: OptimiserOptions,
  run: Run,
): Promise<OptimiserResult> {
  // If one thread fails, the others must not run on.
  const ended = new AbortController()
  const signal = AbortSignal.any(run.signal ? [run.signal, ended.signal] : [ended.signal])
  const optimiser = new Optimiser(problem, goal, options, { ...run, signal })
  try {
    await (options.work === undefined ? optimiser.byClock() : optimiser.byWork(options.work))
    return optimiser.result()
  } finally {
    ended.abort()
  }
}
