// Greedy reinsertion: cut too much, then put back whatever does least harm for what it saves.
import type { Random } from '../../random.ts'
import { costOf, type Cut } from '../kernel/kernel.ts'
import type { Forest } from './forest.ts'
import type { Harm } from './harm.ts'
import { nthSmallest } from './quantile.ts'

export interface ReinsertOptions {
  harm: Harm
  /** Nodes go back until the cut costs no more than this, */
  spare: number
  /** but none that would form a cluster above this. */
  cap: number
  /** and none that would take the harm added so far above this. */
  room?: number
  /** The share of the surplus that goes back between two rankings. Smaller is slower and better. */
  pace: number
  /** Each node's score is scaled by a random factor from 1 to 1 + noise. */
  noise: number
}

/** The pace once the effort is used up. */
const HURRIED_PACE = 0.7

/**
 * Returns what stays of `cut`. The forests are scenarios with the same choices, and their harms add
 * up. They are left holding the result. Takes O(log(surplus) / pace) rankings.
 */
export function reinsert(forests: Forest[], cut: Cut, how: ReinsertOptions, random: Random): Cut {
  const { harm, spare, cap, pace, noise } = how
  const { kernel, effort } = forests[0]
  for (const forest of forests) forest.load(cut)
  const nodes = Int32Array.from(cut)
  random.shuffle(nodes)
  const factors = new Float64Array(nodes.length)
  nodes.forEach((node, at) => (factors[at] = (1 + noise * random.fraction()) / kernel.costs[node]))
  const scores = new Float64Array(nodes.length)
  let count = nodes.length
  let { room = Infinity } = how
  let cost = costOf(kernel, cut)

  function score(at: number): number {
    let damage = 0
    for (const forest of forests) {
      damage += forest.damage(harm, nodes[at])
      if (forest.merged > cap) return Infinity
    }
    return damage > room ? Infinity : damage * factors[at]
  }

  /** Scores the nodes that are still cut. Clusters only grow, so those over the cap drop out. */
  function rank(): void {
    let kept = 0
    for (let at = 0; at < count; at++) {
      if (!forests[0].isCut(nodes[at])) continue
      scores[kept] = score(at)
      if (scores[kept] === Infinity) continue
      nodes[kept] = nodes[at]
      factors[kept++] = factors[at]
    }
    count = kept
  }

  while (cost > spare) {
    rank()
    if (count === 0) break
    const share = (effort.exhausted() ? Math.max(pace, HURRIED_PACE) : pace) * (1 - spare / cost)
    const limit = nthSmallest(scores.subarray(0, count), share * count)
    for (let at = 0; at < count && cost > spare; at++) {
      if (scores[at] > limit || score(at) > limit) continue
      if (room < Infinity) room -= forests[0].damage(harm, nodes[at])
      for (const forest of forests) forest.restore(nodes[at])
      cost -= kernel.costs[nodes[at]]
    }
  }
  return cut.filter((node) => forests[0].isCut(node))
}
