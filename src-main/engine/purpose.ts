// What a plan is for, and the one way to judge a placement by it.
import { fitsBudget, type Goal, type Objective } from './problem.ts'

export interface Purpose {
  goal: Goal
  objective: Objective
  /** Whether it is meant for the traffic to come, and not only for the traffic seen. */
  robust: boolean
}

/** The figures that a placement is judged by. */
export interface Outcome {
  cost: number
  largestCluster: number
  /** Over all crown jewels, the hosts that reach each unchallenged. */
  exposure?: number
  /** The mean traversal, where it was worth measuring. */
  mean?: number
  /** For a robust plan: the mean largest cluster in the worse half of the draws of unseen links. */
  stressed?: number
}

export interface Judgement {
  meetsGoal: boolean
  /** What the goal leaves to be minimised, and so what a lower bound speaks of. */
  achieved: number
  /** Proven by the lower bound. */
  optimal: boolean
  /** What the plan is held to from now on: its goal, and on the other side what it achieved. */
  limits: { budget: number; maxCluster: number }
}

export function judge(
  { goal }: Purpose,
  { cost, largestCluster }: Outcome,
  lowerBound: number | null = null,
): Judgement {
  const underBudget = goal.kind === 'budget'
  const limits = underBudget
    ? { budget: goal.budget, maxCluster: largestCluster }
    : { budget: cost, maxCluster: goal.maxCluster }
  const meetsGoal = underBudget ? fitsBudget(cost, goal.budget) : largestCluster <= goal.maxCluster
  const achieved = underBudget ? largestCluster : cost
  const optimal = meetsGoal && lowerBound !== null && achieved <= lowerBound
  return { meetsGoal, achieved, optimal, limits }
}

type Figure = keyof Outcome

/** Means that differ by less than this differ only by rounding. */
const TIE = 1e-12

/** The figures that rank placements, the one that counts most first. */
export function prioritiesOf({ goal, objective, robust }: Purpose): Figure[] {
  if (goal.kind === 'target') return ['cost', 'largestCluster', 'mean']
  if (robust) return ['stressed', 'largestCluster', 'cost']
  if (objective === 'crownJewels') return ['exposure', 'largestCluster', 'mean', 'cost']
  if (objective === 'traversal') return ['mean', 'largestCluster', 'cost']
  return ['largestCluster', 'mean', 'cost']
}

/**
 * Negative if `a` serves the purpose better than `b`, by its first `depth` figures. An outcome that
 * has the leading figure outranks one that lacks it. Any later figure that either lacks is skipped.
 */
export function compareOutcomes(purpose: Purpose, a: Outcome, b: Outcome, depth?: number): number {
  for (const [place, figure] of prioritiesOf(purpose).slice(0, depth).entries()) {
    const lacking = Number(a[figure] === undefined) - Number(b[figure] === undefined)
    if (place === 0 && lacking !== 0) return lacking
    const difference = (a[figure] ?? NaN) - (b[figure] ?? NaN)
    if (Math.abs(difference) > TIE) return figure === 'mean' ? -difference : difference
  }
  return 0
}
