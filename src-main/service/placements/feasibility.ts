import { Refusal } from '../../common/refusal.ts'
import { counted, listed, priced } from '../../common/wording.ts'
import { findObstacle } from '../../engine/analysis/feasibility.ts'
import type { Goal, Problem } from '../../engine/problem.ts'

/** Refuses a request that no placement meets, saying why and what would make it possible. */
export function assertFeasible(
  problem: Problem,
  goal: Goal,
  nameOf: (host: number) => string,
  unit = '',
): void {
  if (goal.kind === 'exposure' && !problem.crownJewels.includes(1)) {
    throw new Refusal(
      'impossible',
      'No host of this network is a crown jewel. Mark one in the inventory first.',
    )
  }
  const obstacle = findObstacle(problem, goal)
  if (!obstacle) return
  const names = listed(obstacle.hosts.map((host) => nameOf(host)))
  const least = priced(obstacle.least, goal.kind === 'budget' ? unit : '')
  const alone = obstacle.hosts.length === 1
  if (goal.kind === 'budget') {
    const [subject, remedy] = alone
      ? [`The required host ${names} costs`, 'stop requiring it']
      : [`The required hosts ${names} cost`, 'require fewer hosts']
    throw new Refusal(
      'impossible',
      `${subject} ${least}, which is over the budget of ${priced(goal.budget, unit)}. ` +
        `Raise the budget to at least ${least}, or ${remedy}.`,
    )
  }
  if (goal.kind === 'exposure') {
    throw new Refusal(
      'impossible',
      `No plan lets at most ${counted(goal.maxExposure, 'host')} reach a crown jewel: ${names} are ` +
        `excluded and linked. Raise the limit to at least ${least}, or stop excluding some of them.`,
    )
  }
  const [cause, remedy] = alone
    ? ['is excluded, so it stays ordinary', 'stop excluding hosts']
    : [
        `are excluded and linked, so they stay one cluster of ${least} hosts`,
        'stop excluding some of them',
      ]
  throw new Refusal(
    'impossible',
    `No plan gets the largest cluster down to ${counted(goal.maxCluster)}: ${names} ${cause}. ` +
      `Raise the target to at least ${least}, or ${remedy}.`,
  )
}
