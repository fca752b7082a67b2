import { findClusters } from '../clusters.ts'
import {
  EXCLUDED,
  fitsBudget,
  fixedChokepoints,
  REQUIRED,
  totalCost,
  type Goal,
  type Problem,
} from '../problem.ts'

/** The hosts that put a goal out of reach, and the least budget or target that would be in reach. */
export interface Obstacle {
  hosts: number[]
  least: number
}

/** Null if some placement meets the goal. */
export function findObstacle(problem: Problem, goal: Goal): Obstacle | null {
  return goal.kind === 'budget'
    ? requiredOverBudget(problem, goal.budget)
    : excludedOverTarget(problem, goal.maxCluster)
}

/** Dearest first. */
function requiredOverBudget(problem: Problem, budget: number): Obstacle | null {
  const required = fixedChokepoints(problem).filter((host) => problem.statuses[host] === REQUIRED)
  const least = totalCost(problem, required)
  if (fitsBudget(least, budget)) return null
  return { hosts: required.sort((a, b) => problem.costs[b] - problem.costs[a]), least }
}

/** The largest cluster that remains when every host that may be a chokepoint is one. */
function excludedOverTarget({ graph, statuses }: Problem, maxCluster: number): Obstacle | null {
  if (!statuses.includes(EXCLUDED)) return null
  const taken = new Uint8Array(graph.nodeCount)
  statuses.forEach((status, host) => (taken[host] = status === EXCLUDED ? 0 : 1))
  const { clusterOf, sizes, largest } = findClusters(graph, taken)
  if (largest <= maxCluster) return null
  const cluster = sizes.indexOf(largest)
  const hosts = Array.from(statuses.keys()).filter((host) => clusterOf[host] === cluster)
  return { hosts, least: largest }
}
