import { z } from 'zod'
import { hostSchema } from '../../project/documents/inventory.ts'
import { decisionSchema, type Decision } from '../../project/documents/policy.ts'
import type {
  DecisionRow,
  Guarantee,
  HostSample,
  PolicySummary,
  ReplayFigures,
  ReplaySummary,
  TrafficGroup,
} from '../../report/policy.ts'
import { planIdSchema as planId } from '../placements/api.ts'
import { pageShape, pathSchema, returns, type Page } from '../runtime/operation.ts'

export type { Decision, DecisionRow, Guarantee, HostSample, TrafficGroup }

export interface PolicyView extends PolicySummary {
  planName: string
  /** Of all its chokepoints. */
  cost: number
  /** As the scope spells them: those that it restricts, and those that the plan was made for. */
  restricted: string[]
  plannedServices: string[]
  /** How many sources the plan was not made on. */
  newerSources: number
  /** The last export from the window. `changed` once the rules are no longer those. */
  exported: { at: number; enforce: boolean; changed: boolean } | null
}

export interface GroupRow {
  /** As in the exported rules. */
  id: string
  name: string
  hosts: HostSample
}

export interface BlockedRow extends TrafficGroup {
  /** What to decide on. */
  traffic: Pick<Decision, 'clients' | 'servers' | 'ports'>
  links: number
  records: number
  /** The operator has chosen to block it. */
  marked: boolean
  /** The largest cluster if it were allowed. */
  largestIfAllowed: number
  /** Allowing it would let more hosts reach a crown jewel. */
  exposesJewel: boolean
}

export interface ReplayView extends ReplayFigures {
  /** Of those blocked: with a host that the policy does not name, and with no decision yet. */
  withUnlisted: number
  undecided: number
  /** The most used first. */
  groups: Page<BlockedRow>
}

export interface TrialRow {
  budget: number
  /** Whether this is what the plan itself costs. */
  own: boolean
  largestCluster: number
  blocked: number
}

/** Policies made without the latest traffic, and replayed on it. */
export interface Trial extends ReplaySummary {
  /** By rising budget. The other fields are for the plan's own. */
  rows: TrialRow[]
}

const policyFormatSchema = z.enum(['nftables', 'windows', 'groupsCsv', 'rulesCsv'])
export type PolicyFormat = z.infer<typeof policyFormatSchema>

/** `newer` is the sources that the plan was not made on. `denied` is what a firewall stopped. */
const replayedSchema = z.enum(['stored', 'newer', 'denied'])
export type Replayed = z.infer<typeof replayedSchema>

/** A decision on some traffic, or a host to harden. */
const changeSchema = z.union([
  decisionSchema,
  z.strictObject({
    action: z.literal('harden'),
    host: hostSchema,
    reason: decisionSchema.shape.reason,
  }),
])
export type PolicyChange = z.infer<typeof changeSchema>

export const policyApi = {
  'policy.get': returns<PolicyView>().given({ planId }),
  /** Largest first. */
  'policy.groups': returns<Page<GroupRow>>().given({ planId, ...pageShape }),
  'policy.chokepoints': returns<Page<HostSample['examples'][number]>>().given({
    planId,
    ...pageShape,
  }),
  'policy.withoutAddress': returns<Page<HostSample['examples'][number]>>().given({
    planId,
    ...pageShape,
  }),
  /** `sources` are ids, and narrow the traffic to those. */
  'policy.replay': returns<ReplayView>().given({
    planId,
    of: replayedSchema.default('stored'),
    sources: z.array(z.int()).min(1).optional(),
    ...pageShape,
  }),
  /** A job. Null if the project has no traffic that can be held out. */
  'policy.trial': returns<Trial | null>().given({
    planId,
    ownBudgetOnly: z.boolean().default(false),
  }),

  /** What a decision would lead to, and what more it would cost. Nothing is saved. */
  'policy.preview': returns<Guarantee & { cost: number }>().given({
    planId,
    decision: changeSchema,
  }),
  /** A host of the plan's network is hardened by adding it to the plan. */
  'policy.decide': returns<PolicyView>().given({ planId, decision: changeSchema }),
  'policy.revoke': returns<PolicyView>().given({ planId, id: z.string() }),
  /** Restricts only these services, or with none all of them. The clusters stay the plan's. */
  'policy.restrict': returns<PolicyView>().given({
    planId,
    services: z.array(z.string().trim().min(1).max(100)).max(1000),
  }),

  /** The rules only log, or are disabled, unless `enforce` is set. */
  'policy.export': returns<null>().given(
    { planId, format: policyFormatSchema, enforce: z.boolean().default(false), path: pathSchema },
    'write',
  ),
}
