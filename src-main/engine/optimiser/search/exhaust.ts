import { costOf, everyChoice, type Cut } from '../core/core.ts'
import type { Exchange } from '../moves/exchange.ts'
import { improves, type Priced, type Question } from './lineage.ts'

/** Up to this many choices, trying every cut is quicker than searching, and certain. */
export const MOST_CHOICES_TO_EXHAUST = 10

/** The optimum, or `known` if nothing beats it. O(2^choices) passes. */
export function exhaust(question: Question, whole: Exchange, known: Priced): Priced {
  const { core, spare, cap } = question
  const choices = everyChoice(core)
  let best = known
  for (let bits = 0; bits < 2 ** core.choices; bits++) {
    const cut: Cut = choices.filter((choice) => bits & (1 << choice))
    const cost = costOf(core, cut)
    if (cost > spare) continue
    const next = { ...whole.fit(cut, Infinity), cost }
    if (next.severity <= cap && improves(question, next, best)) best = next
  }
  return best
}
