// One line of descent within a search: its best cut, and recent others to combine it with.
import type { Random } from '../../random.ts'
import { costOf, everyChoice, type Core, type Cut } from '../core/core.ts'
import { isNoWorse, type Aim, type Exchange, type Judged } from '../moves/exchange.ts'
import { GENTLE } from '../moves/harm.ts'
import { regrow } from '../moves/regrow.ts'

export interface Question {
  core: Core
  /** What cuts are judged on: the core alone, or copies of it with links that may yet turn up. */
  versions: Core[]
  aim: Aim
  /** Under a budget, what a cut may cost. Otherwise infinite. */
  spare: number
  /** Under a target, the largest cluster allowed, which is at least the floor. Otherwise infinite. */
  cap: number
}

export interface Priced extends Judged {
  cost: number
}

const RECENT_CUTS = 8

export function hasTarget({ cap }: Question): boolean {
  return cap !== Infinity
}

export function canAnneal({ aim, versions }: Question): boolean {
  return aim === 'cluster' && versions.length === 1
}

/** The most that counts as cheaper than `cost`, clear of rounding errors. */
function cheaperThan(cost: number): number {
  return cost * (1 - 1e-12) - 5e-7
}

export function improves(question: Question, next: Priced, best: Priced): boolean {
  return hasTarget(question) ? next.cost <= cheaperThan(best.cost) : next.severity < best.severity
}

export class Lineage {
  /** Always meets the goal. */
  best: Priced
  readonly recent: Cut[] = []
  private readonly question: Question
  private readonly whole: Exchange
  private readonly random: Random

  /** Starts from cutting nothing, or under a target from cutting everything. */
  constructor(question: Question, whole: Exchange, random: Random) {
    this.question = question
    this.whole = whole
    this.random = random
    this.best = this.price([])
    if (this.best.severity > question.cap) this.best = this.price(everyChoice(question.core))
  }

  /** The budget to search within. Under a target that is anything cheaper than the best. */
  get spare(): number {
    return hasTarget(this.question) ? cheaperThan(this.best.cost) : this.question.spare
  }

  /** Trims any cut to the goal. It replaces the best even on a tie, so that plateaus get crossed. */
  offer(cut: Cut): void {
    const { question, best, recent } = this
    let next = this.price(cut)
    recent.push(next.cut)
    if (recent.length > RECENT_CUTS) recent.shift()
    if (next.severity > question.cap) return
    if (hasTarget(question)) {
      const how = { harm: GENTLE, spare: 0, cap: question.cap, pace: 0.2, noise: 0.1 } as const
      next = this.price(regrow(this.whole.forests, cut, how, this.random))
    }
    const ties = !improves(question, best, next) && isNoWorse(next, best)
    if (ties || improves(question, next, best)) this.best = next
  }

  private price(cut: Cut): Priced {
    const judged = this.whole.fit(cut, this.question.spare)
    return { ...judged, cost: costOf(this.question.core, judged.cut) }
  }
}
