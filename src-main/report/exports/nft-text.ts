// What the policy's ruleset and the chokepoints' drafts share of nftables.
import { indented } from './rule-text.ts'

/** The kernel's log lines start with these, and are read back by them. */
export const LOG_PREFIX = {
  denied: 'chokepoint denied: ',
  logOnly: 'chokepoint log-only: ',
  unlisted: 'chokepoint unlisted: ',
}

export const FAMILIES = [
  { version: 4, ip: 'ip', type: 'ipv4_addr' },
  { version: 6, ip: 'ip6', type: 'ipv6_addr' },
] as const
export type Family = (typeof FAMILIES)[number]

export const LOG_COUNTERS = ['counter logged {}', 'counter unlogged {}']

export function block(head: string, body: string[]): string[] {
  return [`${head} {`, ...indented(body), '}', '']
}

/** Declaring the table and deleting it first lets the file be loaded again. */
export function replacedTable(name: string, body: string[]): string[] {
  return [`table ${name}`, `delete table ${name}`, '', ...block(`table ${name}`, body.slice(0, -1))]
}

/**
 * The chain `log_v4` or `log_v6`, which needs `LOG_COUNTERS`.
 *
 * Each flow is logged once an hour. A sweep of addresses uses up only its own source's allowance,
 * and a sweep of ports only its own pair's. A rule that finds its set full does not match, so a
 * flood of forged sources leads to more logging, never to less.
 */
export function logLines({ ip, type, version }: Family, prefix: string): string[] {
  const pair = `${ip} saddr . ${ip} daddr`
  const flow = `${pair} . meta l4proto . th dport`
  const [flows, pairs, sources] = ['flows', 'pairs', 'sources'].map(
    (it) => `logged_${it}_v${version}`,
  )
  const memory = (name: string, key: string, timeout: string): string[] =>
    block(`set ${name}`, [`type ${key}; flags dynamic, timeout; timeout ${timeout}; size 65535;`])
  const skip = 'counter name unlogged return'
  return [
    ...memory(flows, `${type} . ${type} . inet_proto . inet_service`, '1h'),
    ...memory(pairs, `${type} . ${type}`, '5m'),
    ...memory(sources, type, '5m'),
    ...block(`chain log_v${version}`, [
      `${flow} @${flows} return`,
      `${pair} != @${pairs} update @${sources} { ${ip} saddr limit rate over 10/second burst 200 packets } ${skip}`,
      `update @${pairs} { ${pair} limit rate over 10/minute burst 20 packets } ${skip}`,
      `counter name logged log prefix "${prefix}"`,
      `add @${flows} { ${flow} }`,
    ]),
  ]
}
