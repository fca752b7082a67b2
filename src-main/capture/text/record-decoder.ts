// From the cells of one record to a flow, for every text format.
import { isDigit, MINUS, SPACE } from '../ascii.ts'
import { CAVEATS } from '../caveats.ts'
import { ANSWERED, DENIED, TCP, UNANSWERED, UNKNOWN_PROTOCOL, UNPROVEN } from '../flow-table.ts'
import { NO_HOST } from '../flows/endpoints.ts'
import { ACK, isTransport, PSH, RST, SYN, type FlowCollector } from '../flows/flow-collector.ts'
import { LOST, SKIPPED, type Ledger } from '../flows/ledger.ts'
import type { Reading } from '../reading.ts'
import { excerpt } from '../unreadable.ts'
import type { Cells } from './cells.ts'
import type { DateOrder } from './date-order.ts'
import { HostScanner } from './hosts.ts'
import { ROLES, type LogFormat, type Role } from './log-format.ts'
import { NumberScanner } from './numbers.ts'
import { TimeScanner } from './time.ts'
import { plain, Vocabulary } from './vocabulary.ts'
import { BLANKS, DENIALS, OTHER_PROTOCOL, PROTOCOLS, SERVICES } from './words.ts'

/** A reading whose input is text. */
export interface TextReading extends Reading {
  /** The operator's choice, or else what the sample proves. */
  dateOrder(): DateOrder
}

type Columns = readonly number[]

const NO_PROTOCOL = -1
const FLAG_LETTERS = new Uint8Array(256)
for (const [letter, flag] of Object.entries({ S: SYN, R: RST, P: PSH, A: ACK })) {
  FLAG_LETTERS[letter.charCodeAt(0)] = flag
}

/** The distinct fields that a format reads. */
export function fieldNames({ fields }: LogFormat): string[] {
  return [
    ...new Map(
      Object.values(fields)
        .flat()
        .map((name) => [plain(name), name]),
    ).values(),
  ]
}

/** Finds a name's place among `names`, by its exact spelling if that is there, or gives -1. */
export function nameIndex(names: readonly string[]): (name: string) => number {
  const plainNames = names.map(plain)
  return (name) => {
    const exact = names.indexOf(name)
    return exact >= 0 || plain(name) === '' ? exact : plainNames.indexOf(plain(name))
  }
}

export class RecordDecoder {
  /** Besides "-", the text that stands for no value. */
  unset: Buffer | null = null
  private readonly format: LogFormat
  private readonly cells: Cells
  private readonly flows: FlowCollector
  private readonly ledger: Ledger
  private readonly columns: Record<Role, Columns>
  private readonly hosts: HostScanner
  private readonly times: TimeScanner
  private readonly numbers = new NumberScanner()
  private readonly kinds: Vocabulary
  private readonly states: Vocabulary
  private readonly warned = new Set<string>()
  /** The value that `pick` found. */
  private start = 0
  private end = 0

  /** `names` are the names of `cells`, in order. */
  constructor(reading: TextReading, format: LogFormat, cells: Cells, names: readonly string[]) {
    this.format = format
    this.cells = cells
    this.flows = reading.flows
    this.ledger = reading.ledger
    const indexOf = nameIndex(names)
    const columnsOf = (role: Role): Columns =>
      (format.fields[role] ?? []).map(indexOf).filter((column) => column >= 0)
    this.columns = Object.fromEntries(ROLES.map((role) => [role, columnsOf(role)])) as Record<
      Role,
      Columns
    >
    this.hosts = new HostScanner(this.flows.endpoints, this.ledger, format.hosts ?? 'addresses')
    this.times = new TimeScanner({ ...reading, utc: format.utc })
    this.kinds = Vocabulary.of(format.kinds ?? [])
    this.states = new Vocabulary(Object.entries(format.states ?? {}))
    for (const caveat of format.caveats ?? []) this.ledger.caveats.add(caveat)
    if (
      this.columns.replyPackets.length +
        this.columns.replyBytes.length +
        this.columns.state.length ===
      0
    ) {
      if (!format.caveats?.includes(CAVEATS.oneWay)) this.ledger.caveats.add(CAVEATS.noReplies)
    }
  }

  /** Accounts for the record in the cells. `denied` is a verdict that the reader found elsewhere. */
  decode(denied = false): void {
    const { columns, ledger } = this
    const { record } = this.flows
    if (this.pick(columns.kind) && this.lookup(this.kinds) < 0)
      return ledger.skip(SKIPPED.otherRecord)
    const protocol = this.protocol()
    if (protocol !== NO_PROTOCOL && !isTransport(protocol)) return ledger.skip(SKIPPED.notTransport)
    if (!this.readHosts()) return
    if (protocol === NO_PROTOCOL) {
      if (!this.format.protocolOptional) return ledger.lose(LOST.noProtocol)
      ledger.caveats.add(CAVEATS.noProtocol)
    }
    record.protocol = protocol === NO_PROTOCOL ? UNKNOWN_PROTOCOL : protocol
    this.readTimes()
    record.count = this.amount(columns.count) ? this.numbers.value || 1 : 1
    record.bytes = this.amount(columns.bytes) ? this.numbers.value : 0
    if (this.amount(columns.replyBytes)) record.bytes += this.numbers.value
    this.add(denied || (this.pick(columns.action) && this.lookup(DENIALS) >= 0))
  }

  private add(denied: boolean): void {
    const { columns, flows } = this
    let stated = denied ? DENIED : -1
    if (!denied && this.pick(columns.state)) stated = this.lookup(this.states)
    let outcome = stated
    if (stated < 0) {
      const counted = this.amount(columns.replyPackets) || this.amount(columns.replyBytes)
      if (counted) outcome = this.numbers.value > 0 ? ANSWERED : UNANSWERED
      else outcome = UNPROVEN
    }
    if (this.format.clientFirst || flows.record.sourcePort === 0) return flows.addSession(outcome)
    if (stated >= 0) return flows.addEitherWay(outcome)
    flows.record.tcpFlags = flows.record.protocol === TCP ? this.tcpFlags() : 0
    flows.addDirection(outcome)
  }

  /** Finds the first of the columns that has a value, and trims it. */
  private pick(columns: Columns): boolean {
    return columns.length > 0 && this.pickAmong(columns)
  }

  private pickAmong(columns: Columns): boolean {
    const { bytes, starts, ends, count } = this.cells
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index]
      if (column >= count) continue
      let start = starts[column]
      let end = ends[column]
      while (start < end && bytes[start] <= SPACE) start++
      while (start < end && bytes[end - 1] <= SPACE) end--
      if (start >= end || (end - start === 1 && bytes[start] === MINUS)) continue
      if (this.unset?.compare(bytes, start, end) === 0) continue
      this.start = start
      this.end = end
      return true
    }
    return false
  }

  private lookup(vocabulary: Vocabulary): number {
    return vocabulary.lookup(this.cells.bytes, this.start, this.end)
  }

  private amount(columns: Columns): boolean {
    if (!this.pick(columns)) return false
    if (this.numbers.amount(this.cells.bytes, this.start, this.end)) return true
    if (this.lookup(BLANKS) < 0)
      this.warnOnce('is not a count. Records like it are kept without one.')
    return false
  }

  private protocol(): number {
    if (!this.pick(this.columns.protocol)) return NO_PROTOCOL
    const { bytes } = this.cells
    const { numbers, format } = this
    if (isDigit(bytes[this.start]) && numbers.amount(bytes, this.start, this.end))
      return numbers.value & 0xffff
    const named = this.lookup(PROTOCOLS)
    // Where the protocol is optional, an unknown name may well be an application's, such as TLS.
    return named >= 0 || format.protocolOptional ? named : OTHER_PROTOCOL
  }

  private pickHost(columns: Columns): boolean {
    return this.pick(columns) && this.lookup(BLANKS) < 0
  }

  /** False once the record is accounted for as having no two hosts. */
  private readHosts(): boolean {
    const { columns, hosts, ledger, cells } = this
    const { record } = this.flows
    if (!this.pickHost(columns.client)) {
      if (this.pickHost(columns.server)) ledger.lose(LOST.oneEnd)
      else ledger.skip(SKIPPED.noAddresses)
      return false
    }
    record.source = hosts.read(cells, this.start, this.end)
    record.sourcePort = this.port(columns.clientPort)
    if (!this.pickHost(columns.server)) {
      ledger.lose(LOST.oneEnd)
      return false
    }
    record.destination =
      record.source === NO_HOST ? NO_HOST : hosts.read(cells, this.start, this.end)
    record.destinationPort = this.port(columns.serverPort)
    if (record.destination === NO_HOST) ledger.lose(hosts.failure)
    return record.destination !== NO_HOST
  }

  /** From its own column, or else from the end of the host that was just read. */
  private port(columns: Columns): number {
    const { numbers, hosts } = this
    if (!this.pick(columns)) {
      if (hosts.portStart < 0) return 0
      this.start = hosts.portStart
    }
    if (!numbers.amount(this.cells.bytes, this.start, this.end))
      return Math.max(0, this.lookup(SERVICES))
    return numbers.value <= 0xffff ? numbers.value | 0 : 0
  }

  private readTimes(): void {
    const { columns, times } = this
    const { record } = this.flows
    const { bytes } = this.cells
    record.first = record.last = NaN
    if (this.pick(columns.first)) {
      if (!times.read(bytes, this.start, this.end))
        this.warnOnce('is not a date and time. Records like it are kept without a time.')
      else {
        if (this.pick(columns.clock) && times.dateOnly) times.addClock(bytes, this.start, this.end)
        record.first = times.value
      }
    } else if (this.pick(columns.prefix) && times.find(bytes, this.start, this.end)) {
      record.first = times.value
    }

    if (this.pick(columns.last) && times.read(bytes, this.start, this.end)) {
      record.last = times.value
      record.first ||= times.value
    } else if (this.pick(columns.duration) && this.numbers.duration(bytes, this.start, this.end)) {
      record.last = record.first + 1000 * this.numbers.value
    }
  }

  /** Of the value that `pick` found. */
  private warnOnce(problem: string): void {
    if (this.warned.has(problem)) return
    this.warned.add(problem)
    this.ledger.warn(
      `${excerpt(this.cells.bytes.toString('utf8', this.start, this.end))} ${problem}`,
    )
  }

  /** A number, or letters as in "...AP.SF". */
  private tcpFlags(): number {
    if (!this.pick(this.columns.tcpFlags)) return 0
    const { bytes } = this.cells
    if (this.numbers.amount(bytes, this.start, this.end)) return this.numbers.value & 0xff
    let flags = 0
    for (let at = this.start; at < this.end; at++) flags |= FLAG_LETTERS[bytes[at]]
    return flags
  }
}
