// A plan's rotation, as dated periods with their figures.
import { roundCost } from '../../engine/problem.ts'
import { judge } from '../../engine/purpose.ts'
import { movesBetween } from '../../engine/watch/moves.ts'
import type { Limits } from '../../engine/watch/rotation.ts'
import type { Plan, Rotation } from '../../project/documents/plan.ts'
import type { Network } from '../../network/network.ts'
import { withChoices } from '../plans/choices.ts'
import { measurePlacement } from '../placements/place.ts'
import { runTask } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'

const DAY_MILLISECONDS = 86_400_000

export interface ScheduleRequest {
  periods: number
  days: number
  start?: string
  tolerance: number
  maxMoves: number
  seed?: number
}

/** The tolerance widens what the plan minimised. Its budget or its target stays as it is. */
function limitsOf({ placement }: Plan, { tolerance, maxMoves }: ScheduleRequest): Limits {
  const { request, figures } = placement
  const { limits } = judge(request, figures)
  const budget = Math.max(limits.budget, figures.cost)
  const maxCluster = Math.max(limits.maxCluster, figures.largestCluster)
  const widened = (value: number): number => roundCost(value * (1 + tolerance))
  return request.goal.kind === 'budget'
    ? { budget, maxCluster: Math.floor(widened(maxCluster)), maxMoves }
    : { budget: widened(budget), maxCluster, maxMoves }
}

function dateOf(period: number, { start, days }: ScheduleRequest): string {
  const first = start ? Date.parse(start) : Date.now()
  return new Date(first + period * days * DAY_MILLISECONDS).toISOString().slice(0, 10)
}

/** The first period is the plan itself. */
export async function scheduleRotation(
  { plan, network }: { plan: Plan; network: Network },
  request: ScheduleRequest,
  { signal, progress }: Run,
): Promise<Rotation> {
  const { tolerance, maxMoves, seed } = request
  const input = {
    problem: withChoices(network, plan),
    first: network.findAll(plan.placement.chokepoints),
    limits: limitsOf(plan, request),
    periods: request.periods,
    seed,
  }
  const { placements, immovable } = await runTask('rotate', input, { signal, onReport: progress })

  const periods: Rotation['periods'] = []
  for (const placement of placements) {
    const { chokepoints, figures } = await measurePlacement(network, placement, { signal })
    periods.push({
      start: dateOf(periods.length, request),
      chokepoints,
      ...movesBetween(periods.at(-1)?.chokepoints ?? chokepoints, chokepoints),
      cost: figures.cost,
      largestCluster: figures.largestCluster,
      meanTraversal: figures.traversal.mean,
    })
  }
  return { tolerance, maxMoves, seed: seed ?? null, periods, immovable: network.namesOf(immovable) }
}
