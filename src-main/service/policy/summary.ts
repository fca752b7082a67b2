// What a policy guarantees, and everything that qualifies it.
import { UNKNOWN_PROTOCOL } from '../../capture/flow-table.ts'
import { parseAddress } from '../../capture/address.ts'
import { counted, listed } from '../../common/wording.ts'
import { Bound } from '../../network/policy/bound.ts'
import type { Policy } from '../../network/policy/policy.ts'
import { parseRange } from '../../network/ranges.ts'
import { suggestRanges } from '../../network/scope-effects.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import { describeServices, PROTOCOL_NUMBERS } from '../../network/service-filter.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { Caution } from '../../report/phrases.ts'
import type { PolicyRules, PolicySummary } from '../../report/policy.ts'
import { hostsAt, workOn } from '../plans/work.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { Decision, Guarantee } from './api.ts'
import { describeTraffic, sampleOf } from './describe.ts'
import { policyOf } from './policy-of.ts'
import { rulesOf } from './rules.ts'

const MOST_RANGES = 8

export function jewelsOf({ network, inventory }: Policy): number[] {
  if (!inventory.rows.some(({ crownJewel }) => crownJewel)) return []
  return [...network.hosts.keys()].filter((it) => inventory.factsOf(network.hosts[it]).crownJewel)
}

export function guaranteeOf(workspace: Workspace, policy: Policy): Guarantee {
  const counting = new Bound(policy, policy.passages('allow'))
  const withRisks = new Bound(policy, policy.passages('allow', 'accept'))
  const jewels = jewelsOf(policy)
  const crownJewels = jewels.map((host) => ({
    ...workspace.label(policy.network.hosts[host]),
    exposure: counting.exposureOf(host),
    exposureWithRisks: withRisks.exposureOf(host),
    chokepoint: policy.isChokepoint(host),
  }))
  return {
    largestCluster: counting.largestCluster,
    largestWithRisks: withRisks.largestCluster,
    jewelReach: counting.reachOf(jewels),
    jewelReachWithRisks: withRisks.reachOf(jewels),
    crownJewels: crownJewels.sort((a, b) => b.exposureWithRisks - a.exposureWithRisks),
  }
}

function headlineOf(
  { largestCluster, largestWithRisks }: Guarantee,
  services: string | null,
): string {
  const reach = `is held to a cluster of at most ${counted(Math.max(1, largestCluster), 'internal host')}`
  const risks =
    largestWithRisks > largestCluster
      ? `, or ${counted(largestWithRisks)} by way of the accepted risks`
      : ''
  return services
    ? `With this policy enforced, an intruder who uses only ${services} ${reach}${risks}. Other services stay open, and carry no guarantee.`
    : `With this policy enforced, an intruder ${reach}${risks}, whichever addresses are tried.`
}

function assumptionsOf({ internal }: Policy): string[] {
  return [
    'The chokepoints hold. Anyone may talk with them, so one that falls opens every cluster.',
    'Addresses are stable and not forged. A host that takes another address takes its rights.',
    'The rules run where the traffic passes. Within a segment that means on the hosts, since no router sees it.',
    `Every address of yours is in ${listed(internal, MOST_RANGES)}. Any other counts as the outside.`,
    'Nothing spreads by what is left alone: the outside, multicast, broadcast, neighbour discovery, DHCP and replies.',
  ]
}

/** How many chokepoints the operator has not yet marked as done. */
function notYetHardened(workspace: Workspace, plan: Plan, policy: Policy): number {
  const done = new Set(hostsAt(workOn(workspace, policy.network, plan), 'done'))
  const isDone = (host: number): boolean =>
    done.has(host) || policy.inventory.factsOf(policy.network.hosts[host]).status === 'hardened'
  return policy.chokepoints.filter((host) => !isDone(host)).length
}

const suggested = new WeakMap<ScopedNetwork, string[]>()

/** Ranges whose hosts talk among themselves as only a site's own do. */
function unclaimedRanges(scoped: ScopedNetwork): string[] {
  const ranges = suggested.get(scoped) ?? suggestRanges(scoped).map(({ range }) => range)
  suggested.set(scoped, ranges)
  return ranges
}

function addressCautions(
  policy: Policy,
  rules: PolicyRules,
  unclaimed: string[],
): (Caution | false)[] {
  const missing = rules.withoutAddress.length
  const cutOff = rules.chokepoints.filter(({ addresses }) => addresses.length === 0).length
  const owned = rules.addressMap.filter(({ owner }) => typeof owner === 'object')
  const ranges = policy.inventory.rows.filter(
    ({ host, aliases }) => aliases?.some(parseRange) && policy.placeOf(host) >= 0,
  )
  const beyond = owned.filter(({ first }) => {
    const address = parseAddress(first)
    return address !== null && !policy.isInternalAddress(address)
  })
  return [
    missing > 0 && {
      title: 'No address',
      text:
        `No rule can name ${counted(missing, 'host')} known only by name` +
        (cutOff > 0 ? `, ${counted(cutOff, 'chokepoint')} among them` : '') +
        '. Enforced, the rules would treat them as strangers and block traffic that the replay lets through. ' +
        'Give each its address as an alias in the inventory.',
    },
    policy.outsiders.length > 0 && {
      title: 'Outside hosts',
      text:
        `The policy and its figures leave out ${counted(policy.outsiders.length, 'host')} of the plan, ` +
        'outside the internal ranges. If they are yours, add their ranges to the scope and plan again.',
    },
    beyond.length + unclaimed.length > 0 && {
      title: 'Ranges missing',
      text:
        `Addresses such as ${unclaimed[0] ?? beyond[0].first} seem to be yours, but lie outside the internal ranges. The policy ` +
        'takes any that the inventory does not give to a host for the outside, and lets it through. Add their ranges to the scope.',
    },
    ranges.length > 0 && {
      title: 'Ranges as hosts',
      text: `The inventory gives whole ranges to ${counted(ranges.length, 'host')}. Every machine in such a range has that host's rights, and all count as one.`,
    },
  ]
}

function cautionsOf(
  workspace: Workspace,
  plan: Plan,
  policy: Policy,
  rules: PolicyRules,
): Caution[] {
  const waiting = notYetHardened(workspace, plan, policy)
  const open = policy.decisions.reduce((sum, decision) => sum + stillOpen(policy, decision), 0)
  return [
    ...addressCautions(policy, rules, unclaimedRanges(workspace.scoped())),
    workspace.isStale(plan.fingerprint) && {
      title: 'Stale',
      text:
        'The network has changed since the plan was made. The policy keeps the clusters as they were, so it ' +
        'still binds, and blocks what is new between them. Refreshing the plan would let that through.',
    },
    open > 0 && {
      title: 'Blocks not in force',
      text:
        `The policy lets through ${counted(open, 'link')} that you chose to block: one end is a chokepoint, ` +
        'other links keep both in one cluster, or an exception covers it.',
    },
    plan.rotation !== null && {
      title: 'Rotation',
      text: "The policy follows the plan's own chokepoints, not its rotation. One that is stood down stays open to anyone.",
    },
    waiting > 0 && {
      title: 'Not hardened yet',
      text: `${counted(waiting)} of ${counted(policy.chokepoints.length, 'chokepoint')} ${waiting === 1 ? 'is' : 'are'} not marked as done. An intruder can pass through one that is not hardened.`,
    },
  ].filter((caution) => caution !== false)
}

/** How many links of a block decision get through: by a chokepoint, within a cluster, or by an exception. */
function stillOpen(policy: Policy, decision: Decision): number {
  if (decision.action !== 'block') return 0
  const { protocol, from = 0 } = decision.ports ?? {}
  const number = protocol ? PROTOCOL_NUMBERS[protocol] : UNKNOWN_PROTOCOL
  const open = policy
    .passagesOf(decision)
    .filter(({ client, server }) => !policy.blocks(client, server, number, from))
  return Math.ceil(open.length / (decision.ports ? 1 : 2))
}

export function summaryOf(workspace: Workspace, planId: string): PolicySummary {
  const plan = workspace.plan(planId)
  const policy = policyOf(workspace, planId)
  const rules = rulesOf(workspace, policy)
  const guarantee = guaranteeOf(workspace, policy)
  const services = policy.services.length > 0 ? describeServices(policy.services) : null
  const { sizes } = policy.clusters
  return {
    ...guarantee,
    services,
    headline: headlineOf(guarantee, services),
    cautions: cautionsOf(workspace, plan, policy, rules),
    assumptions: assumptionsOf(policy),
    chokepoints: policy.chokepoints.length,
    groups: sizes.filter((size) => size > 1).length,
    decisions: plan.policy.decisions.map(({ id, madeAt, decision }) => ({
      id,
      madeAt,
      action: decision.action,
      reason: decision.reason,
      ...describeTraffic(workspace, decision),
      stillOpen: stillOpen(policy, decision),
    })),
    hardened: plan.policy.hardened.map(({ id, host, reason }) => {
      return { ...workspace.label(host), id, reason, cost: costOf(workspace, host) }
    }),
    withoutAddress: sampleOf(
      workspace,
      rules.withoutAddress.map(({ host }) => host),
    ),
  }
}

export function costOf(workspace: Workspace, host: string): number {
  const { status, cost } = workspace.inventory().factsOf(host)
  return status === 'hardened' ? 0 : cost
}
