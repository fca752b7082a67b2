import { EXCLUDED, FREE, REQUIRED, roundCost, type Problem } from '../problem.ts'

/** All costs together are at most this many quanta, which keeps every sum of them exact. */
const MOST_QUANTA = 2 ** 47
/** More than the relative error of a cost in quanta and of `totalCost` together. */
const ROUNDING = 16 * Number.EPSILON

/**
 * Costs as whole numbers of one unit, so that bounds add up exactly and can be rounded up. Each is
 * first rounded down to a quantum, which can only lower a bound: a millionth, or a higher power of
 * ten where costs are huge. The unit is the greatest common divisor of the results.
 */
export class Prices {
  /** For each node, in units. Infinity if it cannot be a chokepoint, 0 if it is one anyway. */
  readonly units: Float64Array
  /** In millionths. */
  private readonly quantum: number
  /** These two are in quanta. */
  private readonly unit: number
  private readonly required: number
  private readonly areWhole: boolean

  constructor({ graph, costs, statuses }: Problem) {
    const total = costs.reduce((sum, cost) => sum + cost, 0)
    this.quantum = 1
    while ((total * 1e6) / this.quantum > MOST_QUANTA) this.quantum *= 10
    const quanta = new Float64Array(graph.nodeCount).fill(Infinity)
    let unit = 0
    let required = 0
    statuses.forEach((status, host) => {
      if (status === EXCLUDED) return
      // The nudge keeps a cost such as 0.29, which a double holds a little low, from losing a quantum.
      const price = Math.floor(((costs[host] * 1e6) / this.quantum) * (1 + 4 * Number.EPSILON))
      quanta[host] = status === FREE ? price : 0
      if (status === FREE) unit = commonDivisor(price, unit)
      if (status === REQUIRED) required += price
    })
    this.unit = unit || 1
    this.required = required
    this.units = quanta.map((price) => price / this.unit)
    this.areWhole = costs.every(Number.isInteger)
  }

  /** No plan that fits `budget` spends more units than this beyond the required hosts. */
  within(budget: number): number {
    const quanta = Math.floor(((budget * 1e6 + 0.5) / this.quantum) * (1 + ROUNDING))
    return Math.floor((quanta - this.required) / this.unit)
  }

  /** No plan that spends `units` beyond the required hosts costs less than this. */
  costOf(units: number): number {
    const { quantum } = this
    const quanta = this.required + units * this.unit
    const cost = quantum < 1e6 ? quanta / (1e6 / quantum) : quanta * (quantum / 1e6)
    return this.areWhole && Number.isSafeInteger(cost) ? cost : roundCost(cost * (1 - ROUNDING))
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
