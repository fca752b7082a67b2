// Computing a plan on the current network, around progress and the plan's own choices.
import { Refusal } from '../../common/refusal.ts'
import { priced } from '../../common/wording.ts'
import { fitsBudget, REQUIRED, totalCost } from '../../engine/problem.ts'
import type { Network } from '../../network/network.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { PlacementRequest } from '../placements/api.ts'
import { assertFeasible } from '../placements/feasibility.ts'
import { place } from '../placements/place.ts'
import type { Run } from '../runtime/task.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { hostsAt, progressInputs, withProgress, workOn } from './work.ts'

/** Refuses at once what cannot be done, and gives the search to run. `plan` is the one to replace. */
export function planner(
  workspace: Workspace,
  { network, request, plan }: { network: Network; request: PlacementRequest; plan?: Plan },
): (run: Run) => Promise<Pick<Plan, 'placement' | 'paid' | 'boundBy'>> {
  const { goal } = request
  const unit = workspace.costUnit()
  const progress = progressInputs(workspace, network, plan)
  const choices = { required: [], excluded: [], ...plan, ...progress }
  const problem = withProgress(workspace, network, choices)
  const work = workOn(workspace, network, plan ?? {})

  const charged = hostsAt(work, 'done').filter((host) => problem.statuses[host] === REQUIRED)
  const spent = totalCost(problem, charged)
  if (goal.kind === 'budget' && !fitsBudget(spent, goal.budget)) {
    throw new Refusal(
      'impossible',
      `This plan has already spent ${priced(spent, unit)}, which is over that budget. ` +
        'Raise the budget, or make a new plan: there, finished work costs nothing.',
    )
  }
  // Progress requires and excludes hosts too, so a refusal says where it is the cause.
  const nameOf = (host: number): string => {
    const state = work.get(host)?.progress
    return network.hosts[host] + (state === 'done' || state === 'blocked' ? ` (${state})` : '')
  }
  assertFeasible(problem, goal, nameOf, unit)

  const starts = plan && [network.findAll(plan.placement.chokepoints)]
  return async (run) => ({
    ...progress,
    placement: await place({ network, problem, request, starts }, run),
  })
}
