// What the operator decides about a policy. Each decision is one edit that can be undone.
import { randomUUID } from 'node:crypto'
import { parseAddress } from '../../capture/address.ts'
import { once } from '../../common/once.ts'
import { Refusal } from '../../common/refusal.ts'
import { resolverOf } from '../../network/identity.ts'
import { OUTSIDE } from '../../network/policy/policy.ts'
import { canonicalPattern, parseRange } from '../../network/ranges.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { PolicyRecord } from '../../project/documents/policy.ts'
import { putDocument } from '../../project/entry.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { PolicyChange } from './api.ts'
import { policyOf } from './policy-of.ts'

/** The host that the operator means. An address need not have been seen, but a name must be known. */
function hostMeant(
  workspace: Workspace,
  planId: string,
  known: () => Set<string>,
  text: string,
): string {
  const policy = policyOf(workspace, planId)
  const { inventory, network } = policy
  const entry = canonicalPattern(text)
  const address = parseAddress(entry)
  const host = inventory.identify(entry, address)
  if (policy.placeOf(entry) === OUTSIDE) {
    throw new Refusal('invalid', `${entry} is not internal, so the policy leaves it alone.`)
  }
  if (address || network.find(host) !== undefined || known().has(host)) return host
  const namesakes = inventory.rows.filter((row) => row.name === entry && !row.host.includes('/'))
  if (namesakes.length === 1) return namesakes[0].host
  throw new Refusal(
    'invalid',
    `"${text}" is not one host. Give its address, or a name that only it has.`,
  )
}

export function resolveChange(
  workspace: Workspace,
  planId: string,
  change: PolicyChange,
): PolicyChange {
  const known = once(() => {
    const rows = workspace.inventory().rows.map(({ host }) => host)
    return new Set(workspace.traffic().endpoints.concat(rows.filter((host) => !parseRange(host))))
  })
  const meant = (text: string): string => hostMeant(workspace, planId, known, text)
  if (change.action === 'harden') {
    const host = meant(change.host)
    if (workspace.inventory().factsOf(host).status !== 'excluded') return { ...change, host }
    throw new Refusal('invalid', `${host} is excluded in the inventory, so it cannot be hardened.`)
  }
  const [clients, servers] = [change.clients, change.servers].map((it) => [
    ...new Set(it.map(meant)),
  ])
  return { ...change, clients, servers }
}

/** The plan's own spelling of a host, if its network holds it. */
export function plannedHost(workspace: Workspace, plan: Plan, host: string): string | undefined {
  const network = workspace.savedNetwork(plan.fingerprint)
  return network.hosts[resolverOf(network, workspace.inventory())(host) ?? -1]
}

export function withChange(policy: PolicyRecord, change: PolicyChange): PolicyRecord {
  const made = { id: randomUUID(), madeAt: Date.now() }
  if (change.action !== 'harden') {
    return { ...policy, decisions: [...policy.decisions, { ...made, decision: change }] }
  }
  const { host, reason } = change
  const others = policy.hardened.filter((it) => it.host !== host)
  return { ...policy, hardened: [...others, { ...made, host, reason }] }
}

export function changePolicy(
  workspace: Workspace,
  { planId, label }: { planId: string; label: string },
  change: (policy: PolicyRecord) => PolicyRecord,
): void {
  workspace.edit(label, () => {
    const plan = workspace.plan(planId)
    return [putDocument('plan', planId, { ...plan, policy: change(plan.policy) })]
  })
}
