// Brings a dense cluster down to a cap by parting small groups from it, where halving it costs more.
import type { Effort } from '../../effort.ts'
import type { Random } from '../../random.ts'
import { everyChoice, sizeOf, type Cut, type Kernel } from '../kernel/kernel.ts'
import { drawScale } from './draws.ts'
import { Forest } from './forest.ts'
import { Frontier } from './frontier.ts'

/** The share of the cap that the cluster's best connected hosts fill. They stay together. */
const TERMINALS = { least: 0.45, most: 0.7 }
const MOST_PASSES = 200
/** Costs are made whole numbers, of which the cheapest terminal's is this. */
const COST_UNITS = 16

/** `cut`, with a new border for its largest cluster. That may cross the old one. */
export function shave(kernel: Kernel, cut: Cut, cap: number, random: Random, effort: Effort): Cut {
  const forest = new Forest(kernel, effort)
  forest.load(cut)
  if (forest.largest <= cap) return cut
  const degreeOf = (node: number): number => kernel.offsets[node + 1] - kernel.offsets[node]
  let room = cap * drawScale(random, TERMINALS.least, TERMINALS.most)
  const terminals = everyChoice(kernel)
    .filter((node) => !forest.isCut(node) && forest.sizeAround(node) === forest.largest)
    .sort((a, b) => degreeOf(b) - degreeOf(a))
    .filter((node) => (room -= kernel.weights[node]) >= 0)
  if (terminals.length === 0) return cut

  const unit =
    terminals.reduce((least, node) => Math.min(least, kernel.costs[node]), Infinity) / COST_UNITS
  const costs = kernel.costs.map((cost) => Math.ceil(cost / unit))
  const part: Effort = effort.part(1, () => part.steps > MOST_PASSES * sizeOf(kernel))
  const frontier = new Frontier(
    { ...kernel, costs },
    terminals,
    { cap, confirms: () => true },
    part,
  )
  frontier.solve()
  return [...new Set([...cut, ...(frontier.best ?? [])])]
}
