// A placement with the figures that it is ranked by.
import type { Problem } from '../problem.ts'
import { compareOutcomes, outcomeOf, prioritiesOf, type Outcome, type Purpose } from '../purpose.ts'

export interface Solution extends Outcome {
  chokepoints: number[]
}

/** How many of the purpose's figures count for more than the one that is slow to measure. */
export function quickDepth(purpose: Purpose): number {
  return prioritiesOf(purpose).indexOf('mean')
}

export function compareSolutions(purpose: Purpose, a: Solution, b: Solution): number {
  return compareOutcomes(purpose, a, b) || a.chokepoints.length - b.chokepoints.length
}

/** The first of the best. */
export function bestSolution<Found extends Solution>(purpose: Purpose, solutions: Found[]): Found {
  return solutions.reduce((best, next) => (compareSolutions(purpose, next, best) < 0 ? next : best))
}

/** O(n + m). */
export function solutionOf(problem: Problem, chokepoints: number[]): Solution {
  return { chokepoints, ...outcomeOf(problem, chokepoints) }
}
