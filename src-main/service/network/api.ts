import { z } from 'zod'
import type { Contact, HostLabel, IdleRules } from '../../network/types.ts'
import type { RangeSuggestion, RuleEffect, ServedPort, Suspect } from '../../network/types.ts'
import { hostSchema, type HostStatus } from '../../project/documents/inventory.ts'
import { scopeSchema, type Scope } from '../../project/documents/scope.ts'
import { pageShape, returns, type Page } from '../runtime/operation.ts'

export type * from '../../network/types.ts'
export type { HostStatus, Scope }

export interface NetworkSummary {
  hosts: number
  links: number
  /** With no chokepoints at all. */
  largestCluster: number
  /** Subnets of two hosts or more that count as all linked. */
  subnets: number
  crownJewels: number
  storedFlows: number
  flowsInScope: number
  /** The time span of all sources. */
  first: number | null
  last: number | null
  /** Why the network is empty or lost most of its flows, and what to do. Otherwise null. */
  warning: string | null
}

export interface ScopeView {
  scope: Scope
  /** The ranges that `internal: null` stands for. */
  defaultInternal: string[]
  effects: RuleEffect[]
  /** Ranges outside the internal ones that look like the operator's own, likeliest first. */
  suggestions: RangeSuggestion[]
}

export interface HostRow extends HostLabel {
  /** Every address or name seen for it. */
  addresses: string[]
  owner: string
  group: string
  cost: number
  status: HostStatus
  crownJewel: boolean
  links: number
  /** Suggested by the ports it serves, such as "Domain controller". Empty if none. */
  role: string
  /** Whether the inventory has a row for it, a range that holds it, or neither. */
  listed: 'row' | 'range' | 'none'
}

export interface HostDetail extends HostRow {
  /** Most clients first, at most 50. */
  services: ServedPort[]
  /** Best connected first, at most 50 of `links`. */
  peers: (HostLabel & { links: number; contact: Contact })[]
}

export const hostFilterSchema = z.strictObject({
  /** Part of an address, name, owner, group or role, or a CIDR range. */
  search: z.string().max(1000).default(''),
  only: z
    .enum(['all', 'hardened', 'required', 'excluded', 'crownJewels', 'unlisted'])
    .default('all'),
})
export type HostFilter = z.infer<typeof hostFilterSchema>

const hostSortSchema = z.enum([
  'host',
  'name',
  'owner',
  'group',
  'cost',
  'status',
  'crownJewel',
  'links',
  'role',
])
export type HostSort = z.infer<typeof hostSortSchema>

export const networkApi = {
  'network.summary': returns<NetworkSummary>().given({}),
  'network.hosts': returns<Page<HostRow>>().given({
    ...pageShape,
    filter: hostFilterSchema.prefault({}),
    sort: hostSortSchema.default('links'),
    descending: z.boolean().default(true),
  }),
  'network.host': returns<HostDetail>().given({ host: hostSchema }),
  /** Those not yet excluded or kept. */
  'network.suspects': returns<Suspect[]>().given({}),
  /** For the command line, which prints them all. */
  'network.links': returns<Page<[string, string]>>().given({
    offset: pageShape.offset,
    limit: z.int().min(1).max(100_000),
  }),

  /** The rules alone, without working out their effects. */
  'scope.rules': returns<Scope>().given({}),
  'scope.idle': returns<IdleRules>().given({}),
  'scope.get': returns<ScopeView>().given({}),
  /** `label` is what Undo calls the edit. */
  'scope.set': returns<null>().given({
    scope: scopeSchema,
    label: z.string().max(5000).default('Change the scope'),
  }),
}
