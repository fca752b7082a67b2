// A plan's rotation, as dated periods with their figures.
import { measureAim } from '../../engine/analysis/aim.ts'
import { crownJewelExposure } from '../../engine/analysis/reach.ts'
import { EXCLUDED, FREE, roundCost, totalCost, type Problem } from '../../engine/problem.ts'
import { judge } from '../../engine/purpose.ts'
import { estimateStress } from '../../engine/stress/stress.ts'
import { movesBetween } from '../../engine/watch/moves.ts'
import type { Limits } from '../../engine/watch/rotation.ts'
import { isForJewels } from '../../engine/watch/target.ts'
import type { Plan, Rotation } from '../../project/documents/plan.ts'
import { measurePlacement } from '../placements/place.ts'
import { approvedTarget, fullFigures, valueIn } from '../plans/approved.ts'
import { withChoices } from '../plans/choices.ts'
import { hostsAt, workOn } from '../plans/work.ts'
import type { Run } from '../runtime/task.ts'
import { runTask } from '../runtime/threads.ts'
import type { Workspace } from '../runtime/workspace.ts'

const DAY_MILLISECONDS = 86_400_000

export interface ScheduleRequest {
  periods: number
  days: number
  start?: string
  tolerance: number
  maxMoves: number
  seed?: number
}

interface Subject {
  workspace: Workspace
  plan: Plan
}

/** The plan's own network, less the stand-ins that have been excluded or blocked since. */
function problemOf({ workspace, plan }: Subject, first: number[]): Problem {
  const network = workspace.savedNetwork(plan.fingerprint)
  const problem = withChoices(network, plan)
  const blocked = new Set(hostsAt(workOn(workspace, network, plan), 'blocked'))
  const serving = new Set(first)
  const today = workspace.network().problem.statuses
  network.hosts.forEach((host, number) => {
    if (problem.statuses[number] !== FREE || serving.has(number)) return
    const barred = blocked.has(number) || today[workspace.resolve(host) ?? -1] === EXCLUDED
    if (barred) problem.statuses[number] = EXCLUDED
  })
  return problem
}

/** Under a budget the tolerance widens the plan's figures, and under a target its cost. */
function limitsOf(
  { workspace, plan }: Subject,
  { problem, first }: { problem: Problem; first: number[] },
  { tolerance, maxMoves }: ScheduleRequest,
): Limits {
  const { request } = plan.placement
  const figures = fullFigures(workspace, plan)
  const { figure, limit } = approvedTarget(workspace, plan)
  const underBudget = request.goal.kind === 'budget'
  const widened = (value: number): number => roundCost(value * (1 + tolerance))
  const budget = Math.max(judge(request, figures).limits.budget, totalCost(problem, first))
  // The plan itself is the first period, so no limit can be tighter than what it achieves.
  const ceiling = Math.max(limit, valueIn(figures, figure))
  const limits: Limits = {
    budget: underBudget ? budget : widened(budget),
    maxCluster:
      request.goal.kind === 'target' ? ceiling : Math.floor(widened(figures.largestCluster)),
    maxMoves,
  }
  if (figure === 'jewelReach') limits.maxJewelReach = ceiling
  if (figure === 'exposure') {
    const exposures = crownJewelExposure(problem, first)
    limits.maxExposures = new Map(exposures.map((it) => [it.host, widened(it.exposure)]))
  }
  if (figure === 'traversal')
    limits.minTraversal = measureAim(problem, first, figure) / (1 + tolerance)
  if (request.robust) limits.maxStress = widened(estimateStress(problem, first).typical)
  return limits
}

function dateOf(period: number, { start, days }: ScheduleRequest): string {
  const first = start ? Date.parse(start) : Date.now()
  return new Date(first + period * days * DAY_MILLISECONDS).toISOString().slice(0, 10)
}

/** The first period is the plan itself. */
export async function scheduleRotation(
  subject: Subject,
  request: ScheduleRequest,
  { signal, progress }: Run,
): Promise<Rotation> {
  const { tolerance, maxMoves, seed } = request
  const { workspace, plan } = subject
  const { network, chokepoints: first } = workspace.placement({ kind: 'plan', id: plan.id })
  const { figure } = approvedTarget(workspace, plan)
  const problem = problemOf(subject, first)
  const input = {
    problem,
    first,
    limits: limitsOf(subject, { problem, first }, request),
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
      cost: totalCost(problem, placement),
      largestCluster: figures.largestCluster,
      meanTraversal: figures.traversal.mean,
      ...(isForJewels(figure) && { exposure: valueIn(figures, figure) }),
    })
  }
  return { tolerance, maxMoves, seed: seed ?? null, periods, immovable: network.namesOf(immovable) }
}
