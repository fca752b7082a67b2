import { UNPROVEN } from '../flow-table.ts'
import type { FlowCollector } from '../flows/flow-collector.ts'
import { LOST, SKIPPED, type Ledger, type Lost } from '../flows/ledger.ts'
import { LIMITS } from '../limits.ts'

/** Reads one header at `packet.at`. It returns the next layer, or null once it has accounted for the packet. */
export type Layer = (packet: Packet) => Layer | null

/** Looks for flow exports in UDP. A method returns true if it took the packet and accounted for it. */
export interface ExportSink {
  /** `packet.at` is the payload, which is `length` long by the UDP header. */
  datagram(packet: Packet, length: number): boolean
  laterFragment(packet: Packet): boolean
}

/** A cursor over one packet after another. */
export class Packet {
  bytes: Uint8Array = new Uint8Array(0)
  at = 0
  end = 0
  /** Where the packet would end, had all of it been captured. */
  wireEnd = 0
  /** Of the innermost IP header. */
  fragmentId = 0
  fragmentOffset = 0
  moreFragments = false
  /** Of a sample, as its export tells it. */
  outcome = UNPROVEN
  readonly flows: FlowCollector
  readonly ledger: Ledger
  /** Null for packets that are themselves samples from an export. */
  readonly exports: ExportSink | null

  constructor(flows: FlowCollector, ledger: Ledger, exports: ExportSink | null) {
    this.flows = flows
    this.ledger = ledger
    this.exports = exports
  }

  /** The caller has set `bytes`, and the time in the collector's record. */
  dissect(first: Layer, start: number, captured: number, wireLength: number): void {
    this.at = start
    this.end = start + captured
    this.wireEnd = start + Math.max(captured, wireLength & 0x0fffffff)
    let layer: Layer | null = first
    for (let headers = 0; layer !== null; headers++) {
      layer = headers < LIMITS.headers ? layer(this) : this.lose(LOST.tooDeep)
    }
  }

  lacks(length: number): boolean {
    return this.at + length > this.end
  }

  /** Steps over a header of `length` bytes. */
  pass(length: number, next: Layer): Layer | null {
    if (this.lacks(length)) return this.cutShort()
    this.at += length
    return next
  }

  cutShort(): null {
    return this.lose(this.end < this.wireEnd ? LOST.snapped : LOST.malformed)
  }

  lose(reason: Lost): null {
    this.ledger.lose(reason)
    return null
  }
}

export function notIp(packet: Packet): null {
  packet.ledger.skip(SKIPPED.notIp)
  return null
}
