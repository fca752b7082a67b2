import type { CurvePoint } from '../problem.ts'

/** The best of `points` at each cost, falling all the way, up to the plan's own point. */
export function envelope(points: CurvePoint[], { cost, largestCluster }: CurvePoint): CurvePoint[] {
  const earlier = points
    .filter((point) => point.cost < cost && point.largestCluster >= largestCluster)
    .sort((a, b) => a.cost - b.cost || a.largestCluster - b.largestCluster)
  const curve: CurvePoint[] = []
  for (const point of earlier) {
    if (point.largestCluster < (curve.at(-1)?.largestCluster ?? Infinity)) curve.push(point)
  }
  return [...curve, { cost, largestCluster }]
}
