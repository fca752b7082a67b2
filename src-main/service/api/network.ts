import { z } from 'zod'
import { hostSchema, type HostStatus } from '../../project/documents/inventory.ts'
import { scopeSchema, type Scope } from '../../project/documents/scope.ts'
import { pageShape, returns, type Page } from './operation.ts'

export type { HostStatus, Scope }

/** `host` identifies it everywhere: its main address, or its name if it has no address. */
export interface HostLabel {
  host: string
  /** From the inventory, or empty. */
  name: string
}

export type ScopeRule =
  | 'dropExternal'
  | 'dropSpecial'
  | 'dropDenied'
  | 'dropUnanswered'
  | 'ipv6Only'
  | 'window'
  | 'excludedHosts'
  | 'excludedPorts'
  | 'excludedWindows'

/** What one active rule takes out: the hosts and links would return if it alone were lifted. */
export interface RuleEffect {
  rule: ScopeRule
  /** The entry, for rules that are lists. Otherwise 0. */
  index: number
  flows: number
  hosts: number
  links: number
}

export interface RangeSuggestion {
  range: string
  hosts: number
  flows: number
}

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
  cost: number
  status: HostStatus
  crownJewel: boolean
  links: number
  /** Suggested by the ports it serves, such as "Domain controller". Empty if none. */
  role: string
  /** Whether the inventory has a row for it, a range that holds it, or neither. */
  listed: 'row' | 'range' | 'none'
}

export interface ServedPort {
  /** `tcp or udp` where the source gives a port but no protocol. */
  protocol: 'tcp' | 'udp' | 'sctp' | 'tcp or udp'
  port: number
  /** Such as "SMB", or empty. */
  name: string
  clients: number
}

export interface HostDetail extends HostRow {
  /** Most clients first, at most 50. */
  services: ServedPort[]
  /** Best connected first, at most 50 of `links`. */
  peers: (HostLabel & { links: number })[]
}

/** A host whose links may not be paths for an intruder. The operator decides. */
export interface Suspect extends HostLabel {
  kind: 'scanner' | 'monitor' | 'nat'
  evidence: string
  links: number
}

export const hostFilterSchema = z.strictObject({
  /** Part of an address, name, owner or role, or a CIDR range. */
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
  'scope.get': returns<ScopeView>().given({}),
  /** `label` is what Undo calls the edit. */
  'scope.set': returns<null>().given({
    scope: scopeSchema,
    label: z.string().max(5000).default('Change the scope'),
  }),
}
