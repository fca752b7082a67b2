import { costOf, everyChoice, type Cut } from '../kernel/kernel.ts'
import type { Exchange } from '../moves/exchange.ts'
import { improves, type Priced, type Instance } from './population.ts'

/** Up to this many choices, trying every cut is quicker than searching, and certain. */
export const MOST_CHOICES_TO_EXHAUST = 10

/** The optimum, or `known` if nothing beats it. O(2^choices) passes. */
export function exhaust(instance: Instance, whole: Exchange, known: Priced): Priced {
  const { kernel, spare, cap } = instance
  const choices = everyChoice(kernel)
  let best = known
  for (let bits = 0; bits < 2 ** kernel.choices; bits++) {
    const cut: Cut = choices.filter((choice) => bits & (1 << choice))
    const cost = costOf(kernel, cut)
    if (cost > spare) continue
    const next = { ...whole.fit(cut, Infinity), cost }
    if (next.severity <= cap && improves(instance, next, best)) best = next
  }
  return best
}
