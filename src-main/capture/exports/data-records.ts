// The data records of NetFlow and IPFIX, as their template lays them out.
import { CAVEATS } from '../caveats.ts'
import { ANSWERED, DENIED, TCP, UNANSWERED, UNKNOWN_PROTOCOL, UNPROVEN } from '../flow-table.ts'
import {
  FROM_CLIENT,
  FROM_SERVER,
  isTransport,
  UNSTATED,
  type FlowCollector,
} from '../flows/flow-collector.ts'
import { LOST, SKIPPED, type Ledger } from '../flows/ledger.ts'
import { uint16 } from '../input/integers.ts'
import { ip } from '../packets/ip.ts'
import { ethernet } from '../packets/link.ts'
import { Packet, type Layer } from '../packets/packet.ts'
import { isForwardingDenied } from './drops.ts'
import { FIELD, FIELD_COUNT, VARIABLE_LENGTH, type Template } from './template.ts'

const FLOW_DELETED = 2
const FLOW_DENIED = 3
/** What a record's source is, by its biflowDirection (RFC 5103). */
const SENDERS: Record<number, number> = { 1: FROM_CLIENT, 2: FROM_SERVER }
/** From 1900, where NTP counts from, to 1970. */
const NTP_EPOCH_SECONDS = 2_208_988_800

/** When a message was sent, by the wall clock and, if it says so, by the exporter's uptime. */
export interface ExportClock {
  milliseconds: number
  uptime: number
}

export class DataRecords {
  readonly clock: ExportClock = { milliseconds: NaN, uptime: NaN }
  private readonly flows: FlowCollector
  private readonly ledger: Ledger
  private readonly sample: Packet
  private bytes: Uint8Array = new Uint8Array(0)
  /** Where each field of the record in hand is. An absent field has length 0. */
  private readonly starts = new Int32Array(FIELD_COUNT)
  private readonly lengths = new Int32Array(FIELD_COUNT)
  /** What was last loaded. A time is left here, because returning a large number allocates. */
  private value = 0

  constructor(flows: FlowCollector, ledger: Ledger) {
    this.flows = flows
    this.ledger = ledger
    this.sample = new Packet(flows, ledger, null)
  }

  read(template: Template, bytes: Uint8Array, start: number, end: number): void {
    if (template.shortestRecord === 0) return this.ledger.lose(LOST.malformed)
    this.bytes = bytes
    this.lengths.fill(0)
    for (let at = start; at + template.shortestRecord <= end;) {
      at = this.locateFields(template, at, end)
      if (at > end) return this.ledger.lose(LOST.malformed)
      if (this.number(FIELD.samplingInterval) > 1) this.ledger.caveats.add(CAVEATS.sampled)
      if (template.options) this.ledger.skip(SKIPPED.otherRecord)
      else this.readRecord()
    }
  }

  /** Returns where the record ends, which is past `end` if it does not fit. */
  private locateFields({ fields, lengths }: Template, start: number, end: number): number {
    const { bytes } = this
    let at = start
    for (let index = 0; index < fields.length; index++) {
      if (at >= end) return end + 1
      let length = lengths[index]
      if (length === VARIABLE_LENGTH && (length = bytes[at++]) === 255) {
        length = uint16(bytes, at)
        at += 2
      }
      this.starts[fields[index]] = at
      this.lengths[fields[index]] = length
      at += length
    }
    return at
  }

  private readRecord(): void {
    const { flows, ledger } = this
    const { record } = flows
    this.readTimes()
    if (!this.readAddresses()) {
      if (this.has(FIELD.frame)) return this.readSample(ethernet, FIELD.frame)
      if (this.has(FIELD.ipPacket)) return this.readSample(ip, FIELD.ipPacket)
      return ledger.skip(SKIPPED.noAddresses)
    }
    record.protocol = this.has(FIELD.protocol) ? this.lowBits(FIELD.protocol) : UNKNOWN_PROTOCOL
    if (!this.has(FIELD.protocol)) ledger.caveats.add(CAVEATS.noProtocol)
    else if (!isTransport(record.protocol)) return ledger.skip(SKIPPED.notTransport)
    if (this.has(FIELD.translated)) ledger.caveats.add(CAVEATS.translated)
    record.sourcePort = this.lowBits(FIELD.sourcePort)
    record.destinationPort = this.lowBits(FIELD.destinationPort)
    record.tcpFlags = record.protocol === TCP ? this.lowBits(FIELD.tcpFlags) : 0
    const replyBytes = this.number(FIELD.replyBytes)
    record.bytes = (this.number(FIELD.bytes) || this.number(FIELD.initiatorBytes)) + replyBytes

    const replied = replyBytes > 0 || this.number(FIELD.replyPackets) > 0
    const outcome = replied ? ANSWERED : this.isDenied() ? DENIED : UNPROVEN
    if (!this.isSession())
      flows.addDirection(outcome, SENDERS[this.number(FIELD.initiator)] ?? UNSTATED)
    else flows.addSession(outcome === UNPROVEN && this.endedInSilence() ? UNANSWERED : outcome)
  }

  private isDenied(): boolean {
    return (
      this.lowBits(FIELD.firewallEvent) === FLOW_DENIED ||
      isForwardingDenied(this.lowBits(FIELD.forwardingStatus) & 0xff)
    )
  }

  /** Cisco's security events cover both directions, from the client. Other firewalls' cover one. */
  private isSession(): boolean {
    return (
      this.has(FIELD.firewallEvent) &&
      (this.has(FIELD.extendedEvent) || this.has(FIELD.initiatorBytes))
    )
  }

  /** Its counts of bytes leave out the headers, so under TCP only packets show a silence. */
  private endedInSilence(): boolean {
    const counted = this.flows.record.protocol !== TCP && this.has(FIELD.replyBytes)
    return (
      this.lowBits(FIELD.firewallEvent) === FLOW_DELETED &&
      (counted || this.has(FIELD.replyPackets))
    )
  }

  /** A template may hold both families, with the unused one zeroed. */
  private readAddresses(): boolean {
    const { bytes, starts, lengths } = this
    const { record, endpoints } = this.flows
    const hasIpv4 = lengths[FIELD.source4] === 4 && lengths[FIELD.destination4] === 4
    const hasIpv6 = lengths[FIELD.source6] === 16 && lengths[FIELD.destination6] === 16
    if (hasIpv4 && !(hasIpv6 && this.isZero(FIELD.source4) && this.isZero(FIELD.destination4))) {
      record.source = endpoints.ipv4(bytes, starts[FIELD.source4])
      record.destination = endpoints.ipv4(bytes, starts[FIELD.destination4])
    } else if (hasIpv6) {
      record.source = endpoints.ipv6(bytes, starts[FIELD.source6])
      record.destination = endpoints.ipv6(bytes, starts[FIELD.destination6])
    }
    return hasIpv4 || hasIpv6
  }

  private readSample(layer: Layer, field: number): void {
    this.ledger.caveats.add(CAVEATS.sampled)
    this.sample.bytes = this.bytes
    this.sample.outcome = this.isDenied() ? DENIED : UNPROVEN
    this.sample.dissect(layer, this.starts[field], this.lengths[field], 0)
  }

  private readTimes(): void {
    const { record } = this.flows
    record.last = this.loadTime(1) ? this.value : NaN
    if (this.loadTime(0) && this.value > 0) record.first = this.value
    else if (record.last > 0) record.first = record.last
    else record.first = this.load(FIELD.eventMilliseconds) ? this.value : this.clock.milliseconds
  }

  /** The start (0) or the end (1) of the flow, in milliseconds. Each `last` field follows its `first`. */
  private loadTime(which: 0 | 1): boolean {
    if (this.load(FIELD.firstMilliseconds + which)) return true
    const { milliseconds, uptime } = this.clock
    if (this.load(FIELD.firstSeconds + which)) {
      this.value *= 1000
    } else if (this.load(FIELD.firstNtp + which)) {
      this.value = 1000 * (this.value / 2 ** 32 - NTP_EPOCH_SECONDS)
    } else if (this.load(FIELD.firstDelta + which)) {
      this.value = milliseconds - this.value / 1000
    } else if (this.load(FIELD.firstUptime + which)) {
      const since = this.value
      if (this.load(FIELD.bootMilliseconds)) this.value += since
      else if (Number.isNaN(uptime)) return false
      // The uptime wraps after 49 days, and the 32-bit difference wraps with it.
      else this.value = milliseconds - ((uptime - since) | 0)
    } else return false
    return true
  }

  private has(field: number): boolean {
    return this.lengths[field] > 0
  }

  private isZero(field: number): boolean {
    return this.number(field) === 0
  }

  private lowBits(field: number): number {
    return this.number(field) & 0xffff
  }

  private number(field: number): number {
    return this.load(field) ? this.value : 0
  }

  /** An exporter may send an integer in fewer bytes than its type has. */
  private load(field: number): boolean {
    const start = this.starts[field]
    const end = start + Math.min(this.lengths[field], 8)
    let value = 0
    for (let at = start; at < end; at++) value = value * 256 + this.bytes[at]
    this.value = value
    return end > start
  }
}
