import { Regrowth } from '../kernels/regrowth.ts'
import { hostCost, roundCost, type CurveFigure, type CurvePoint, type Problem } from '../problem.ts'

/** A curve that sags less than this, as a share of its whole fall, counts as straight. */
const LEAST_SAG = 0.1
/** A curve that loses less than this share of its height has nothing to stop after. */
const LEAST_FALL = 1 / 3
const MOST_STOPS = 3

/**
 * Point i is the first i hosts of `order`. Asking for either figure of the crown jewels adds both.
 * All points together take near-linear time.
 */
export function prefixCurve(
  problem: Problem,
  order: readonly number[],
  figure: CurveFigure = 'largestCluster',
): CurvePoint[] {
  const curve: CurvePoint[] = [{ cost: 0, largestCluster: 0 }]
  let spent = 0
  for (const host of order) {
    spent += hostCost(problem, host)
    curve.push({ cost: roundCost(spent), largestCluster: 0 })
  }

  const regrowth = new Regrowth(problem.graph, order)
  const withJewels = figure !== 'largestCluster'
  if (withJewels) regrowth.markJewels(problem.crownJewels)
  for (let length = order.length; length >= 0; length--) {
    const { largest, exposure, jewelReach } = regrowth
    curve[length].largestCluster = largest
    if (withJewels) Object.assign(curve[length], { exposure, jewelReach })
    if (length > 0) regrowth.putBack(order[length - 1])
  }
  return curve
}

/** The point furthest below the straight line between the ends, on a logarithmic scale. */
function findBend(
  curve: readonly CurvePoint[],
  height: (point: CurvePoint) => number,
): CurvePoint | null {
  const [first, last] = [curve[0], curve[curve.length - 1]]
  if (!(height(last) <= (1 - LEAST_FALL) * height(first))) return null
  const fall = (point: CurvePoint): number => Math.log(height(first) / height(point))

  let bend: CurvePoint | null = null
  let deepest = LEAST_SAG
  let bestLater = Infinity
  for (const point of curve.toReversed()) {
    // If k times the cost buys more than a k-fold fall, returns have not begun to diminish.
    const product = point.cost * height(point)
    const sag = fall(point) / fall(last) - (point.cost - first.cost) / (last.cost - first.cost)
    if (product <= bestLater && sag > deepest) [bend, deepest] = [point, sag]
    bestLater = Math.min(bestLater, product)
  }
  return bend
}

/**
 * A few budgets worth stopping at, cheapest first, or none. Gains are judged in proportion: from
 * 1,000 hosts to 100 is as good as from 100 to 10. What costs nothing is the start, not a gain.
 */
export function findStops(
  curve: readonly CurvePoint[],
  figure: CurveFigure = 'largestCluster',
): CurvePoint[] {
  const height = (point: CurvePoint): number => (point[figure] ?? NaN) + 1
  const stops: CurvePoint[] = []
  let from = curve.findLastIndex(({ cost }) => cost === curve[0].cost)
  while (from >= 0 && stops.length < MOST_STOPS) {
    const bend = findBend(curve.slice(from), height)
    if (!bend) break
    stops.push(bend)
    from = curve.indexOf(bend)
  }
  return stops
}

/** Where returns start to diminish: the first stopping point. */
export function findKnee(curve: readonly CurvePoint[], figure?: CurveFigure): CurvePoint | null {
  return findStops(curve, figure)[0] ?? null
}
