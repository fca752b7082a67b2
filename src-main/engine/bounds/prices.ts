import { EXCLUDED, FREE, REQUIRED, roundCost, type Problem } from '../problem.ts'

const MILLION = 1e6

/**
 * Costs as whole numbers of one grain, their greatest common divisor, so that bounds add up exactly
 * and can be rounded up. Anything below a millionth is dropped, which can only lower a bound.
 */
export class Prices {
  /** For each node, in grains. Infinity if it cannot be a chokepoint, 0 if it is one anyway. */
  readonly grains: Float64Array
  private readonly grain: number
  private readonly required: number

  constructor({ graph, costs, statuses }: Problem) {
    const millionths = new Float64Array(graph.nodeCount).fill(Infinity)
    let grain = 0
    let required = 0
    statuses.forEach((status, host) => {
      if (status === EXCLUDED) return
      const price = Math.floor(costs[host] * MILLION * (1 + 4 * Number.EPSILON))
      millionths[host] = status === FREE ? price : 0
      if (status === FREE) grain = commonDivisor(price, grain)
      if (status === REQUIRED) required += price
    })
    this.grain = grain || 1
    this.required = required
    this.grains = millionths.map((price) => price / this.grain)
  }

  /** The most grains that `budget` leaves after the required hosts. */
  within(budget: number): number {
    return Math.floor((Math.round(budget * MILLION) - this.required) / this.grain)
  }

  /** The cost of a plan that spends `grains` beyond the required hosts. */
  costOf(grains: number): number {
    return roundCost((this.required + grains * this.grain) / MILLION)
  }
}

function commonDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b]
  return a
}

/** Far more than the rounding error of any sum of doubles taken here, as a share of its terms. */
const TOLERANCE = 1e-9

/** The whole number of grains that a computed `bound` proves, if no term exceeded `magnitude`. */
export function provenGrains(bound: number, magnitude: number): number {
  return Math.max(0, Math.ceil(bound - TOLERANCE * (1 + magnitude)))
}
