// A plan's policy as plain data: what the printed plan says of it, and what its rules are made from.
import type { PortSpan } from '../common/port-spans.ts'
import type { Caution } from './phrases.ts'
import type { Named } from './report.ts'

/** The first few of some hosts. */
export interface HostSample {
  total: number
  examples: Named[]
}

/** What binds an intruder once the policy is enforced, whatever traffic is tried. */
export interface Guarantee {
  /** With the exceptions that count as links. */
  largestCluster: number
  /** With the accepted risks too. Never below `largestCluster`. */
  largestWithRisks: number
  /** How many hosts reach a crown jewel, without and with the accepted risks. */
  jewelReach: number
  jewelReachWithRisks: number
  /** Most exposed first. */
  crownJewels: (Named & { exposure: number; exposureWithRisks: number; chokepoint: boolean })[]
}

/** Traffic between one host and some others, on one service. */
export interface TrafficGroup {
  clients: HostSample
  servers: HostSample
  /** Such as "SMB 445/tcp", or "All traffic". */
  service: string
}

export interface DecisionRow extends TrafficGroup {
  id: string
  madeAt: number
  action: 'block' | 'allow' | 'accept'
  reason: string
  /** Of a block: how many of its links the policy lets through all the same. */
  stillOpen: number
}

export interface ReplayFigures {
  /** Such as "all stored traffic". */
  traffic: string
  /** Distinct pairs of hosts, and those of which the policy blocks a flow. */
  links: number
  blocked: number
  headline: string
  /** What keeps the figures from meaning what they seem to. */
  notes: string[]
}

export interface ReplaySummary extends ReplayFigures {
  /** The most used of what is blocked, out of `groupCount`. */
  groups: (TrafficGroup & { links: number })[]
  groupCount: number
}

export interface PolicySummary extends Guarantee {
  /** The only services that it restricts, in words. Null for all. */
  services: string | null
  /** The guarantee in one sentence, with all that qualifies it. */
  headline: string
  cautions: Caution[]
  /** What the guarantee rests on, a sentence each. */
  assumptions: string[]
  chokepoints: number
  /** Clusters of several hosts. */
  groups: number
  /** Oldest first. */
  decisions: DecisionRow[]
  /** Chokepoints of the policy that the plan's checklist does not hold. */
  hardened: (Named & { id: string; reason: string; cost: number })[]
  /** No rule can name these. */
  withoutAddress: HostSample
}

/** The `policy` of a Report. */
export interface PolicyReport extends PolicySummary {
  largestGroups: { id: string; name: string; hosts: HostSample }[]
  /** On traffic that the plan had not seen, if there is any, and then on all stored traffic. */
  replays: ReplaySummary[]
}

/** Consecutive addresses. Only what `formatAddress` wrote stands here, so rules may hold it. */
export interface Span {
  family: 4 | 6
  first: string
  last: string
}

export interface RuleHost extends Named {
  /** No two hosts share an address. */
  addresses: Span[]
}

export interface RuleGroup {
  /** Such as "group_7": safe as an identifier in any firewall. */
  id: string
  name: string
  hosts: RuleHost[]
}

export interface RuleException {
  clients: RuleHost[]
  servers: RuleHost[]
  /** Null for all traffic, in both directions. */
  ports: PortSpan | null
  reason: string
  accepted: boolean
}

export interface PolicyRules {
  /** Equal for two policies that let the same packets through. */
  digest: string
  /** All of IPv4 and then all of IPv6, in order and without gaps. */
  addressMap: (Span & { owner: RuleHost | 'unlisted' | 'outside' })[]
  internal: Span[]
  chokepoints: RuleHost[]
  groups: RuleGroup[]
  exceptions: RuleException[]
  /** Empty for all. */
  services: PortSpan[]
  /** UDP ports that are never restricted. */
  dhcpPorts: number[]
  withoutAddress: Named[]
}

/** What a writer of rules is given. */
export interface PolicyExport {
  plan: string
  summary: PolicySummary
  rules: PolicyRules
  /** Otherwise the rules only log, or are disabled. */
  enforce: boolean
}
