// Services as an operator names them: ports, spans, names such as "smb", and named sets.
import { SCTP, TCP, UDP, UNKNOWN_PROTOCOL } from '../capture/flow-table.ts'
import { parsePorts, type PortSpan } from '../common/port-spans.ts'
import { Refusal } from '../common/refusal.ts'
import { listed } from '../common/wording.ts'
import { portsNamed } from './services.ts'

export const PROTOCOL_NUMBERS = { tcp: TCP, udp: UDP, sctp: SCTP }

export const REMOTE_ADMINISTRATION = 'remote-admin'

/** A client of RPC's dynamic ports asks port 135 first, so that port stands for them. */
const SETS = new Map([
  [REMOTE_ADMINISTRATION, ['smb', 'rdp', 'ssh', 'winrm', 'rpc', 'vnc']],
  ['smb', ['139/tcp', '445']],
  ['winrm', ['5985-5986/tcp']],
  ['vnc', ['5900-5909/tcp']],
])

/** The one spelling of a name: "Remote administration" and "remote_admin" are `remote-admin`. */
export function canonicalService(entry: string): string {
  const name = entry.trim().toLowerCase()
  return /^remote[\s_-]*admin(istration)?$/.test(name) ? REMOTE_ADMINISTRATION : name
}

function spansOf(entry: string): PortSpan[] {
  const span = parsePorts(entry)
  if (span) return [span]
  const members = SETS.get(entry) ?? portsNamed(entry).map(String)
  return members.flatMap(spansOf)
}

/** Refuses an entry that is no port and no known name. */
export function serviceSpans(entries: readonly string[]): PortSpan[] {
  return entries.flatMap((entry) => {
    const spans = spansOf(canonicalService(entry))
    if (spans.length > 0) return spans
    throw new Refusal(
      'invalid',
      `"${entry}" is not a service that Chokepoint knows. Give a port such as 445 or ` +
        `tcp/8000-8100, a name such as rdp, or the set ${REMOTE_ADMINISTRATION}.`,
    )
  })
}

export type ServiceTest = (protocol: number, port: number) => boolean

/** A flow that names no protocol may be of any. One that names no port is of no service. */
export function serviceTest(entries: readonly string[]): ServiceTest {
  const spans = serviceSpans(entries)
  const isOf = (span: PortSpan, protocol: number): boolean =>
    !span.protocol || protocol === UNKNOWN_PROTOCOL || protocol === PROTOCOL_NUMBERS[span.protocol]
  return (protocol, port) =>
    port > 0 && spans.some((span) => port >= span.from && port <= span.to && isOf(span, protocol))
}

export const isRemoteAdministration = serviceTest([REMOTE_ADMINISTRATION])

/** "remote administration and port 8080". */
export function describeServices(entries: readonly string[]): string {
  const words = entries.map((entry) => {
    if (entry === REMOTE_ADMINISTRATION) return 'remote administration'
    return parsePorts(entry) ? `port ${entry}` : entry.toUpperCase()
  })
  return listed(words, Infinity)
}
