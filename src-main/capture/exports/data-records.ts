// The data records of NetFlow and IPFIX, as their template lays them out.
import { CAVEATS } from '../caveats.ts'
import { ANSWERED, DENIED, TCP, UNKNOWN_PROTOCOL, UNPROVEN } from '../flow-table.ts'
import { isTransport, type FlowCollector } from '../flows/flow-collector.ts'
import { LOST, SKIPPED, type Ledger } from '../flows/ledger.ts'
import { uint16, uint32 } from '../input/integers.ts'
import { ip } from '../packets/ip.ts'
import { ethernet } from '../packets/link.ts'
import { Packet, type Layer } from '../packets/packet.ts'
import { FIELD, FIELD_COUNT, VARIABLE_LENGTH, type Template } from './template.ts'

const FLOW_DENIED = 3
const STATUS_DROPPED = 2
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
    record.bytes = this.number(FIELD.bytes) + replyBytes

    const denied =
      this.lowBits(FIELD.firewallEvent) === FLOW_DENIED ||
      (this.lowBits(FIELD.forwardingStatus) & 0xff) >> 6 === STATUS_DROPPED
    if (denied) flows.addEitherWay(DENIED)
    else flows.addDirection(replyBytes > 0 ? ANSWERED : UNPROVEN)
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
    this.sample.dissect(layer, this.starts[field], this.lengths[field], 0)
  }

  private readTimes(): void {
    const { record } = this.flows
    const last = this.time(1)
    record.first =
      this.time(0) || last || this.number(FIELD.eventMilliseconds) || this.clock.milliseconds
    record.last = last
  }

  /** The start (0) or the end (1) of the flow, or a falsy number. Each `last` field follows its `first`. */
  private time(which: 0 | 1): number {
    const { milliseconds, uptime } = this.clock
    if (this.has(FIELD.firstMilliseconds + which))
      return this.number(FIELD.firstMilliseconds + which)
    if (this.has(FIELD.firstSeconds + which)) return 1000 * this.number(FIELD.firstSeconds + which)
    if (this.lengths[FIELD.firstNtp + which] === 8) {
      const at = this.starts[FIELD.firstNtp + which]
      return (
        1000 * (uint32(this.bytes, at) - NTP_EPOCH_SECONDS + uint32(this.bytes, at + 4) / 2 ** 32)
      )
    }
    if (this.has(FIELD.firstDelta + which))
      return milliseconds - this.number(FIELD.firstDelta + which) / 1000
    if (!this.has(FIELD.firstUptime + which)) return 0
    const since = this.number(FIELD.firstUptime + which)
    if (this.has(FIELD.bootMilliseconds)) return this.number(FIELD.bootMilliseconds) + since
    // The uptime wraps after 49 days, and the 32-bit difference wraps with it.
    return Number.isNaN(uptime) ? 0 : milliseconds - ((uptime - since) | 0)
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

  /** An exporter may send an integer in fewer bytes than its type has. */
  private number(field: number): number {
    const start = this.starts[field]
    const end = start + Math.min(this.lengths[field], 8)
    let value = 0
    for (let at = start; at < end; at++) value = value * 256 + this.bytes[at]
    return value
  }
}
