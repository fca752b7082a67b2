import type { Report } from '../report.ts'
import {
  clientsOf,
  comments,
  heading,
  inGroupsOf,
  preamble,
  protocolsOf,
  type Allowance,
  type AllowList,
} from './allow-list.ts'

const ADDRESSES_PER_LINE = 4
const FAMILIES = { ip: 4, ip6: 6 } as const

function rulesFor(allowance: Allowance): string[] {
  const rules = Object.entries(FAMILIES).flatMap(([keyword, family]) => {
    const lines = inGroupsOf(ADDRESSES_PER_LINE, clientsOf(allowance, family))
    if (lines.length === 0) return []
    return protocolsOf(allowance).flatMap((protocol) => [
      `${protocol} dport ${allowance.port} ${keyword} saddr {`,
      ...lines.map((addresses) => `  ${addresses.join(', ')},`),
      '} accept',
    ])
  })
  return ['', ...heading(allowance), ...rules]
}

export function nftablesDraft(report: Report, list: AllowList): string {
  const chain = [
    'type filter hook input priority filter; policy accept;',
    'ct state established,related accept',
    'iifname "lo" accept',
    'meta l4proto { icmp, ipv6-icmp } accept',
    ...list.allowances.flatMap(rulesFor),
    '',
    'limit rate 10/minute log prefix "chokepoint unlisted: "',
  ]
  return [
    ...preamble(report, list),
    ...comments([
      'As written it blocks nothing, and logs what is not listed. Once that log is quiet,',
      'change "policy accept" to "policy drop". Check it with: nft -c -f FILE',
    ]),
    '',
    '# Declaring the table and deleting it lets this file be loaded again after an edit.',
    'table inet chokepoint',
    'delete table inet chokepoint',
    '',
    'table inet chokepoint {',
    '  chain input {',
    ...chain.map((line) => line && `    ${line}`),
    '  }',
    '}',
    '',
  ].join('\n')
}
