// sFlow version 5, as sflow.org specifies it. Everything in it is a tag, a length and a body.
import { CAVEATS } from '../caveats.ts'
import { DENIED, TCP, UNPROVEN } from '../flow-table.ts'
import { isTransport, type FlowCollector } from '../flows/flow-collector.ts'
import { LOST, SKIPPED, type Ledger } from '../flows/ledger.ts'
import { alignedTo4, int32, uint32 } from '../input/integers.ts'
import { ip } from '../packets/ip.ts'
import { ethernet, mpls, ppp } from '../packets/link.ts'
import { notIp, Packet, type Layer } from '../packets/packet.ts'
import { wifi } from '../packets/wireless.ts'
import { isDiscardDenied } from './drops.ts'

const FLOW_SAMPLE = 1
const EXPANDED_FLOW_SAMPLE = 3
const DISCARDED_PACKET = 5
/** The format of an output interface that is no interface, but the reason for a drop. */
const DISCARDED = 1
const RAW_HEADER = 1
const SAMPLED_IPV4 = 3
const SAMPLED_IPV6 = 4
const TAG_AND_LENGTH = 8

const SAMPLE_HEADERS: Record<number, number> = {
  [FLOW_SAMPLE]: 40,
  [EXPANDED_FLOW_SAMPLE]: 52,
  [DISCARDED_PACKET]: 40,
}

const HEADER_PROTOCOLS: Record<number, Layer> = {
  1: ethernet,
  7: ppp,
  11: ip,
  12: ip,
  13: mpls,
  15: wifi,
}

/** The header's length depends on the family of the agent's address. */
function firstSample(bytes: Uint8Array, start: number): number {
  return start + (int32(bytes, start + 4) === 1 ? 28 : 40)
}

function afterItem(bytes: Uint8Array, at: number): number {
  return at + TAG_AND_LENGTH + alignedTo4(uint32(bytes, at + 4))
}

/** Each kind of sample has its output interface, or its reason, just before its count of records. */
function wasDenied(bytes: Uint8Array, at: number): boolean {
  const tag = int32(bytes, at)
  const output = uint32(bytes, at + (SAMPLE_HEADERS[tag] ?? 0) - 8)
  const format = tag === EXPANDED_FLOW_SAMPLE ? uint32(bytes, at + 40) : output >>> 30
  return (tag === DISCARDED_PACKET || format === DISCARDED) && isDiscardDenied(output & 0x3fffffff)
}

/** As `isNetflow`: the samples must fit the datagram. */
export function isSflow(bytes: Uint8Array, start: number, end: number, length: number): boolean {
  if (end - start < 8 || int32(bytes, start) !== 5) return false
  const family = int32(bytes, start + 4)
  let at = firstSample(bytes, start)
  if ((family !== 1 && family !== 2) || at > end) return false
  let samples = uint32(bytes, at - 4)
  if (samples > length / TAG_AND_LENGTH) return false
  for (; samples > 0 && at + TAG_AND_LENGTH <= end; samples--) at = afterItem(bytes, at)
  return at <= start + length && (samples === 0 || end < start + length)
}

export class SflowDecoder {
  private readonly flows: FlowCollector
  private readonly ledger: Ledger
  private readonly sample: Packet

  constructor(flows: FlowCollector, ledger: Ledger) {
    this.flows = flows
    this.ledger = ledger
    this.sample = new Packet(flows, ledger, null)
  }

  /** Samples have no clock, so they keep the time of the packet that carried them. */
  read(bytes: Uint8Array, start: number, end: number): void {
    this.ledger.carried.add('sFlow')
    this.ledger.caveats.add(CAVEATS.sampled).add(CAVEATS.oneWay)
    let at = firstSample(bytes, start)
    for (let left = uint32(bytes, at - 4); left > 0 && at + TAG_AND_LENGTH <= end; left--) {
      const tag = int32(bytes, at)
      const next = afterItem(bytes, at)
      this.sample.outcome = wasDenied(bytes, at) ? DENIED : UNPROVEN
      if (tag in SAMPLE_HEADERS)
        this.readSample(bytes, at + SAMPLE_HEADERS[tag], Math.min(next, end))
      else this.ledger.skip(SKIPPED.otherRecord)
      at = next
    }
  }

  /** A sample may describe its one packet twice. The raw header is the better, as it shows tunnels. */
  private readSample(bytes: Uint8Array, start: number, end: number): void {
    let summary = -1
    for (let at = start; at + TAG_AND_LENGTH <= end; at = afterItem(bytes, at)) {
      const tag = int32(bytes, at)
      const body = at + TAG_AND_LENGTH
      const size = Math.min(end, afterItem(bytes, at)) - body
      if (tag === RAW_HEADER && size >= 16) {
        const layer = HEADER_PROTOCOLS[int32(bytes, body)] ?? notIp
        const captured = Math.min(uint32(bytes, body + 12), size - 16)
        this.sample.bytes = bytes
        return this.sample.dissect(layer, body + 16, captured, int32(bytes, body + 4))
      }
      if ((tag === SAMPLED_IPV4 && size >= 28) || (tag === SAMPLED_IPV6 && size >= 52)) summary = at
    }
    if (summary >= 0)
      this.readSummary(bytes, summary + TAG_AND_LENGTH, int32(bytes, summary) === SAMPLED_IPV4)
    else if (start > end) this.ledger.lose(LOST.malformed)
    else this.ledger.skip(SKIPPED.noAddresses)
  }

  private readSummary(bytes: Uint8Array, at: number, isIpv4: boolean): void {
    const { record, endpoints } = this.flows
    record.protocol = int32(bytes, at + 4)
    if (!isTransport(record.protocol)) return this.ledger.skip(SKIPPED.notTransport)
    const ports = at + (isIpv4 ? 16 : 40)
    record.bytes = uint32(bytes, at)
    record.source = isIpv4 ? endpoints.ipv4(bytes, at + 8) : endpoints.ipv6(bytes, at + 8)
    record.destination = isIpv4 ? endpoints.ipv4(bytes, at + 12) : endpoints.ipv6(bytes, at + 24)
    record.sourcePort = int32(bytes, ports) & 0xffff
    record.destinationPort = int32(bytes, ports + 4) & 0xffff
    record.tcpFlags = record.protocol === TCP ? bytes[ports + 11] : 0
    this.flows.addLoggedPacket(this.sample.outcome)
  }
}
