// Carries a plan over to another network, following hosts that have been merged since.
import { AIMS } from '../../common/aims.ts'
import { counted, listed } from '../../common/wording.ts'
import { EXCLUDED, fixedChokepoints } from '../../engine/problem.ts'
import { movesBetween } from '../../engine/watch/moves.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import type { Placement } from '../../project/documents/placement.ts'
import type { Plan } from '../../project/documents/plan.ts'
import { measureGiven } from '../placements/place.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { PlanView } from './api.ts'
import { approvedView, recording, valueIn } from './approved.ts'
import { withChoices } from './choices.ts'
import { changePlan, currentBasis } from './plan-store.ts'
import { planView } from './plan-view.ts'

const MOST_NAMED = 12

/** The same plan, with each host that `scoped` has under the name that it has there. */
export function renamed(plan: Plan, { resolve, network }: ScopedNetwork): Plan {
  const today = (hosts: string[]): string[] => [
    ...new Set(hosts.map((host) => network.hosts[resolve(host) ?? -1] ?? host)),
  ]
  return {
    ...plan,
    placement: { ...plan.placement, chokepoints: today(plan.placement.chokepoints) },
    order: plan.order && today(plan.order),
    required: today(plan.required),
    excluded: today(plan.excluded),
    paid: today(plan.paid),
    boundBy: today(plan.boundBy),
  }
}

/** Which hosts come and go from `plan` to `next`, and what that does to the plan's figure. */
export function describeChange(
  workspace: Workspace,
  {
    plan,
    next,
    from,
  }: { plan: Plan; next: Pick<Placement, 'chokepoints' | 'figures'>; from?: number },
): string {
  const names = (hosts: string[]): string =>
    listed(
      hosts.map((host) => workspace.label(host).name || host),
      MOST_NAMED,
    )
  const { added, removed } = movesBetween(plan.placement.chokepoints, next.chokepoints)
  const { figure, value } = approvedView(workspace, workspace.plan(plan.id))
  const [before, after] = [from ?? value, valueIn(next.figures, figure)].map((it) => counted(it))
  return [
    added.length > 0 && `Adds ${names(added)}.`,
    removed.length > 0 && `Gives up ${names(removed)}.`,
    `${AIMS[figure].label}: ${before === after ? 'still' : `from ${before} to`} ${after}.`,
  ]
    .filter(Boolean)
    .join(' ')
}

/** The figures follow the current network. The approved target does not. */
export async function refreshPlan(workspace: Workspace, id: string): Promise<PlanView> {
  if (!workspace.isStale(workspace.plan(id).fingerprint)) return planView(workspace, id)
  const { network, inputs } = currentBasis(workspace)
  const plan = renamed(workspace.plan(id), workspace.scoped())
  const problem = withChoices(network, plan)
  const kept = network
    .findAll(plan.placement.chokepoints)
    .filter((host) => problem.statuses[host] !== EXCLUDED)
  const next = await measureGiven(network, [...new Set([...fixedChokepoints(problem), ...kept])])
  const { order, required, excluded, paid, boundBy } = plan
  const text = `Refreshed on the current network. ${describeChange(workspace, { plan, next })}`
  return changePlan(workspace, id, {
    label: `Refresh "${plan.name}"`,
    network,
    fields: (current) => ({
      ...inputs,
      ...{ order, required, excluded, paid, boundBy },
      ...recording(current, 'refreshed', text),
      placement: { ...plan.placement, ...next, lowerBound: null, helpful: null },
      edited: true,
      rotation: null,
    }),
  })
}
