// Flow exports inside a capture. The flows they describe make links; exporter and collector do not.
import type { FlowCollector } from '../flows/flow-collector.ts'
import { LOST, type Ledger } from '../flows/ledger.ts'
import { int32 } from '../input/integers.ts'
import { LIMITS } from '../limits.ts'
import type { ExportSink, Packet } from '../packets/packet.ts'
import { UDP_HEADER } from '../packets/transport.ts'
import { isNetflow, NetflowDecoder, type Sender } from './netflow.ts'
import { isSflow, SflowDecoder } from './sflow.ts'

/** An export whose first fragment has come. */
interface Datagram {
  sender: Sender
  bytes: Uint8Array
  /** The length of each fragment so far, by its offset. */
  fragments: Map<number, number>
}

export class FlowExports implements ExportSink {
  private readonly flows: FlowCollector
  private readonly ledger: Ledger
  private readonly netflow: NetflowDecoder
  private readonly sflow: SflowDecoder
  private readonly partial = new Map<string, Datagram>()

  constructor(flows: FlowCollector, ledger: Ledger) {
    this.flows = flows
    this.ledger = ledger
    this.netflow = new NetflowDecoder(flows, ledger)
    this.sflow = new SflowDecoder(flows, ledger)
  }

  datagram(packet: Packet, length: number): boolean {
    const { bytes, at } = packet
    // Every export starts with a small version number.
    if (bytes[at] !== 0) return false
    const end = Math.min(packet.end, at + length)
    if (!isNetflow(bytes, at, end, length) && !isSflow(bytes, at, end, length)) return false
    const { source, destination } = this.flows.record
    const ports = int32(bytes, at - UDP_HEADER)
    const sender = { exporter: source, session: `${destination} ${ports}` }
    if (packet.moreFragments && packet.end === packet.wireEnd) {
      this.hold(packet, { sender, bytes: new Uint8Array(length), fragments: new Map() })
      return true
    }
    this.decode(sender, bytes, at, end)
    if (end < at + length) this.ledger.lose(LOST.snapped)
    return true
  }

  laterFragment(packet: Packet): boolean {
    if (this.partial.size === 0) return false
    const key = this.keyOf(packet)
    const datagram = this.partial.get(key)
    if (datagram) this.addFragment(key, datagram, packet, packet.fragmentOffset - UDP_HEADER)
    return datagram !== undefined
  }

  finish(): void {
    for (const key of this.partial.keys()) this.release(key)
    this.netflow.finish()
  }

  private decode(sender: Sender, bytes: Uint8Array, start: number, end: number): void {
    if (bytes[start + 1] === 0) this.sflow.read(bytes, start, end)
    else this.netflow.read(sender, bytes, start, end)
  }

  private keyOf({ fragmentId }: Packet): string {
    const { source, destination } = this.flows.record
    return `${source} ${destination} ${fragmentId}`
  }

  private hold(packet: Packet, datagram: Datagram): void {
    const key = this.keyOf(packet)
    if (this.partial.has(key)) this.release(key)
    if (this.partial.size === LIMITS.waitingDatagrams) {
      this.release(this.partial.keys().next().value as string)
    }
    this.partial.set(key, datagram)
    this.addFragment(key, datagram, packet, 0)
  }

  private addFragment(key: string, datagram: Datagram, packet: Packet, offset: number): void {
    const length = Math.min(packet.end - packet.at, datagram.bytes.length - offset)
    if (length <= 0) return
    datagram.bytes.set(packet.bytes.subarray(packet.at, packet.at + length), offset)
    datagram.fragments.set(offset, Math.max(length, datagram.fragments.get(offset) ?? 0))
    if (unbrokenLength(datagram) === datagram.bytes.length) this.release(key)
  }

  /** Reads a datagram as far as its first gap. */
  private release(key: string): void {
    const datagram = this.partial.get(key) as Datagram
    const length = unbrokenLength(datagram)
    this.partial.delete(key)
    this.decode(datagram.sender, datagram.bytes, 0, length)
    if (length < datagram.bytes.length) this.ledger.lose(LOST.missingFragments)
  }
}

function unbrokenLength({ fragments }: Datagram): number {
  let length = 0
  for (let next = fragments.get(0); next; next = fragments.get(length)) length += next
  return length
}
