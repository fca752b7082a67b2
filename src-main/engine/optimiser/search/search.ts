// The anytime search on one core. It shares its effort among the tactics, and restarts when stuck.
import type { Random } from '../../random.ts'
import { anneal, NEVER } from '../moves/anneal.ts'
import { sizeOf, type Cut } from '../core/core.ts'
import type { Effort } from '../effort.ts'
import { Exchange } from '../moves/exchange.ts'
import { exhaust, MOST_CHOICES_TO_EXHAUST } from './exhaust.ts'
import { hasTarget, improves, Lineage, type Priced, type Question } from './lineage.ts'
import { Tactics } from './tactics.ts'

const TACTICS = ['gains', 'regions', 'rebuild', 'wall', 'anneal', 'sweep'] as const
type Tactic = (typeof TACTICS)[number]
type Shares = Record<Tactic, number>

interface Account {
  name: Tactic
  /** The steps that it has had, over its share. The lowest goes next. */
  debt: number
  /** From 0 to 1: how often it has succeeded of late. */
  form: number
}

/** Annealing suits many clusters near the cap. The others suit chipping at a single large one. */
const SHARES = {
  fragments: { gains: 1, regions: 0.7, rebuild: 0.5, wall: 0.1, anneal: 10, sweep: 0.1 },
  fewFragments: { gains: 1.5, regions: 1, rebuild: 0.7, wall: 0.2, anneal: 2, sweep: 0.1 },
  giant: { gains: 1, regions: 2, rebuild: 0.7, wall: 0.7, anneal: 0.7, sweep: 0.02 },
  versions: { gains: 3, regions: 1, rebuild: 0, wall: 0, anneal: 0, sweep: 0 },
  crownJewels: { gains: 1, regions: 1, rebuild: 1, wall: 0.2, anneal: 0, sweep: 0 },
} satisfies Record<string, Shares>
/** Fragments: the squares of all cluster sizes add up to this many times that of the largest. */
const FRAGMENTED = 1.5
const FEW_NODES = 80
/** A tactic's share grows by up to this factor while it keeps succeeding. */
const MOST_FAVOUR = 4
/** A lineage ends after this many passes without success, if that is also half its life. */
const STALE_PASSES = 1500
/** Among fragments it gets longer: one annealing can take more, and is a fresh start in itself. */
const STALE_FRAGMENT_PASSES = 25_000
/** The search ends after so many steps without success, and more for each choice. */
const PATIENCE = { steps: 5e6, passesPerChoice: 1000 }
const TYPICAL_TURN_PASSES = 10
const STEPS_PER_TURN = 5000

export class Search {
  best: Priced
  private readonly question: Question
  private readonly random: Random
  private readonly effort: Effort
  private readonly onImproved: (best: Priced) => void
  private readonly whole: Exchange
  private readonly passSteps: number
  private lineage: Lineage
  /** In steps: when the lineage began, when it last improved, and when the best last did. */
  private readonly times = { born: 0, advanced: 0, improved: 0 }

  constructor(
    question: Question,
    random: Random,
    effort: Effort,
    onImproved: (best: Priced) => void = () => {},
  ) {
    this.question = question
    this.random = random
    this.effort = effort
    this.onImproved = onImproved
    this.passSteps = question.versions.length * sizeOf(question.core)
    this.whole = new Exchange(question.versions, question.aim, random, effort)
    this.lineage = new Lineage(question, this.whole, random)
    this.best = this.lineage.best
  }

  /** Takes up any cut, repaired to meet the goal. */
  adopt(cut: Cut): void {
    const { question, random, effort } = this
    const how = { cap: question.cap, spare: NEVER, steps: 0, hot: 0, cold: 0 }
    const repaired = hasTarget(question)
      ? anneal(question.core, cut, how, random, effort).cheapest
      : cut
    this.attempt(() => this.lineage.offer(repaired))
  }

  run(): void {
    const { question, effort, times } = this
    if (question.core.choices <= MOST_CHOICES_TO_EXHAUST) {
      this.best = exhaust(question, this.whole, this.best)
      return
    }
    const tactics = new Tactics(question, this.whole, this.random, effort)
    const turnSteps = TYPICAL_TURN_PASSES * this.passSteps
    const accounts: Account[] = TACTICS.map((name) => ({ name, debt: 0, form: 0.5 }))
    const patience =
      PATIENCE.steps + PATIENCE.passesPerChoice * question.core.choices * this.passSteps
    while (!effort.exhausted() && !this.isPerfect() && effort.steps - times.improved < patience) {
      const shares = this.shares()
      // Counting the turn to come lets the tactics with large shares go first.
      const debtAfter = ({ name, debt }: Account): number => debt + turnSteps / shares[name]
      const account = accounts.reduce((a, b) => (debtAfter(b) < debtAfter(a) ? b : a))
      const began = effort.steps
      const succeeded = this.attempt(() => tactics[account.name](this.lineage))
      effort.spend(STEPS_PER_TURN)
      account.form += (Number(succeeded) - account.form) / 3
      const favour = 1 + (MOST_FAVOUR - 1) * account.form
      account.debt += (effort.steps - began) / (shares[account.name] * favour)
      if (this.isStale()) this.restart(tactics)
    }
  }

  private shares(): Shares {
    if (this.question.aim === 'crownJewels') return SHARES.crownJewels
    if (this.question.versions.length > 1) return SHARES.versions
    const { harm, severity, cut } = this.lineage.best
    if (harm < FRAGMENTED * severity ** 2) return SHARES.giant
    return cut.length < FEW_NODES ? SHARES.fewFragments : SHARES.fragments
  }

  /** Whether a change to the lineage improved it. */
  private attempt(change: () => void): boolean {
    const { question, lineage, times, effort } = this
    const before = lineage.best
    change()
    if (improves(question, lineage.best, before)) times.advanced = effort.steps
    if (improves(question, lineage.best, this.best)) {
      times.improved = effort.steps
      this.onImproved((this.best = lineage.best))
    }
    return improves(question, lineage.best, before)
  }

  private isPerfect(): boolean {
    const { question, best } = this
    if (hasTarget(question)) return best.cost === 0
    return best.severity <= (question.aim === 'cluster' ? question.core.floor : 0)
  }

  private isStale(): boolean {
    const { born, advanced } = this.times
    const idle = this.effort.steps - advanced
    const worthIt = this.effort.stepsLeft() > advanced - born
    const passes = this.shares() === SHARES.fragments ? STALE_FRAGMENT_PASSES : STALE_PASSES
    return worthIt && idle > Math.max(advanced - born, passes * this.passSteps)
  }

  /** Crosses the lineage with the best cut of all. Unless that helps, a new lineage begins. */
  private restart(tactics: Tactics): void {
    const { question, times, effort } = this
    const began = effort.steps
    this.attempt(() => tactics.recombine(this.lineage, this.best.cut))
    if (times.improved > began) return
    this.lineage = new Lineage(question, this.whole, this.random)
    if (hasTarget(question)) this.lineage.offer(this.lineage.best.cut)
    times.born = times.advanced = effort.steps
  }
}
