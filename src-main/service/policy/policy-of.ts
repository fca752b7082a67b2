// From a saved plan to its policy.
import { Refusal } from '../../common/refusal.ts'
import { Policy } from '../../network/policy/policy.ts'
import { DEFAULT_INTERNAL } from '../../network/scope-rules.ts'
import type { Network } from '../../network/network.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { Source } from '../sources/api.ts'
import type { Workspace } from '../runtime/workspace.ts'

export interface Placed {
  network: Network
  chokepoints: readonly string[]
}

/** A range that the operator has added since counts too: leaving it alone would open a way round. */
function internalOf(workspace: Workspace, { scope }: Plan): string[] {
  return [scope, workspace.scope()].flatMap(({ internal }) => internal ?? DEFAULT_INTERNAL)
}

export function servicesOf({ policy, scope }: Plan): string[] {
  return policy.services ?? scope.services
}

/** `placed` stands in for the plan's own network and chokepoints. */
export function buildPolicy(workspace: Workspace, plan: Plan, placed?: Placed): Policy {
  const { scope, policy, placement } = plan
  return new Policy({
    network: placed?.network ?? workspace.savedNetwork(plan.fingerprint),
    holdsOutsiders: !scope.dropExternal || !scope.dropSpecial,
    chokepoints: (placed ?? placement).chokepoints.concat(policy.hardened.map(({ host }) => host)),
    inventory: workspace.inventory(),
    internal: internalOf(workspace, plan),
    services: servicesOf(plan),
    decisions: policy.decisions.map(({ decision }) => decision),
  })
}

/** Any change of a plan gives it a new object, and any change of the network a new `basis`. */
const known = new WeakMap<Plan, { basis: object; policy: Policy }>()

/** It may hold no host. */
export function anyPolicyOf(workspace: Workspace, planId: string): Policy {
  const plan = workspace.plan(planId)
  const basis = workspace.scoped()
  const kept = known.get(plan)
  if (kept?.basis === basis) return kept.policy
  const policy = buildPolicy(workspace, plan)
  known.set(plan, { basis, policy })
  return policy
}

/** A policy over no host would promise a largest cluster of none, so it is refused. */
export function policyOf(workspace: Workspace, planId: string): Policy {
  const policy = anyPolicyOf(workspace, planId)
  if (policy.outsiders.length < workspace.plan(planId).hosts) return policy
  throw new Refusal(
    'invalid',
    'No host of this plan is in an internal range, and a policy leaves the outside alone. Set the internal ranges first.',
  )
}

export function newerSources(workspace: Workspace, plan: Plan): Source[] {
  const planned = new Set(plan.sources.map(({ sha256 }) => sha256))
  return workspace.sources().filter(({ receipt }) => !planned.has(receipt.sha256))
}
