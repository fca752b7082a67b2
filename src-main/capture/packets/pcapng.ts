// draft-ietf-opsawg-pcapng. Byte order and interface numbers belong to a section.
import { counted } from '../../common/wording.ts'
import { FlowExports } from '../exports/flow-exports.ts'
import { LOST } from '../flows/ledger.ts'
import { alignedTo4, viewOf } from '../input/integers.ts'
import { LIMITS } from '../limits.ts'
import type { Reader, Reading } from '../reading.ts'
import { unreadable } from '../unreadable.ts'
import { overlongBlock, readBlocks } from './blocks.ts'
import { byLinkType } from './link-types.ts'
import { Packet, type Layer } from './packet.ts'

const SECTION = 0x0a0d0d0a
const INTERFACE = 1
const OBSOLETE_PACKET = 2
const SIMPLE_PACKET = 3
const ENHANCED_PACKET = 6
const BYTE_ORDER_MAGIC = 0x1a2b3c4d
/** The type, and the length at each end. */
const BLOCK_FRAME = 12
const PACKET_HEADER = 28
const TIME_RESOLUTION = 9
const TIME_OFFSET = 14

interface CaptureInterface {
  link: Layer
  snapLength: number
  ticksPerMillisecond: number
  offsetMilliseconds: number
}

export function detectPcapng(head: Buffer, reading: Reading): Reader | null {
  if (head.length < BLOCK_FRAME || head.readUInt32BE(0) !== SECTION) return null
  if (![head.readUInt32BE(8), head.readUInt32LE(8)].includes(BYTE_ORDER_MAGIC)) return null
  return { format: 'pcapng', read: () => new PcapngReader(reading).read() }
}

class PcapngReader {
  private readonly reading: Reading
  private readonly exports: FlowExports
  private readonly packet: Packet
  private view: DataView
  private little = true
  private interfaces: CaptureInterface[] = []

  constructor(reading: Reading) {
    this.reading = reading
    this.exports = new FlowExports(reading.flows, reading.ledger)
    this.packet = new Packet(reading.flows, reading.ledger, this.exports)
    this.view = viewOf(reading.input.bytes)
  }

  async read(): Promise<void> {
    this.reading.ledger.unit = 'packet'
    await readBlocks(this.reading, () => this.scan())
    this.exports.finish()
  }

  private scan(): string | null {
    const { input } = this.reading
    const view = (this.view = viewOf(input.bytes))
    this.packet.bytes = input.bytes
    while (input.available >= BLOCK_FRAME) {
      const at = input.start
      const type = view.getInt32(at, this.little)
      if (type === SECTION) this.little = view.getInt32(at + 8, true) === BYTE_ORDER_MAGIC
      const length = view.getUint32(at + 4, this.little)
      if (length > LIMITS.blockBytes) return overlongBlock(length)
      if (length < BLOCK_FRAME) return 'a block is shorter than its own header'
      const size = alignedTo4(length)
      if (input.available < size) break
      if (view.getUint32(at + size - 4, this.little) !== length)
        return "a block's two lengths differ"
      this.readBlock(type, at, at + size - 4)
      input.start = at + size
    }
    return null
  }

  private readBlock(type: number, at: number, end: number): void {
    if (type === ENHANCED_PACKET || type === OBSOLETE_PACKET) this.readPacket(type, at, end)
    else if (type === SIMPLE_PACKET) this.readSimplePacket(at, end)
    else if (type === INTERFACE && end - at >= 16) this.readInterface(at, end)
    else if (type === SECTION) this.interfaces = []
  }

  private readInterface(at: number, end: number): void {
    if (this.interfaces.length === LIMITS.interfaces) {
      throw unreadable(`It describes more than ${counted(LIMITS.interfaces)} interfaces.`)
    }
    const { view, little } = this
    const described = {
      link: byLinkType(view.getUint16(at + 8, little)),
      snapLength: view.getUint32(at + 12, little) || Infinity,
      ticksPerMillisecond: 1000,
      offsetMilliseconds: 0,
    }
    for (let option = at + 16; option + 4 <= end;) {
      const code = view.getUint16(option, little)
      const length = view.getUint16(option + 2, little)
      const value = option + 4
      if (code === 0 || value + length > end) break
      if (code === TIME_RESOLUTION && length === 1) {
        const exponent = view.getUint8(value)
        described.ticksPerMillisecond = (exponent & 0x80 ? 2 : 10) ** (exponent & 0x7f) / 1000
      } else if (code === TIME_OFFSET && length === 8) {
        described.offsetMilliseconds = 1000 * Number(view.getBigInt64(value, little))
      }
      option = value + alignedTo4(length)
    }
    this.interfaces.push(described)
  }

  private readPacket(type: number, at: number, end: number): void {
    const { view, little } = this
    const { ledger, flows } = this.reading
    ledger.place++
    if (end - at < PACKET_HEADER) return ledger.lose(LOST.malformed)
    const number =
      type === ENHANCED_PACKET ? view.getUint32(at + 8, little) : view.getUint16(at + 8, little)
    const captured = view.getUint32(at + 20, little)
    if (number >= this.interfaces.length || captured > end - at - PACKET_HEADER) {
      return ledger.lose(LOST.malformed)
    }
    const { link, ticksPerMillisecond, offsetMilliseconds } = this.interfaces[number]
    const ticks = view.getUint32(at + 12, little) * 2 ** 32 + view.getUint32(at + 16, little)
    flows.record.first = flows.record.last = ticks / ticksPerMillisecond + offsetMilliseconds
    this.packet.dissect(link, at + PACKET_HEADER, captured, view.getInt32(at + 24, little))
  }

  /** It has no time, and belongs to the first interface. */
  private readSimplePacket(at: number, end: number): void {
    const { ledger, flows } = this.reading
    ledger.place++
    if (this.interfaces.length === 0 || end - at < 12) return ledger.lose(LOST.malformed)
    const { link, snapLength } = this.interfaces[0]
    const wireLength = this.view.getUint32(at + 8, this.little)
    flows.record.first = flows.record.last = NaN
    this.packet.dissect(link, at + 12, Math.min(wireLength, snapLength, end - at - 12), wireLength)
  }
}
