import type { Problem } from '../problem.ts'
import type { Aim } from './aim.ts'
import { Skeleton } from './skeleton.ts'

/** A fall of under this share of the figure is too small to speak of. */
const NOTABLE = 0.05
/** A host is needed for a fall if this share of it would be lost without the host. */
const NEEDED = 0.5
/** A host that brought over this share of a later fall by itself has helped without the others. */
const ALONE = 0.2

/**
 * The sets of hosts that only help together, as places in `order`. The last of a set brings a
 * notable fall. The others brought none at their turn, yet that fall needs each of them. The first
 * `standing` hosts are hardened already, and so in no set.
 */
export function findTogether(
  problem: Problem,
  order: readonly number[],
  { aim, standing }: { aim: Aim; standing: number },
): number[][] {
  const skeleton = new Skeleton(problem, order, aim)
  const levels: number[] = []
  for (let length = order.length; length >= 0; length--) {
    levels[length] = Math.floor(skeleton.level)
    if (length > 0) skeleton.open(length - 1)
  }

  const sets: number[][] = []
  let quiet: number[] = []
  for (let place = standing; place < order.length; place++) {
    const fall = levels[place] - levels[place + 1]
    if (fall <= NOTABLE * levels[place]) {
      quiet.push(place)
      continue
    }
    skeleton.reset()
    for (let later = place + 1; later < order.length; later++) skeleton.open(later)
    const isNeeded = (other: number): boolean =>
      levels[other] - levels[other + 1] <= ALONE * fall &&
      skeleton.peek(other).rise >= NEEDED * fall
    const needed = new Set(quiet.filter(isNeeded))
    if (needed.size > 0) sets.push([...needed, place])
    quiet = quiet.filter((other) => !needed.has(other))
  }
  return sets
}
