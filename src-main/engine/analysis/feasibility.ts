import { findClusters, type Clusters } from '../clusters.ts'
import {
  EXCLUDED,
  fitsBudget,
  fixedChokepoints,
  REQUIRED,
  totalCost,
  type Goal,
  type Problem,
} from '../problem.ts'
import { Refusal } from '../../common/refusal.ts'
import { counted, listed } from '../../common/wording.ts'

type NameOf = (host: number) => string

/** Refuses a request that no placement meets, saying why and what would make it possible. */
export function assertFeasible(problem: Problem, goal: Goal, nameOf: NameOf): void {
  const obstacle =
    goal.kind === 'budget'
      ? budgetObstacle(problem, goal.budget, nameOf)
      : targetObstacle(problem, goal.maxCluster, nameOf)
  if (obstacle) throw new Refusal('impossible', obstacle)
}

/** The clusters that remain when every host that may be a chokepoint is one. */
function excludedClusters({ graph, statuses }: Problem): Clusters {
  const taken = new Uint8Array(graph.nodeCount)
  statuses.forEach((status, host) => (taken[host] = status === EXCLUDED ? 0 : 1))
  return findClusters(graph, taken)
}

function budgetObstacle(problem: Problem, budget: number, nameOf: NameOf): string | null {
  const required = fixedChokepoints(problem).filter((host) => problem.statuses[host] === REQUIRED)
  const cost = totalCost(problem, required)
  if (fitsBudget(cost, budget)) return null
  const dearestFirst = required.sort((a, b) => problem.costs[b] - problem.costs[a])
  const names = listed(dearestFirst.map((host) => nameOf(host)))
  const [subject, remedy] =
    required.length === 1
      ? [`The required host ${names} costs`, 'stop requiring it']
      : [`The required hosts ${names} cost`, 'require fewer hosts']
  return (
    `${subject} ${counted(cost)}, which is over the budget of ${counted(budget)}. ` +
    `Raise the budget to at least ${counted(cost)}, or ${remedy}.`
  )
}

function targetObstacle(problem: Problem, maxCluster: number, nameOf: NameOf): string | null {
  if (!problem.statuses.includes(EXCLUDED)) return null
  const { clusterOf, sizes, largest } = excludedClusters(problem)
  if (largest <= maxCluster) return null
  const cluster = sizes.indexOf(largest)
  const members = Array.from(problem.statuses.keys()).filter((host) => clusterOf[host] === cluster)
  const names = listed(members.map((host) => nameOf(host)))
  const [cause, remedy] =
    largest === 1
      ? [`${names} is excluded, so it stays ordinary`, 'stop excluding hosts']
      : [
          `${names} are excluded and linked, so they stay one cluster of ${counted(largest)} hosts`,
          'stop excluding some of them',
        ]
  return (
    `No plan gets the largest cluster down to ${counted(maxCluster)}: ${cause}. ` +
    `Raise the target to at least ${counted(largest)}, or ${remedy}.`
  )
}
