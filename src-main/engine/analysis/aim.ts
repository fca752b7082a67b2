// What the work within a plan is ordered and judged by.
import { exposureIn, jewelReachIn } from '../clusters.ts'
import { pairsAmong } from '../metrics/collapse.ts'
import { traversal } from '../metrics/traversal.ts'
import type { CurveFigure, Problem } from '../problem.ts'
import { figureOf, outcomeOf, type Purpose } from '../purpose.ts'

/** `traversal` is its mean, and the only aim that a plan raises. */
export type Aim = CurveFigure | 'traversal'

export function aimOf(purpose: Purpose): Aim {
  const raises = purpose.goal.kind === 'budget' && purpose.objective === 'traversal'
  return raises ? 'traversal' : figureOf(purpose)
}

export function measureAim(problem: Problem, chokepoints: readonly number[], aim: Aim): number {
  if (aim !== 'traversal') return outcomeOf(problem, chokepoints)[aim]
  return chokepoints.length === 0 ? 0 : traversal(problem.graph, chokepoints).mean
}

/**
 * What one cluster adds to a sum that the aim wants small. The traversal is too dear to measure at
 * every step of a search, so the pairs of hosts with no chokepoint between them stand in for it.
 */
export const BURDEN: Record<Aim, (size: number, jewels: number) => number> = {
  largestCluster: pairsAmong,
  traversal: pairsAmong,
  exposure: exposureIn,
  jewelReach: jewelReachIn,
}
