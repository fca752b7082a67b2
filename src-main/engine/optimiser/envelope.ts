import type { CurveFigure, CurvePoint } from '../problem.ts'

/** The best of `points` at each cost, falling all the way, up to the plan's own point. */
export function envelope(
  points: CurvePoint[],
  plan: CurvePoint,
  figure: CurveFigure,
): CurvePoint[] {
  const height = (point?: CurvePoint): number => point?.[figure] ?? Infinity
  const earlier = points
    .filter((point) => point.cost < plan.cost && height(point) >= height(plan))
    .sort((a, b) => a.cost - b.cost || height(a) - height(b))
  const curve: CurvePoint[] = []
  for (const point of earlier) {
    if (height(point) < height(curve.at(-1))) curve.push(point)
  }
  const { cost, largestCluster, exposure, jewelReach } = plan
  return [
    ...curve,
    { cost, largestCluster, ...(figure !== 'largestCluster' && { exposure, jewelReach }) },
  ]
}
