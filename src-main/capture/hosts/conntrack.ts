// Linux's table of connections: `conntrack -L`, `conntrack -E` and /proc/net/nf_conntrack.
import { parseAddress } from '../address.ts'
import { CAVEATS } from '../caveats.ts'
import { ANSWERED, SCTP, TCP, UDP, UNANSWERED, UNPROVEN } from '../flow-table.ts'
import { LOST, SKIPPED } from '../flows/ledger.ts'
import type { Reader, Reading } from '../reading.ts'
import { readLines } from '../text/lines.ts'
import type { Sample } from '../text/sample.ts'

/** The first tuple is as the client sent it, and the second as the reply is expected. */
const ENTRY =
  /\b[a-z][a-z\d]+ +(\d+) +(?:\d+ +)?(?:([A-Z][A-Z_\d]+) +)?src=(\S+) dst=(\S+) (?:sport=(\d+) dport=(\d+) )?.*?src=(\S+)/
const TIMESTAMP = /\[(\d{10}\.\d+) *\]/
const BYTES = /bytes=(\d+)/g

const ONE_MOMENT =
  'A connection table holds only what this host sent, received or forwarded in the last minutes. Follow it with conntrack -E, or take many.'

export function detectConntrack({ lines }: Sample, reading: Reading): Reader | null {
  const tuples = lines.filter((line) => line.includes('src='))
  if (2 * tuples.filter((line) => ENTRY.test(line)).length <= tuples.length) return null
  const line = (bytes: Buffer, start: number, end: number, final: boolean): boolean => {
    readEntry(bytes.toString('latin1', start, end), final, reading)
    return true
  }
  reading.ledger.caveats.add(ONE_MOMENT)
  return { format: 'conntrack', read: () => readLines(reading, { line }) }
}

function readEntry(text: string, final: boolean, { flows, ledger }: Reading): void {
  const entry = ENTRY.exec(text)
  if (!entry && !text.includes('src=')) return ledger.skip(SKIPPED.otherRecord)
  if (!entry) return ledger.lose(final ? LOST.cutOff : LOST.malformed)
  const [, protocol, state, source, destination, sourcePort, destinationPort, replier] = entry
  if (![TCP, UDP, SCTP].includes(+protocol)) return ledger.skip(SKIPPED.notTransport)
  const hosts = [source, destination]
    .flatMap((host) => parseAddress(host) ?? [])
    .map((address) => flows.endpoints[address.length === 4 ? 'ipv4' : 'ipv6'](address, 0))
  if (hosts.length < 2) return ledger.lose(LOST.badAddress)
  if (replier !== destination) ledger.caveats.add(CAVEATS.translated)

  const { record } = flows
  ;[record.source, record.destination] = hosts
  record.protocol = +protocol
  record.sourcePort = +sourcePort & 0xffff
  record.destinationPort = +destinationPort & 0xffff
  record.first = record.last = 1000 * Number(TIMESTAMP.exec(text)?.[1])
  record.bytes = [...text.matchAll(BYTES)].reduce((sum, [, bytes]) => sum + +bytes, 0)
  if (!text.includes('[UNREPLIED]')) return flows.addSession(ANSWERED)
  // A connection that was picked up in mid-stream may be the wrong way round, and is no failure.
  if (state === 'ESTABLISHED') flows.addEitherWay(UNPROVEN)
  else flows.addSession(text.includes('[NEW]') ? UNPROVEN : UNANSWERED)
}
