// A sweep from the rim inwards. On a tree with equal costs it is optimal (Kundu and Misra).
import { everyChoice, type Cut } from '../kernel/kernel.ts'
import type { Forest } from './forest.ts'
import { SQUARE } from './harm.ts'
import { territoryOf } from './regions.ts'

/** Cuts everything, then puts back each node that fits `cap`, farthest from `root` first. */
export function sweep(forest: Forest, root: number, cap: number): Cut {
  const everything = everyChoice(forest.kernel)
  forest.load([])
  const { members, placeOf } = territoryOf(forest, [root])
  const elsewhere = everything.filter((node) => placeOf[node] < 0)
  forest.load(everything)
  for (const node of [...members.reverse(), ...elsewhere]) {
    if (!forest.isCut(node)) continue
    forest.damage(SQUARE, node)
    if (forest.merged <= cap) forest.restore(node)
  }
  return everything.filter((node) => forest.isCut(node))
}
