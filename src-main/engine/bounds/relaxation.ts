// The linear programme over tree cuts. The solver only suggests: every bound is checked here.
import { Random } from '../random.ts'
import type { Effort } from '../effort.ts'
import type { Part } from './parts.ts'
import { provenUnits } from './prices.ts'
import { TreeCuts, type TreeCut } from './tree-cuts.ts'

/** A round adds cuts until they hold this many entries in all, between two limits on their number. */
const ROUND = { entries: 6000, fewestCuts: 15, mostCuts: 100 }
/** A cut is added only if it is violated by this much. */
const VIOLATION = 0.01
/** A cut is dropped once it has played no part in this many solutions running. */
const MOST_IDLE = 6
/** Rounds end when this many in a row have each gained less than TAILING_GAIN of a typical price. */
const TAILING_ROUNDS = 3
const TAILING_GAIN = 0.03

/** How far each new cut lengthens its nodes towards being met, to steer the next ones elsewhere. */
const STEERING = 0.3
/** What the solver takes, in arcs. */
const WORK = { solve: 100_000, entry: 40, iteration: 5000, entryInIteration: 0.5 }
/** Values this close to 0 or 1 are whole. */
const WHOLE = 1e-6

export interface LpSolution {
  values: Float64Array
  /** One for each cut, written as: the sum of value times shed over excess is at least 1. */
  duals: Float64Array
  iterations: number
}

/** Minimises the cost of values within their ranges, subject to the cuts. */
export interface Solver {
  addCuts(cuts: readonly TreeCut[]): void
  /** `places` is ascending. Later cuts move up. */
  dropCuts(places: number[]): void
  setRanges(lower: Float64Array, upper: Float64Array): void
  /** Null if it failed, was stopped, or ran out of iterations. */
  solve(mostIterations: number): LpSolution | null
  close(): void
}

export type OpenSolver = (costs: Float64Array) => Solver

export interface Relaxed {
  /** Proven, in units. */
  bound: number
  values: Float64Array
  /** Whether no violated cut was left. */
  complete: boolean
}

/** How far a value is from being whole. */
export function doubtOf(value: number): number {
  const doubt = Math.min(value, 1 - value)
  return doubt < WHOLE ? 0 : doubt
}

export class Relaxation {
  private readonly part: Part
  private readonly solver: Solver
  private readonly treeCuts: TreeCuts
  private readonly roots: number[]
  private nextRoot = 0
  private rows: { cut: TreeCut; idle: number }[] = []
  /** The solver sees prices divided by this, the mean price. */
  private readonly scale: number
  private readonly lower: Float64Array
  private readonly upper: Float64Array

  constructor(part: Part, openSolver: OpenSolver) {
    const finite = part.units.filter(Number.isFinite)
    this.part = part
    this.scale = finite.reduce((sum, price) => sum + price, 0) / finite.length
    this.solver = openSolver(part.units.map((it) => (it === Infinity ? 0 : it / this.scale)))
    this.treeCuts = new TreeCuts(part)
    this.roots = Array.from(part.nodes.keys()).filter((node) => !part.loose[node])
    new Random(1).shuffle(this.roots)
    this.lower = new Float64Array(part.nodes.length)
    this.upper = new Float64Array(part.nodes.length)
  }

  close(): void {
    this.solver.close()
  }

  /** Adds violated cuts until there are none or they stop helping. Null if the solver gave up. */
  solve(
    fixed: { taken: number[]; spared: number[] },
    enough: number,
    effort: Effort,
  ): Relaxed | null {
    this.setRanges(fixed.taken, fixed.spared)
    let relaxed: Relaxed | null = null
    let best = -Infinity
    for (let tailing = 0; ;) {
      if (this.rows.some(({ cut }) => !this.canMeet(cut))) {
        return { bound: Infinity, values: this.upper, complete: true }
      }
      const solution = this.runSolver(effort)
      if (!solution) return relaxed
      const { value, magnitude } = this.lagrangian(solution.duals)
      const { values } = solution
      const bound: number = Math.max(relaxed?.bound ?? 0, provenUnits(value, magnitude))
      relaxed = { bound, values, complete: false }
      tailing = value < best + TAILING_GAIN * this.scale ? tailing + 1 : 0
      best = Math.max(best, value)
      if (bound >= enough || effort.exhausted()) return relaxed
      if (tailing >= TAILING_ROUNDS && values.some(doubtOf)) return relaxed

      const cuts = this.violatedCuts(values, effort)
      if (effort.exhausted()) return relaxed
      if (cuts.length === 0) return { bound, values, complete: true }
      this.dropIdleCuts(solution.duals, tailing === 0)
      this.solver.addCuts(cuts)
      this.rows.push(...cuts.map((cut) => ({ cut, idle: 0 })))
    }
  }

  private runSolver(effort: Effort): LpSolution | null {
    const entries = this.rows.reduce((sum, { cut }) => sum + cut.nodes.length, this.lower.length)
    const perIteration = WORK.iteration + entries * WORK.entryInIteration
    const allowed = Math.max(1, Math.ceil(effort.stepsLeft() / perIteration))
    const solution = this.solver.solve(allowed)
    const iterations = solution?.iterations ?? allowed
    effort.spend(WORK.solve + entries * WORK.entry + iterations * perIteration)
    return solution
  }

  private setRanges(taken: number[], spared: number[]): void {
    const { lower, upper } = this
    lower.fill(0)
    this.part.units.forEach((price, node) => (upper[node] = price === Infinity ? 0 : 1))
    for (const node of taken) lower[node] = 1
    for (const node of spared) upper[node] = 0
    this.solver.setRanges(lower, upper)
  }

  private canMeet({ nodes, sheds, excess }: TreeCut): boolean {
    for (let at = 0; at < nodes.length && excess > 0; at++)
      excess -= sheds[at] * this.upper[nodes[at]]
    return excess <= 0
  }

  /** A true bound for any duals at all, so the solver's tolerances cannot make it false. */
  private lagrangian(duals: Float64Array): { value: number; magnitude: number } {
    const { units } = this.part
    const loads = new Float64Array(units.length)
    let demand = 0
    this.rows.forEach(({ cut: { nodes, sheds, excess } }, row) => {
      if (!(duals[row] > 0)) return
      const dual = duals[row] * this.scale
      demand += dual
      for (let at = 0; at < nodes.length; at++) loads[nodes[at]] += (dual * sheds[at]) / excess
    })
    let value = demand
    let magnitude = demand
    units.forEach((price, node) => {
      if ((loads[node] > price ? this.upper[node] : this.lower[node]) === 0) return
      value += price - loads[node]
      magnitude += price + loads[node]
    })
    return { value, magnitude }
  }

  private violatedCuts(values: Float64Array, effort: Effort): TreeCut[] {
    const { roots } = this
    const lengths = values.map((value) => Math.max(0, value))
    const cuts: TreeCut[] = []
    let entries = 0
    const wantsMore = (): boolean =>
      cuts.length < (entries < ROUND.entries ? ROUND.mostCuts : ROUND.fewestCuts) &&
      !effort.exhausted()
    for (let tried = 0; tried < roots.length && wantsMore(); tried++) {
      const root = roots[this.nextRoot++ % roots.length]
      if (lengths[root] >= 1 - VIOLATION) continue
      const cut = this.treeCuts.find(root, lengths, 1 - VIOLATION, effort)
      if (!cut) continue
      cuts.push(cut)
      entries += cut.nodes.length
      const squares = cut.sheds.reduce((sum, shed) => sum + (shed / cut.excess) ** 2, 0)
      const step = (STEERING * (1 - cut.length)) / squares
      cut.nodes.forEach((node, at) => (lengths[node] += (step * cut.sheds[at]) / cut.excess))
    }
    return cuts
  }

  private dropIdleCuts(duals: Float64Array, mayDrop: boolean): void {
    this.rows.forEach((row, place) => (row.idle = duals[place] > 0 ? 0 : row.idle + 1))
    if (!mayDrop) return
    const places = Array.from(this.rows.keys()).filter((place) => this.rows[place].idle > MOST_IDLE)
    if (places.length === 0) return
    this.solver.dropCuts(places)
    this.rows = this.rows.filter(({ idle }) => idle <= MOST_IDLE)
  }
}
