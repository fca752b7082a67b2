// What the nftables and Windows Firewall drafts share.
//
// Only ports and checked addresses ever stand in a rule. Every name stands in a comment, on one
// line of printable ASCII, so that no quoting rule or code page can turn it into a command.
import { isIP } from 'node:net'
import { counted } from '../../common/wording.ts'
import { spelledOut } from '../markup.ts'
import { cautionsOf, serviceLabel, shortened } from '../phrases.ts'
import type { Named, Report, Service } from '../report.ts'

export interface Allowance extends Service {
  /** Every address or name of the hosts that were seen to use the service. */
  clients: string[]
}

export interface AllowList extends Named {
  allowances: Allowance[]
}

const LONGEST_NAME = 200

export function quoted(text: string): string {
  return JSON.stringify(shortened(text, LONGEST_NAME)).replace(/[^ -~]/g, spelledOut)
}

/** 4 or 6, or 0 for a name. An address with a zone is a name: the zone may be any text. */
function familyOf(client: string): number {
  return client.includes('%') ? 0 : isIP(client)
}

export function clientsOf({ clients }: Allowance, family: 0 | 4 | 6): string[] {
  return clients.filter((client) => familyOf(client) === family)
}

export function protocolsOf({ protocol }: Allowance): ('tcp' | 'udp' | 'sctp')[] {
  return protocol === 'tcp or udp' ? ['tcp', 'udp'] : [protocol]
}

export function inGroupsOf<Item>(size: number, items: readonly Item[]): Item[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, group) =>
    items.slice(group * size, (group + 1) * size),
  )
}

export function comments(lines: string[]): string[] {
  return lines.map((line) => `# ${line}`.trimEnd())
}

export function preamble(report: Report, { host, name, allowances }: AllowList): string[] {
  return comments([
    'DRAFT: REVIEW BEFORE USE',
    `Inbound allow-list for ${quoted(host)}${name && `, named ${quoted(name)}`}`,
    `From the plan ${quoted(report.name)}`,
    ...cautionsOf(report).map(({ title, text }) => `${title}: ${text}`),
    '',
    'It holds only what was observed within the scope. Add what is missing, such as your own',
    'administration, rare jobs, failover, DHCP, and clients that are external or excluded.',
    'Take out whatever should never have been allowed.',
    ...(allowances.length === 0 ? ['', 'This host was not seen to serve any port.'] : []),
    '',
  ])
}

/** A rule never holds a name, which the firewall would look up as it loads. */
export function heading(allowance: Allowance): string[] {
  return comments([
    `${serviceLabel(allowance)}, used by ${counted(allowance.hosts, 'host')}`,
    ...clientsOf(allowance, 0).map((name) => `REVIEW: add the address of ${quoted(name)}`),
  ])
}
