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

/** Negative if `a` serves the purpose better than `b`. */
export function compareOutcomes(purpose: Purpose, a: Outcome, b: Outcome): number {
  const byGoal = judge(purpose, a).achieved - judge(purpose, b).achieved
  return byGoal || a.largestCluster - b.largestCluster || a.cost - b.cost
}
