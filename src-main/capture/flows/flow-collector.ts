// Folds records into flows. Nothing is kept for a connection or a client port, so memory follows
// the number of distinct flows.
import { counted } from '../../engine/wording.ts'
import {
  ANSWERED,
  DENIED,
  SCTP,
  TCP,
  UDP,
  UNANSWERED,
  UNPROVEN,
  type FlowTable,
} from '../flow-table.ts'
import { LIMITS } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import { Endpoints } from './endpoints.ts'
import { FlowRecord, RecordQueue } from './flow-record.ts'
import { BATCH, KeyTable } from './key-table.ts'
import { SKIPPED, type Ledger } from './ledger.ts'
import { SERVICE_RANK } from './ports.ts'

export const SYN = 0x02
export const RST = 0x04
export const PSH = 0x08
export const ACK = 0x10

/** Evidence that is gathered beside a flow's outcome, and settled once every record is in. */
const CLIENT_SPOKE = 16
const SERVER_SPOKE = 32
const BOTH_SPOKE = CLIENT_SPOKE | SERVER_SPOKE
/** Seen in packets, where a reply would have been seen too. */
const IN_PACKETS = 64
const OUTCOME_BITS = ANSWERED | UNANSWERED | DENIED | UNPROVEN

/** Times after this, in 2200, come only from damage. */
const LATEST_TIME = 7_258_118_400_000

/** An entry is four words of key (client, server, protocol, port), four doubles, and its evidence. */
const ENTRY_WORDS = 14
const ENTRY_DOUBLES = ENTRY_WORDS / 2
const FIRST = 2
const LAST = 3
const RECORDS = 4
const BYTES = 5
const EVIDENCE_WORD = 12

const ONE_WAY_CAPTURE =
  'No packet in this capture is a reply, as from a one-way tap, so it cannot prove that a flow went unanswered.'

export function isTransport(protocol: number): boolean {
  return protocol === TCP || protocol === UDP || protocol === SCTP
}

export class FlowCollector {
  readonly record = new FlowRecord()
  readonly endpoints = new Endpoints()
  private readonly ledger: Ledger
  private readonly table = new KeyTable(ENTRY_WORDS)
  /** The table's entries, seen as doubles. */
  private totals = new Float64Array(this.table.entries.buffer)
  private readonly sessions = new RecordQueue()
  private sawPackets = false
  private sawReplyPacket = false

  constructor(ledger: Ledger) {
    this.ledger = ledger
  }

  /** A record whose source is known to be the client. */
  addSession(outcome: number): void {
    if (!this.accept()) return
    this.sessions.push(this.record, outcome)
    if (this.sessions.length === BATCH) this.foldSessions()
  }

  /** A record that may run either way, and that states its own outcome. */
  addEitherWay(outcome: number): void {
    if (this.accept()) this.fold(this.orient(), outcome)
  }

  /** One direction of a conversation. It is answered if the other direction turns up too. */
  addDirection(outcome: number): void {
    if (!this.accept()) return
    const { tcpFlags } = this.record
    const flow = (tcpFlags & (SYN | ACK)) === SYN ? this.obtain(false) : this.orient()
    const onlyRefuses = (tcpFlags & (RST | SYN | PSH)) === RST
    this.fold(flow, onlyRefuses ? outcome : outcome | this.speaker(flow))
  }

  /** A packet of a full capture, where silence proves that no reply came. */
  addPacket(): void {
    if (!this.accept()) return
    const { tcpFlags } = this.record
    const flow = tcpFlags & SYN ? this.obtain((tcpFlags & ACK) !== 0) : this.orient()
    const speaker = this.speaker(flow)
    this.sawPackets = true
    if (speaker === SERVER_SPOKE) this.sawReplyPacket = true
    if (tcpFlags & RST) return this.fold(flow, IN_PACKETS)
    // An acknowledgement or a reply implies packets the other way, even if none was captured.
    const impliesMore = speaker === SERVER_SPOKE || (tcpFlags & ACK) !== 0
    this.fold(flow, speaker | (impliesMore ? UNPROVEN : IN_PACKETS))
  }

  finish(): FlowTable {
    this.foldSessions()
    const { size, entries } = this.table
    const { totals } = this
    const flows = emptyTable(size)
    const numberOf = this.endpoints.numbering(flows.endpoints)

    for (let flow = 0; flow < size; flow++) {
      const key = flow * ENTRY_WORDS
      const at = flow * ENTRY_DOUBLES
      flows.client[flow] = numberOf(entries[key])
      flows.server[flow] = numberOf(entries[key + 1])
      flows.protocol[flow] = entries[key + 2]
      flows.port[flow] = entries[key + 3]
      flows.first[flow] = Math.floor(totals[at + FIRST])
      flows.last[flow] = Math.floor(totals[at + LAST])
      flows.records[flow] = totals[at + RECORDS]
      flows.bytes[flow] = totals[at + BYTES]
      flows.outcome[flow] = this.settle(entries[key + EVIDENCE_WORD])
    }
    if (this.sawPackets && !this.sawReplyPacket) this.ledger.caveats.add(ONE_WAY_CAPTURE)
    return flows
  }

  private foldSessions(): void {
    const { sessions } = this
    this.table.prefetch(sessions.keys, sessions.length)
    for (let index = 0; index < sessions.length; index++) {
      sessions.restore(index, this.record)
      this.fold(this.obtain(false), sessions.outcomes[index])
    }
    sessions.length = 0
  }

  private settle(evidence: number): number {
    if ((evidence & BOTH_SPOKE) === BOTH_SPOKE) return ANSWERED | (evidence & DENIED)
    const outcome = evidence & OUTCOME_BITS
    if (!(evidence & IN_PACKETS) || outcome & UNPROVEN) return outcome
    return outcome | (this.sawReplyPacket ? UNANSWERED : UNPROVEN)
  }

  private accept(): boolean {
    const isLink = this.record.source !== this.record.destination
    if (isLink) this.ledger.kept++
    else this.ledger.skip(SKIPPED.sameHost)
    return isLink
  }

  private speaker(flow: number): number {
    return this.table.entries[flow * ENTRY_WORDS] === this.record.source
      ? CLIENT_SPOKE
      : SERVER_SPOKE
  }

  /** The flow that the record continues in either direction, or else a new one, judged by its ports. */
  private orient(): number {
    const { sourcePort, destinationPort } = this.record
    const reply = SERVICE_RANK[sourcePort] < SERVICE_RANK[destinationPort]
    const likely = this.find(reply)
    if (likely >= 0) return likely
    const unlikely = this.find(!reply)
    return unlikely >= 0 ? unlikely : this.create(reply)
  }

  private obtain(reply: boolean): number {
    const flow = this.find(reply)
    return flow >= 0 ? flow : this.create(reply)
  }

  private find(reply: boolean): number {
    const { source, destination, protocol, sourcePort, destinationPort } = this.record
    return reply
      ? this.table.find(destination, source, protocol, sourcePort)
      : this.table.find(source, destination, protocol, destinationPort)
  }

  private create(reply: boolean): number {
    if (this.table.size >= LIMITS.flows) {
      throw unreadable(
        `It has more than ${counted(LIMITS.flows)} distinct flows. Export only the internal traffic, or a shorter period.`,
      )
    }
    const { source, destination, protocol, sourcePort, destinationPort } = this.record
    const flow = reply
      ? this.table.add(destination, source, protocol, sourcePort)
      : this.table.add(source, destination, protocol, destinationPort)
    const at = flow * ENTRY_DOUBLES
    if (at === this.totals.length) this.totals = new Float64Array(this.table.entries.buffer)
    this.totals[at + FIRST] = this.totals[at + LAST] = NaN
    return flow
  }

  private fold(flow: number, evidence: number): void {
    const { record, totals } = this
    const { first } = record
    const at = flow * ENTRY_DOUBLES
    if (first > 0 && first < LATEST_TIME) {
      const last = record.last > first && record.last < LATEST_TIME ? record.last : first
      // Negated, so that the NaN of a flow without a time yet gives way.
      if (!(totals[at + FIRST] <= first)) totals[at + FIRST] = first
      if (!(totals[at + LAST] >= last)) totals[at + LAST] = last
    }
    totals[at + RECORDS] += record.count
    totals[at + BYTES] += record.bytes
    this.table.entries[flow * ENTRY_WORDS + EVIDENCE_WORD] |= evidence
  }
}

function emptyTable(size: number): FlowTable {
  return {
    endpoints: [],
    client: new Uint32Array(size),
    server: new Uint32Array(size),
    protocol: new Uint8Array(size),
    port: new Uint16Array(size),
    first: new Float64Array(size),
    last: new Float64Array(size),
    records: new Float64Array(size),
    bytes: new Float64Array(size),
    outcome: new Uint8Array(size),
  }
}
