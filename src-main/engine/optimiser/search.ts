// The anytime search on one core: it shares its effort among a few tactics, by their success.
import type { Random } from '../random.ts'
import { anneal } from './anneal.ts'
import { contract, costOf, sizeOf, type Core, type Cut } from './core.ts'
import { drawOne, drawScale, drawShare } from './draws.ts'
import type { Effort } from './effort.ts'
import { Exchange, isNoWorse, type Aim, type Judged } from './exchange.ts'
import { GENTLE, SQUARE, STEEP } from './harm.ts'
import { cheapestBorder, findHeart, territoryOf } from './regions.ts'
import { regrow } from './regrow.ts'

const P = (globalThis as any).P ?? {}

export interface Question {
  core: Core
  aim: Aim
  /** Under a budget, what a cut may cost. Otherwise infinite. */
  spare: number
  /** Under a target, the largest cluster allowed. Otherwise infinite. */
  cap: number
}

export interface Best extends Judged {
  cost: number
}

interface Tactic {
  name: string
  play(): void
  /** The effort it has had, in steps, discounted by its successes. */
  debt: number
  /** From 0 to 1: how often it has succeeded of late. */
  form: number
}

const LEAST_SAVING = 1e-6
const ELITE_SIZE = 8
const FIRST_ANNEALING_STEPS = 3e6

export class Search {
  best: Best
  private readonly question: Question
  private readonly core: Core
  private readonly random: Random
  private readonly effort: Effort
  private readonly onImproved: (best: Best) => void
  private readonly whole: Exchange
  private readonly everything: Cut
  private readonly before: number
  private readonly elite: Cut[] = []
  private annealingSteps = FIRST_ANNEALING_STEPS
  private improvedAt = 0

  constructor(
    question: Question,
    random: Random,
    effort: Effort,
    onImproved: (best: Best) => void,
  ) {
    const { core, aim, cap } = question
    this.question = question
    this.core = core
    this.random = random
    this.effort = effort
    this.onImproved = onImproved
    this.whole = new Exchange([core], aim, random, effort)
    this.everything = Array.from({ length: core.choices }, (_, node) => node)
    const untouched = this.whole.fit([], Infinity)
    this.before = untouched.severity
    const first = this.before <= cap ? untouched : this.whole.fit(this.everything, Infinity)
    this.best = { ...first, cost: costOf(core, first.cut) }
  }

  private get hasTarget(): boolean {
    return this.question.cap !== Infinity
  }

  private get spare(): number {
    return this.hasTarget ? this.best.cost * (1 - 1e-12) - LEAST_SAVING : this.question.spare
  }

  adopt(cut: Cut): void {
    const { core, cap } = this.question
    const how = { cap, spare: -1, steps: 0, hot: 0, cold: 0 }
    this.offer(this.hasTarget ? anneal(core, cut, how, this.random, this.effort).cheapest : cut)
  }

  run(): void {
    const { core, effort } = this
    const tactics: Tactic[] = Object.entries({
      gains: () => this.tryGains(),
      rebuild: () => this.tryRebuilding(),
      anneal: () => this.tryAnnealing(),
      regions: () => this.tryRegions(),
    }).map(([name, play]) => ({ name, play, debt: 0, form: 0.5 }))
    const patience = 3000 * core.choices * sizeOf(core)
    if (this.best.cut === this.everything) this.offer(this.everything)
    while (!effort.exhausted() && !this.isPerfect() && effort.steps - this.improvedAt < patience) {
      const tactic = tactics.reduce((a, b) => (b.debt < a.debt ? b : a))
      const began = effort.steps
      tactic.play()
      const steps = effort.steps - began + 1000
      const weight = Math.max(0.1, Math.min(0.7, (3 * steps) / effort.steps))
      tactic.form += weight * ((this.improvedAt > began ? 1 : 0) - tactic.form)
      tactic.debt += steps / (0.15 + tactic.form) / (P[tactic.name] ?? 1)
      P.log?.(tactic.name, steps, this.improvedAt > began, this.best)
    }
  }

  private isPerfect(): boolean {
    if (this.hasTarget) return this.best.cost === 0
    return this.best.severity <= (this.question.aim === 'cluster' ? this.core.floor : 0)
  }

  private offer(cut: Cut): void {
    const { whole, random, best, core } = this
    const { cap, spare } = this.question
    let judged = whole.fit(cut, spare)
    this.elite.push(judged.cut)
    if (this.elite.length > ELITE_SIZE) this.elite.shift()
    if (judged.severity > cap) return
    if (this.hasTarget) {
      const how = { harm: GENTLE, spare: 0, cap, pace: 0.2, noise: 0.1 } as const
      judged = whole.fit(regrow(whole.forests, cut, how, random), Infinity)
    }
    const cost = costOf(core, judged.cut)
    const improves = this.hasTarget ? cost <= this.spare : judged.severity < best.severity
    const matches = isNoWorse(judged, best) && (!this.hasTarget || cost <= best.cost)
    if (improves || matches) this.best = { ...judged, cost }
    if (!improves) return
    this.improvedAt = this.effort.steps
    this.onImproved(this.best)
  }

  private recombine(fresh: Cut): void {
    const { core, random, effort, spare } = this
    const { aim, cap } = this.question
    const mate = this.elite.length > 0 && random.below(2) ? drawOne(random, this.elite) : []
    const pool = [...new Set([...this.best.cut, ...fresh, ...mate])]
    if (pool.length === 0) return
    const small = contract(core, pool)
    effort.spend(4 * sizeOf(core))
    const exchange = new Exchange([small], aim, random, effort)
    const all = pool.map((_, choice) => choice)
    const isFresh = new Set(fresh)
    const starts = [all, all.filter((choice) => isFresh.has(pool[choice]))]
    if (random.below(2)) starts.push(all.slice(0, this.best.cut.length))
    const start = starts
      .map((cut) => exchange.fit(cut, spare, 0.1))
      .reduce((a, b) => (isNoWorse(a, b) ? a : b))
    const steps = (P.sub ?? 20) * sizeOf(core) + 1e5
    let found = exchange.improve(start, spare, steps, 20 + pool.length)
    let cut = found.cut
    if (aim === 'cluster' && found.severity > small.floor && cap >= small.floor) {
      const how = {
        cap: Math.min(cap, found.severity - 1),
        spare: this.hasTarget ? -1 : spare,
        steps: steps * (P.suba ?? 0.5),
        hot: 0.4,
        cold: 0.15,
      }
      const annealed = anneal(small, cut, how, random, effort)
      if (!this.hasTarget) cut = annealed.affordable ?? cut
      else if (found.severity > cap) cut = annealed.cheapest
    }
    this.offer(cut.map((choice) => pool[choice]))
  }

  private tryGains(): void {
    const { whole, random, best } = this
    const typicalCount =
      best.cut.length ||
      Math.min(
        this.core.choices,
        (this.spare * this.core.choices) / costOf(this.core, this.everything),
      )
    const count = 4 + typicalCount * drawScale(random, 0.5, 3)
    const kept = drawShare(random, best.cut, drawOne(random, [1, 0.9, 0.6]))
    const more = kept.concat(whole.promising(kept, count))
    const walls = drawShare(random, more, 0.2).flatMap((node) => whole.wallAround(node, 8))
    this.recombine(more.concat(whole.promising(more, count), walls))
  }

  private tryRebuilding(): void {
    const { whole, random } = this
    const spare = this.spare * drawScale(random, 1.2, 4)
    this.recombine(whole.fit(this.everything, spare, 0.3).cut)
  }

  private tryAnnealing(): void {
    const { core, random, effort, best, hasTarget } = this
    const { aim, cap, spare } = this.question
    if (aim !== 'cluster') return this.effort.spend(1e6)
    const left = effort.stepsLeft()
    const wanted = Math.max(this.annealingSteps, 30 * sizeOf(core))
    const steps = left < 2 * wanted ? 0.9 * left : wanted
    this.annealingSteps = Math.min(wanted * 1.4, (P.most ?? 3000) * sizeOf(core))
    const shrink = random.below(2) ? 1 : drawScale(random, P.shrink ?? 0.7, 1)
    const how = {
      cap: hasTarget ? cap : Math.max(core.floor, Math.floor(shrink * (best.severity - 1))),
      spare: hasTarget ? -1 : spare,
      steps,
      hot: drawScale(random, P.h0 ?? 0.25, P.h1 ?? 0.7),
      cold: P.cold ?? 0.13,
    }
    const { affordable, cheapest } = anneal(core, best.cut, how, random, effort)
    if (affordable) this.offer(affordable)
    if (hasTarget) this.offer(cheapest)
    else this.recombine(cheapest)
  }

  private tryRegions(): void {
    const { core, random, effort, best } = this
    const [forest] = this.whole.forests
    const kept = drawShare(random, best.cut, drawOne(random, [0, 0.5, 0.9, 1]))
    forest.load(kept)
    let seed = -1
    for (let draw = 0; draw < 20; draw++) {
      const node = core.neighbours[random.below(core.neighbours.length)]
      if (node === undefined || forest.isCut(node)) continue
      if (seed < 0 || forest.sizeAround(node) > forest.sizeAround(seed)) seed = node
    }
    if (seed < 0) return
    const territory = territoryOf(forest, [seed])
    const anchored = findHeart(forest, territory, random)
    const price =
      (Math.max(1, this.before - best.severity) / this.spare) *
      drawScale(random, P.p0 ?? 0.1, P.p1 ?? 0.8)
    this.recombine(kept.concat(cheapestBorder(core, territory, { anchored, price }, effort)))
  }
}
