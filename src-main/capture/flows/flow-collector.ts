// What each record says of its flow: which end is the client, and whether it was answered.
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
import { Endpoints } from './endpoints.ts'
import { FlowRecord } from './flow-record.ts'
import { FlowStore, FORWARD, GUESSED, REPLY } from './flow-store.ts'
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
const REPLY_PACKET = 128
const OUTCOME_BITS = ANSWERED | UNANSWERED | DENIED | UNPROVEN

const ONE_WAY_CAPTURE =
  'No packet in this capture is a reply, as from a one-way tap, so it cannot prove that a flow went unanswered.'

export function isTransport(protocol: number): boolean {
  return protocol === TCP || protocol === UDP || protocol === SCTP
}

/** A reader fills in `record`, and calls the `add` method that says what its source can know. */
export class FlowCollector {
  readonly record = new FlowRecord()
  readonly endpoints = new Endpoints()
  private readonly store = new FlowStore()
  private readonly ledger: Ledger

  constructor(ledger: Ledger) {
    this.ledger = ledger
  }

  /** A record whose source is known to be the client. */
  addSession(outcome: number): void {
    this.add(FORWARD, outcome, outcome)
  }

  /** A record that may run either way, and that states its own outcome. */
  addEitherWay(outcome: number): void {
    this.add(this.guess(), outcome, outcome)
  }

  /** One direction of a conversation. It is answered if the other direction turns up too. */
  addDirection(outcome: number): void {
    const { tcpFlags } = this.record
    const way = (tcpFlags & (SYN | ACK)) === SYN ? FORWARD : this.guess()
    const onlyRefuses = (tcpFlags & (RST | SYN | PSH)) === RST
    if (onlyRefuses) this.add(way, outcome, outcome)
    else this.add(way, outcome | CLIENT_SPOKE, outcome | SERVER_SPOKE)
  }

  /** A packet of a full capture, where silence proves that no reply came. */
  addPacket(): void {
    const { tcpFlags } = this.record
    const acknowledges = (tcpFlags & ACK) !== 0
    const handshakeWay = acknowledges ? REPLY : FORWARD
    const way = tcpFlags & SYN ? handshakeWay : this.guess()
    if (tcpFlags & RST) return this.add(way, IN_PACKETS, IN_PACKETS | REPLY_PACKET)
    // An acknowledgement or a reply implies packets the other way, even if none was captured.
    const fromClient = CLIENT_SPOKE | IN_PACKETS | (acknowledges ? UNPROVEN : 0)
    this.add(way, fromClient, SERVER_SPOKE | REPLY_PACKET | UNPROVEN)
  }

  finish(): FlowTable {
    const flows = this.store.finish(this.endpoints, (evidence) => this.settle(evidence))
    const oneWay = (this.store.allEvidence & (IN_PACKETS | REPLY_PACKET)) === IN_PACKETS
    if (oneWay) this.ledger.caveats.add(ONE_WAY_CAPTURE)
    return flows
  }

  private guess(): number {
    const { sourcePort, destinationPort } = this.record
    return GUESSED | (SERVICE_RANK[sourcePort] < SERVICE_RANK[destinationPort] ? REPLY : FORWARD)
  }

  private add(way: number, fromClient: number, fromServer: number): void {
    if (this.record.source === this.record.destination) return this.ledger.skip(SKIPPED.sameHost)
    this.ledger.kept++
    this.store.add(this.record, way, fromClient, fromServer)
  }

  private settle(evidence: number): number {
    if ((evidence & BOTH_SPOKE) === BOTH_SPOKE) return ANSWERED | (evidence & DENIED)
    const outcome = evidence & OUTCOME_BITS
    if (!(evidence & IN_PACKETS) || outcome & UNPROVEN) return outcome
    return outcome | (this.store.allEvidence & REPLY_PACKET ? UNANSWERED : UNPROVEN)
  }
}
