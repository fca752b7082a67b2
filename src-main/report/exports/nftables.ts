import type { Report } from '../report.ts'
import {
  clientsOf,
  heading,
  portsOf,
  preamble,
  protocolsOf,
  type Allowance,
  type AllowList,
} from './allow-list.ts'
import { block, FAMILIES, LOG_COUNTERS, LOG_PREFIX, logLines, replacedTable } from './nft-text.ts'
import { comments, inGroupsOf } from './rule-text.ts'

const ADDRESSES_PER_LINE = 4

function rulesFor(allowance: Allowance): string[] {
  const rules = FAMILIES.flatMap(({ ip, version }) => {
    const lines = inGroupsOf(ADDRESSES_PER_LINE, clientsOf(allowance, version))
    if (lines.length === 0) return []
    return protocolsOf(allowance).flatMap((protocol) => [
      `${protocol} dport ${portsOf(allowance)} ${ip} saddr {`,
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
    '# DHCP, from anybody: a client that asks has no address yet.',
    'udp dport { 67, 68, 546, 547 } accept',
    '# REVIEW: take the # from the next line if this host uses IGMP, GRE, IPsec, OSPF or VRRP.',
    '# meta l4proto { 2, 47, 50, 51, 89, 112 } accept',
    ...list.allowances.flatMap(rulesFor),
    '',
    ...FAMILIES.map(({ version }) => `meta nfproto ipv${version} jump log_v${version}`),
  ]
  return [
    ...preamble(report, list),
    ...comments([
      'As written it blocks nothing, and logs what is not listed. Once that log is quiet, change',
      `"policy accept" to "policy drop", and each "${LOG_PREFIX.unlisted.trim()}" to "${LOG_PREFIX.denied.trim()}".`,
      'Check it with: nft -c -f FILE. The way back: nft delete table inet chokepoint',
    ]),
    '',
    ...replacedTable('inet chokepoint', [
      ...block('chain input', chain),
      ...LOG_COUNTERS,
      '',
      ...FAMILIES.flatMap((family) => logLines(family, LOG_PREFIX.unlisted)),
    ]),
  ].join('\n')
}
