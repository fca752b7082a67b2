// Reads what netstat, ss or Get-NetTCPConnection printed, on one host or on a whole fleet.
import { parseAddress } from '../address.ts'
import { CAVEATS } from '../caveats.ts'
import { UNKNOWN_PROTOCOL } from '../flow-table.ts'
import { NO_HOST } from '../flows/endpoints.ts'
import { LOST, SKIPPED } from '../flows/ledger.ts'
import { decodeText } from '../input/encoding.ts'
import type { Reader, Reading } from '../reading.ts'
import { readLines, type LineHandler } from '../text/lines.ts'
import { portsIn } from '../text/ports.ts'
import type { Sample } from '../text/sample.ts'
import { unreadable } from '../unreadable.ts'
import { HOST_CAVEATS } from './caveats.ts'
import { Listeners } from './listeners.ts'
import { hasAddress, machineIn, parseSocketLine, type End } from './socket-lines.ts'
import { addSocket, BOUND } from './socket-states.ts'

/** Column titles, or Ansible's line before each host's output. The group is a prefix such as pdsh's. */
const HEADER =
  /^(\S+: )?\s*(?:(?:Proto|Netid|State|Recv-Q)\b.* (?:Local|Lokale|Adresse|Direcci|Indirizzo|Endere)|Local ?Address +(?:LocalPort|Remote)|\S+ \| (?:CHANGED|SUCCESS))/
const UNREACHED = /^(\S+) \| (?:UNREACHABLE|FAILED)/
/** A line that was meant to be a socket's. */
const SOCKET_START = /^(\S+: )?\s*((tcp|udp)[46]*\s|ESTAB\s)/i

const NAMES =
  'Some hosts are given by name, and so stand apart from their addresses. List the sockets with -n.'
const SHORTENED =
  'netstat shortens IPv6 addresses, and those sockets were not read. List them with netstat -W, or with ss.'

export function detectSocketListing({ lines }: Sample, reading: Reading): Reader | null {
  if (lines.some((line) => /^RemoteAddress +: /.test(line)))
    throw unreadable('It is a PowerShell list of sockets. Save them with Export-Csv instead.')
  const filled = lines.filter((line) => /\d[.:]\d/.test(line))
  const sockets = filled.flatMap((line) => parseSocketLine(line) ?? []).filter(hasAddress)
  const sure = sockets.filter(
    (it) =>
      it.marked && (it.state >= 0 || it.remote.host === '' || it.protocol === UNKNOWN_PROTOCOL),
  )
  const titled = lines.some((line) => HEADER.test(line) && !line.includes(' | '))
  if (!titled && 2 * sure.length <= filled.length) return null
  const wide = sockets.some(({ local, remote }) => local.overhang > 0 || remote.overhang > 0)
  return {
    format: 'Socket listing',
    read: () => readLines(reading, new SocketLines(reading, wide)),
  }
}

class SocketLines implements LineHandler {
  private readonly reading: Reading
  private readonly listeners: Listeners
  /** Whether the listing is seen to write long addresses in full. */
  private readonly wide: boolean

  constructor(reading: Reading, wide: boolean) {
    this.reading = reading
    this.listeners = new Listeners(reading)
    this.wide = wide
    reading.ledger.caveats.add(HOST_CAVEATS.snapshot)
  }

  line(bytes: Buffer, start: number, end: number, final: boolean): boolean {
    const { flows, ledger } = this.reading
    const { record } = flows
    const text = decodeText(bytes.subarray(start, end))
    const socket = parseSocketLine(text)
    if (!socket || !(socket.marked || hasAddress(socket))) return this.otherLine(text, final)
    const { machine, protocol, state, local, remote } = socket
    if (protocol < 0) ledger.skip(SKIPPED.notTransport)
    else if (state === BOUND) ledger.skip(SKIPPED.otherRecord)
    else {
      // A listener's shortened address costs no link, so it stands for any.
      const isCutListener = local.overhang === 0 && remote.port === '*'
      record.source = this.hostOf(isCutListener ? remote : local)
      record.destination = this.hostOf(remote)
      record.sourcePort = portsIn(local.port)[0] ?? 0
      record.destinationPort = portsIn(remote.port)[0] ?? 0
      record.protocol = protocol
      if (protocol === UNKNOWN_PROTOCOL) ledger.caveats.add(CAVEATS.noProtocol)
      if (record.source === NO_HOST || record.destination === NO_HOST) ledger.lose(LOST.badAddress)
      else if (this.listeners.note(machine)) addSocket(flows, state)
    }
    return true
  }

  private otherLine(text: string, final: boolean): true {
    const { ledger } = this.reading
    const header = HEADER.exec(text)
    const [, unreached] = UNREACHED.exec(text) ?? []
    if (header) this.listeners.startAnother(machineIn(header[1] ?? ''))
    if (unreached) ledger.warn(`${unreached} gave no listing, so its own view is missing.`)
    if (SOCKET_START.test(text)) ledger.lose(final ? LOST.cutOff : LOST.malformed)
    else ledger.skip(SKIPPED.otherRecord)
    return true
  }

  private hostOf({ host, port, overhang }: End): number {
    const { flows, ledger } = this.reading
    const address = parseAddress(host === '' || port === '*' || port === '0' ? '0.0.0.0' : host)
    const isAny = address?.every((byte) => byte === 0)
    if (overhang === 0 && !isAny && !(this.wide && address)) {
      ledger.warn(SHORTENED)
      return NO_HOST
    }
    if (address) return flows.endpoints[address.length === 4 ? 'ipv4' : 'ipv6'](address, 0)
    if (host.includes(':') || !/[a-z]/i.test(host)) return NO_HOST
    if (/^(ip6-)?localhost/.test(host)) return flows.endpoints.ipv4(Uint8Array.of(127, 0, 0, 1), 0)
    ledger.warn(NAMES)
    return flows.endpoints.name(Buffer.from(host), 0, Buffer.byteLength(host))
  }
}
