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
import { KeyTable, resized } from './key-table.ts'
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
const INITIAL_FLOWS = 256

const ONE_WAY_CAPTURE =
  'No packet in this capture is a reply, as from a one-way tap, so it cannot prove that a flow went unanswered.'

export function isTransport(protocol: number): boolean {
  return protocol === TCP || protocol === UDP || protocol === SCTP
}

/** The record in hand. A reader fills it in and calls an `add` method, so no record is allocated. */
class FlowRecord {
  source = 0
  destination = 0
  protocol = 0
  sourcePort = 0
  destinationPort = 0
  tcpFlags = 0
  first = NaN
  last = NaN
  /** Above 1 for a row that is itself a sum. */
  count = 1
  bytes = 0
}

export class FlowCollector {
  readonly record = new FlowRecord()
  readonly endpoints = new Endpoints()
  private readonly ledger: Ledger
  /** Client, server, protocol and port. */
  private readonly table = new KeyTable()
  /** First, last, records and bytes, side by side so that a record touches one cache line. */
  private totals = new Float64Array(4 * INITIAL_FLOWS)
  private evidence = new Uint8Array(INITIAL_FLOWS)
  private sawPackets = false
  private sawReplyPacket = false

  constructor(ledger: Ledger) {
    this.ledger = ledger
  }

  /** A record whose source is known to be the client. */
  addSession(outcome: number): void {
    if (this.accept()) this.fold(this.obtain(false), outcome)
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
    const { size, keys } = this.table
    const flows = emptyTable(size)
    const numbers = new Int32Array(this.endpoints.idLimit)
    const numberOf = (id: number): number =>
      (numbers[id] ||= flows.endpoints.push(this.endpoints.text(id))) - 1

    for (let flow = 0, at = 0; flow < size; flow++, at += 4) {
      flows.client[flow] = numberOf(keys[at])
      flows.server[flow] = numberOf(keys[at + 1])
      flows.protocol[flow] = keys[at + 2]
      flows.port[flow] = keys[at + 3]
      flows.first[flow] = Math.floor(this.totals[at])
      flows.last[flow] = Math.floor(this.totals[at + 1])
      flows.records[flow] = this.totals[at + 2]
      flows.bytes[flow] = this.totals[at + 3]
      flows.outcome[flow] = this.settle(this.evidence[flow])
    }
    if (this.sawPackets && !this.sawReplyPacket) this.ledger.caveats.add(ONE_WAY_CAPTURE)
    return flows
  }

  private settle(evidence: number): number {
    if ((evidence & BOTH_SPOKE) === BOTH_SPOKE) return ANSWERED | (evidence & DENIED)
    const outcome = evidence & OUTCOME_BITS
    if (!(evidence & IN_PACKETS) || outcome & UNPROVEN) return outcome
    return outcome | (this.sawReplyPacket ? UNANSWERED : UNPROVEN)
  }

  private accept(): boolean {
    if (this.record.source !== this.record.destination) return true
    this.ledger.skip(SKIPPED.sameHost)
    return false
  }

  private speaker(flow: number): number {
    return this.table.keys[4 * flow] === this.record.source ? CLIENT_SPOKE : SERVER_SPOKE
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
    if (flow === this.evidence.length) {
      this.evidence = resized(this.evidence, 2 * flow)
      this.totals = resized(this.totals, 8 * flow)
    }
    this.totals[4 * flow] = this.totals[4 * flow + 1] = NaN
    return flow
  }

  private fold(flow: number, evidence: number): void {
    const { record, totals } = this
    const { first } = record
    const at = 4 * flow
    if (first > 0 && first < LATEST_TIME) {
      const last = record.last > first && record.last < LATEST_TIME ? record.last : first
      // Negated, so that the NaN of a flow without a time yet gives way.
      if (!(totals[at] <= first)) totals[at] = first
      if (!(totals[at + 1] >= last)) totals[at + 1] = last
    }
    totals[at + 2] += record.count
    totals[at + 3] += record.bytes
    this.evidence[flow] |= evidence
    this.ledger.kept++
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
