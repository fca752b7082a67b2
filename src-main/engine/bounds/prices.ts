import { EXCLUDED, FREE, REQUIRED, roundCost, type Problem } from '../problem.ts'

const MILLION = 1e6

/**
 * Costs as whole numbers of one unit, their greatest common divisor, so that bounds add up exactly
 * and can be rounded up. Anything below a millionth is dropped, which can only lower a bound.
 */
export class Prices {
  /** For each node, in units. Infinity if it cannot be a chokepoint, 0 if it is one anyway. */
  readonly units: Float64Array
  private readonly unit: number
  private readonly required: number

  constructor({ graph, costs, statuses }: Problem) {
    const millionths = new Float64Array(graph.nodeCount).fill(Infinity)
    let unit = 0
    let required = 0
    statuses.forEach((status, host) => {
      if (status === EXCLUDED) return
      const price = Math.floor(costs[host] * MILLION * (1 + 4 * Number.EPSILON))
      millionths[host] = status === FREE ? price : 0
      if (status === FREE) unit = commonDivisor(price, unit)
      if (status === REQUIRED) required += price
    })
    this.unit = unit || 1
    this.required = required
    this.units = millionths.map((price) => price / this.unit)
  }

  /** The most units that `budget` leaves after the required hosts. */
  within(budget: number): number {
    return Math.floor((Math.round(budget * MILLION) - this.required) / this.unit)
  }

  /** The cost of a plan that spends `units` beyond the required hosts. */
  costOf(units: number): number {
    return roundCost((this.required + units * this.unit) / MILLION)
  }
}

function commonDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b]
  return a
}

/** Far more than the rounding error of any sum of doubles taken here, as a share of its terms. */
const TOLERANCE = 1e-9

/** The whole number of units that a computed `bound` proves, if no term exceeded `magnitude`. */
export function provenUnits(bound: number, magnitude: number): number {
  return Math.max(0, Math.ceil(bound - TOLERANCE * (1 + magnitude)))
}
