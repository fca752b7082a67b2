// The order in which to harden a set of chokepoints.
import { MaxHeap } from '../kernels/max-heap.ts'
import { Regrowth } from '../kernels/regrowth.ts'
import { prefixCurve } from '../metrics/curve.ts'
import { fixedChokepoints, type Problem } from '../problem.ts'

/** Beyond this many chokepoints, near ties count as ties, which keeps the work near linear. */
const EXACT_UP_TO = 200
const SLACK_PER_CHOKEPOINT = 1 / 20_000

/** What putting a host back does, from the sizes of the clusters around it and its cost. */
type Harm = (sizes: number[], cost: number) => number

const clusterFormed = (sizes: number[]): number => sizes.reduce((sum, size) => sum + size, 1)

const growthPerCost: Harm = (sizes, cost) =>
  (clusterFormed(sizes) - sizes.reduce((most, size) => Math.max(most, size), 0)) / cost

/**
 * The same hosts, hardened and required ones first, then ordered so that the early ones contain
 * the most. Of the given order and two greedy ones, the least area under the curve wins.
 */
export function orderByBenefit(problem: Problem, chokepoints: readonly number[]): number[] {
  const chosen = new Set(chokepoints)
  const fixed = fixedChokepoints(problem).filter((host) => chosen.delete(host))
  const free = [...chosen]
  const greedy = [clusterFormed, growthPerCost].map((harm) =>
    mostHarmFirst(problem, fixed, free, harm),
  )
  const candidates = [...greedy, free].map((rest) => {
    const order = fixed.concat(rest)
    return { order, area: areaUnderCurve(problem, order) }
  })
  return candidates.reduce((best, next) => (next.area < best.area ? next : best)).order
}

/** Puts back the least harmful host again and again, and returns them in reverse. */
function mostHarmFirst(problem: Problem, fixed: number[], free: number[], harm: Harm): number[] {
  const regrowth = new Regrowth(problem.graph, fixed.concat(free))
  const harmOf = (host: number): number => harm(regrowth.sizesAround(host), problem.costs[host])
  const slack = 1 + Math.max(0, free.length - EXACT_UP_TO) * SLACK_PER_CHOKEPOINT
  const waiting = new MaxHeap()
  for (const host of free) waiting.push(host, -harmOf(host))

  const putBack: number[] = []
  while (waiting.size > 0) {
    const host = waiting.pop()
    const current = harmOf(host)
    if (current > -waiting.topKey * slack) {
      waiting.push(host, -current)
    } else {
      regrowth.putBack(host)
      putBack.push(host)
    }
  }
  return putBack.reverse()
}

function areaUnderCurve(problem: Problem, order: number[]): number {
  const curve = prefixCurve(problem, order)
  let area = 0
  for (let at = 1; at < curve.length; at++) {
    area += curve[at - 1].largestCluster * (curve[at].cost - curve[at - 1].cost)
  }
  return area
}
