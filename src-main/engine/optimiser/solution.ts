// A placement with the figures that it is ranked by.
import { CHOKEPOINT, findClusters } from '../clusters.ts'
import { maskOf } from '../graph.ts'
import { totalCost, type Goal, type Objective, type Problem } from '../problem.ts'

export interface Solution {
  chokepoints: number[]
  cost: number
  largestCluster: number
  /** Over all crown jewels, the hosts that reach each unchallenged. */
  exposure: number
  /** The mean traversal, where it was worth measuring. */
  mean?: number
  /** For a robust plan: the mean largest cluster in the worse half of the draws of unseen links. */
  stressed?: number
}

/** What is asked for. Under a target the objective is always `cluster`. */
export interface Wish {
  goal: Goal
  objective: Objective | 'robust'
}

type Figure = Exclude<keyof Solution, 'chokepoints'>

const PRIORITIES: Record<Wish['objective'] | 'target', Figure[]> = {
  target: ['cost', 'largestCluster', 'mean'],
  cluster: ['largestCluster', 'mean', 'cost'],
  traversal: ['mean', 'largestCluster', 'cost'],
  crownJewels: ['exposure', 'largestCluster', 'mean', 'cost'],
  robust: ['stressed', 'largestCluster', 'cost'],
}

/** Means that differ by less than this differ only by rounding. */
const TIE = 1e-12

const isSlow = (figure: Figure): boolean => figure === 'mean' || figure === 'stressed'

function prioritiesOf({ goal, objective }: Wish): Figure[] {
  return PRIORITIES[goal.kind === 'target' ? 'target' : objective]
}

export function isLedBySlowFigure(wish: Wish): boolean {
  return isSlow(prioritiesOf(wish)[0])
}

/** Negative if `a` is better. A figure that either lacks is skipped. */
function compareFigures(figures: Figure[], a: Solution, b: Solution): number {
  for (const figure of figures) {
    const difference = (a[figure] ?? NaN) - (b[figure] ?? NaN)
    if (Math.abs(difference) > TIE) return figure === 'mean' ? -difference : difference
  }
  return 0
}

/** Compares only the figures that count for more than the slow one. */
export function compareLeading(wish: Wish, a: Solution, b: Solution): number {
  const priorities = prioritiesOf(wish)
  return compareFigures(priorities.slice(0, priorities.findIndex(isSlow)), a, b)
}

export function compareSolutions(wish: Wish, a: Solution, b: Solution): number {
  // A solution that has been measured by the goal itself outranks an opening that has not.
  const [goalFigure] = prioritiesOf(wish)
  const lacking = Number(a[goalFigure] === undefined) - Number(b[goalFigure] === undefined)
  if (lacking !== 0) return lacking
  return compareFigures(prioritiesOf(wish), a, b) || a.chokepoints.length - b.chokepoints.length
}

/** The first of the best. */
export function bestSolution<Found extends Solution>(wish: Wish, solutions: Found[]): Found {
  return solutions.reduce((best, next) => (compareSolutions(wish, next, best) < 0 ? next : best))
}

/** The figure that a lower bound speaks of. */
export function boundedFigure(goal: Goal, solution: Solution): number {
  return goal.kind === 'budget' ? solution.largestCluster : solution.cost
}

/** O(n + m). */
export function solutionOf(problem: Problem, chokepoints: number[]): Solution {
  const { graph, crownJewels } = problem
  const { clusterOf, sizes, largest } = findClusters(graph, maskOf(graph, chokepoints))
  let exposure = 0
  for (let host = 0; host < graph.hostCount; host++) {
    if (crownJewels[host] && clusterOf[host] !== CHOKEPOINT) exposure += sizes[clusterOf[host]] - 1
  }
  return { chokepoints, cost: totalCost(problem, chokepoints), largestCluster: largest, exposure }
}
