import { Regrowth } from '../kernels/regrowth.ts'
import { hostCost, roundCost, type CurveFigure, type CurvePoint, type Problem } from '../problem.ts'

/** A curve that sags less than this, as a share of its whole fall, counts as straight. */
const LEAST_SAG = 0.1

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

/**
 * Where returns start to diminish: the point furthest below the straight line between the curve's
 * ends. Null if the curve has no such bend. What costs nothing is the starting point, not a gain.
 */
export function findKnee(
  curve: readonly CurvePoint[],
  figure: CurveFigure = 'largestCluster',
): CurvePoint | null {
  const height = (point: CurvePoint): number => point[figure] ?? NaN
  const first = curve.findLast(({ cost }) => cost === curve[0].cost)
  const last = curve.at(-1)
  if (!first || !last || !(height(last) < height(first))) return null

  let knee: CurvePoint | null = null
  let deepest = LEAST_SAG
  for (const point of curve) {
    const spent = (point.cost - first.cost) / (last.cost - first.cost)
    const gained = (height(first) - height(point)) / (height(first) - height(last))
    if (gained - spent <= deepest) continue
    deepest = gained - spent
    knee = point
  }
  return knee
}
