// What the policy's writers share.
import type { PortSpan } from '../../../common/port-spans.ts'
import type { PolicyExport, PolicyRules, RuleException, RuleHost, Span } from '../../policy.ts'
import { comments, paragraph, quoted, quotedHost, spanText } from '../rule-text.ts'

export const PROTOCOLS = ['tcp', 'udp', 'sctp'] as const
export type Protocol = (typeof PROTOCOLS)[number]
export type Ports = Pick<PortSpan, 'from' | 'to'>

export function addressText({ first, last }: Pick<Span, 'first' | 'last'>): string {
  return first === last ? first : `${first}-${last}`
}

/** The ports of one protocol among `spans`, in order, with none twice. */
export function portsOf(spans: readonly PortSpan[], protocol: Protocol): Ports[] {
  const own = spans.filter((span) => (span.protocol ?? protocol) === protocol)
  const merged: Ports[] = []
  for (const { from, to } of own.sort((a, b) => a.from - b.from)) {
    const last = merged.at(-1)
    if (last && from <= last.to + 1) last.to = Math.max(last.to, to)
    else merged.push({ from, to })
  }
  return merged
}

/** What all exceptions together let one host start to another. Null ports stand for everything. */
export interface Opening {
  client: RuleHost
  server: RuleHost
  ports: PortSpan[] | null
}

export function openingsOf({ exceptions }: PolicyRules): Opening[] {
  const openings = new Map<RuleHost, Map<RuleHost, Opening>>()
  const open = (client: RuleHost, server: RuleHost, span: PortSpan | null): void => {
    const own = openings.get(client) ?? new Map<RuleHost, Opening>()
    const { ports } = own.get(server) ?? { ports: [] }
    own.set(server, { client, server, ports: span && ports && [...ports, span] })
    openings.set(client, own)
  }
  for (const { clients, servers, ports } of exceptions) {
    for (const client of clients) {
      for (const server of servers) {
        open(client, server, ports)
        if (!ports) open(server, client, null)
      }
    }
  }
  return [...openings.values()].flatMap((own) => [...own.values()])
}

function exceptionLine(exception: RuleException, at: number): string {
  const { clients, servers, ports, reason, accepted } = exception
  const hosts = (list: RuleHost[]): string =>
    list.length === 1 ? quoted(list[0].host) : `${list.length} hosts`
  const traffic = ports
    ? `${hosts(clients)} to ${hosts(servers)} on ${spanText(ports)}/${ports.protocol ?? 'any'}`
    : `all traffic between ${hosts(clients)} and ${hosts(servers)}`
  return `Exception ${at + 1}${accepted ? ', an accepted risk' : ''}: ${traffic}: ${quoted(reason)}`
}

/** The comments that open a file of rules. `usage` says what it does, and the way back. */
export function heading({ plan, summary, rules }: PolicyExport, usage: string[]): string[] {
  const sections = [
    comments([`Segmentation policy ${rules.digest}, from the plan ${quoted(plan)}`]),
    comments(usage),
    paragraph(summary.headline),
    summary.cautions.flatMap(({ title, text }) => paragraph(`${title}: ${text}`)),
    summary.assumptions.flatMap((sentence) => paragraph(`- ${sentence}`)),
    comments(rules.exceptions.map(exceptionLine)),
    comments(rules.withoutAddress.map((host) => `REVIEW: no address for ${quotedHost(host)}`)),
  ]
  return sections.filter((lines) => lines.length > 0).flatMap((lines) => [...lines, '#'])
}
