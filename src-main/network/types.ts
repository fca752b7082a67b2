// What the network layer tells its callers. Types alone, so that the renderer can see them.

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
  | 'services'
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

export interface ServedPort {
  /** `tcp or udp` where the source gives a port but no protocol. */
  protocol: 'tcp' | 'udp' | 'sctp' | 'tcp or udp'
  port: number
  /** Such as "SMB", or empty. */
  name: string
  /** How many hosts were seen at the other end. */
  clients: number
}

/** A host whose links may not be paths for an intruder. The operator decides. */
export interface Suspect extends HostLabel {
  kind: 'scanner' | 'monitor' | 'nat'
  evidence: string
  links: number
}

/** The services between a host and a peer, such as "SMB 445/tcp", busiest first. */
export interface Contact {
  /** The host connects to the peer. */
  out: string[]
  /** The peer connects to the host. */
  in: string[]
}

/** The entries that no stored endpoint matches, and the prefixes that no address could use. */
export interface IdleRules {
  excludedHosts: string[]
  internal: string[]
  listedSubnets: string[]
  subnetPrefix4: boolean
  subnetPrefix6: boolean
}
