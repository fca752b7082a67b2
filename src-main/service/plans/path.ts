// A plan's figure as its hosts are hardened one by one, beside what other plans would reach.
import { measureAim, type Aim } from '../../engine/analysis/aim.ts'
import { prefixCurve } from '../../engine/metrics/curve.ts'
import type { CurveFigure, CurvePoint, Problem } from '../../engine/problem.ts'
import type { Plan } from '../../project/documents/plan.ts'

/** Each traversal is a search of the whole network, so a path measures it only so often. */
const TRAVERSALS = { most: 64, links: 500_000 }

export interface Path {
  /** Point i is the plan's first i hosts. */
  points: CurvePoint[]
  /** The aim's figure at each point. The traversal is null where it was not measured. */
  values: (number | null)[]
}

export function curveFigure(aim: Aim): CurveFigure {
  return aim === 'traversal' ? 'largestCluster' : aim
}

/** `needed` gives, from the points, the places where the figure must be known. */
export function pathOf(
  problem: Problem,
  order: readonly number[],
  { aim, mean, needed }: { aim: Aim; mean: number; needed(points: CurvePoint[]): number[] },
): Path {
  const points = prefixCurve(problem, order, curveFigure(aim))
  if (aim !== 'traversal') return { points, values: points.map((point) => point[aim] ?? null) }
  const affordable = Math.min(TRAVERSALS.most, TRAVERSALS.links / problem.graph.linkCount)
  const stride = Math.ceil(order.length / affordable)
  const places = new Set(needed(points))
  const values = points.map((_, length) => {
    if (length === order.length) return mean
    const wanted = length % stride === 0 || places.has(length)
    return wanted ? measureAim(problem, order.slice(0, length), aim) : null
  })
  return { points, values }
}

/**
 * The best that is known for each budget. The saved curve serves only while it is about this figure
 * and these costs. The optimiser's takes in what the plan's own path does better.
 */
export function bestKnown(
  { placement, edited }: Plan,
  path: readonly CurvePoint[],
  figure: CurveFigure,
): CurvePoint[] {
  const { curve, foundBy, figures } = placement
  const own = path.filter(({ cost }, at) => cost !== path[at + 1]?.cost)
  const end = curve.at(-1)
  if (edited || end?.[figure] === undefined || end.cost !== figures.cost) return own
  if (foundBy !== 'best') return curve

  const height = (point: CurvePoint): number => point[figure] ?? Infinity
  const saved = new Set(curve)
  let [least, lastCost] = [Infinity, -1]
  return [...curve, ...own]
    .sort((a, b) => a.cost - b.cost || height(a) - height(b))
    .filter((point) => {
      const holds = height(point) < least || (height(point) === least && saved.has(point))
      if (!holds || point.cost === lastCost) return false
      ;[least, lastCost] = [height(point), point.cost]
      return true
    })
}
