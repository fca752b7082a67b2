// The placements that a search starts from, and must at least match.
import { deg } from '../heuristics/deg.ts'
import { grd } from '../heuristics/grd.ts'
import { EXCLUDED, fixedChokepoints, FREE, type Goal, type Problem } from '../problem.ts'
import type { Effort } from '../effort.ts'

/** GRD takes a pass for each pick. It runs if that is this few steps, or this share of the effort. */
const GRD_LIMIT = { steps: 1e8, share: 0.1 }
/**
 * Reinsertion does far better from a network that is broken into clusters this small than from one
 * that only just meets a loose target. Without that start, a looser target can get a dearer plan.
 */
const TIGHT_TARGET = 8

/** A placement from another day, made to obey today's statuses. It may still miss the goal. */
export function obeyStatuses(problem: Problem, start: number[]): number[] {
  const chosen = new Set(start.filter((host) => problem.statuses[host] === FREE))
  return [...fixedChokepoints(problem), ...chosen]
}

export function everyAllowedHost({ statuses }: Problem): number[] {
  return Array.from(statuses.keys()).filter((host) => statuses[host] !== EXCLUDED)
}

/** Yields DEG's picks, and then GRD's if `withGrd` and they would not crowd out the search. */
export function* heuristicOrders(
  problem: Problem,
  goal: Goal,
  withGrd: boolean,
  effort: Effort,
): Generator<number[]> {
  const { nodeCount, neighbours } = problem.graph
  const byDegree = deg(problem, goal, { seed: 0 })
  yield byDegree
  if (goal.kind === 'target' && goal.maxCluster > TIGHT_TARGET) {
    yield deg(problem, { kind: 'target', maxCluster: TIGHT_TARGET }, { seed: 0 })
  }
  if (goal.kind === 'exposure') return
  const picks = byDegree.length - fixedChokepoints(problem).length
  const limit = Math.max(GRD_LIMIT.steps, GRD_LIMIT.share * effort.stepsLeft())
  if (withGrd && picks * (nodeCount + neighbours.length) <= limit)
    yield grd(problem, goal, { seed: 0 })
}
