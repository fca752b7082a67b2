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
import { comments, inGroupsOf } from './rule-text.ts'

const GROUP = "'Chokepoint draft'"
/** Long lists are split, because Windows limits the addresses in one rule. */
const ADDRESSES_PER_RULE = 1000
const ADDRESSES_PER_LINE = 4

const DHCP = [
  '',
  '# REVIEW: keep this only on a DHCP server. It is for anybody: a client that asks has no address yet.',
  "New-NetFirewallRule @draft -DisplayName 'Chokepoint DHCP' -Protocol UDP -LocalPort 67, 547",
]

function rulesFor(allowance: Allowance): string[] {
  const rules = protocolsOf(allowance).flatMap((protocol) => rulesOver(protocol, allowance))
  return ['', ...heading(allowance), ...rules]
}

function rulesOver(protocol: string, allowance: Allowance): string[] {
  const port = portsOf(allowance)
  if (protocol === 'sctp') {
    return comments(['REVIEW: no rule, because Windows Firewall cannot filter SCTP by port.'])
  }
  // With no address there is no rule: one without -RemoteAddress would admit everybody.
  const addresses = [...clientsOf(allowance, 4), ...clientsOf(allowance, 6)]
  return inGroupsOf(ADDRESSES_PER_RULE, addresses).flatMap((part, at) => [
    `New-NetFirewallRule @draft -DisplayName 'Chokepoint ${port}/${protocol} (${at + 1})' ` +
      `-Protocol ${protocol.toUpperCase()} -LocalPort ${port} -RemoteAddress @(`,
    inGroupsOf(ADDRESSES_PER_LINE, part)
      .map((line) => `  '${line.join("', '")}'`)
      .join(',\r\n'),
    ')',
  ])
}

export function windowsFirewallDraft(report: Report, list: AllowList): string {
  return [
    ...preamble(report, list),
    ...comments([
      'As written it changes no traffic: its rules are created disabled. After review, run',
      `  Enable-NetFirewallRule -Group ${GROUP}`,
      'then block inbound traffic by default, and disable any broader rule for these ports.',
      `To start again: Remove-NetFirewallRule -Group ${GROUP}`,
    ]),
    '',
    "$ErrorActionPreference = 'Stop'",
    `$draft = @{ Group = ${GROUP}; Direction = 'Inbound'; Action = 'Allow'; Enabled = 'False' }`,
    ...(list.dhcp ? DHCP : []),
    ...list.allowances.flatMap(rulesFor),
    '',
  ].join('\r\n')
}
