// The classic capture format: draft-ietf-opsawg-pcap.
import { FlowExports } from '../exports/flow-exports.ts'
import { viewOf } from '../input/integers.ts'
import { LIMITS } from '../limits.ts'
import type { Reader, Reading } from '../reading.ts'
import { unreadable } from '../unreadable.ts'
import { overlongBlock, readBlocks } from './blocks.ts'
import { byLinkType } from './link-types.ts'
import { Packet } from './packet.ts'

const FILE_HEADER = 24

interface Variant {
  ticksPerMillisecond: number
  recordHeader: number
}

const VARIANTS = new Map<number, Variant>([
  [0xa1b2c3d4, { ticksPerMillisecond: 1e3, recordHeader: 16 }],
  [0xa1b23c4d, { ticksPerMillisecond: 1e6, recordHeader: 16 }],
  // Kuznetzov's patched libpcap, which some home routers still use.
  [0xa1b2cd34, { ticksPerMillisecond: 1e3, recordHeader: 24 }],
])

export function detectPcap(head: Buffer, reading: Reading): Reader | null {
  if (head.length < 4) return null
  const little = VARIANTS.has(head.readUInt32LE(0))
  const variant = VARIANTS.get(viewOf(head).getUint32(0, little))
  if (!variant) return null
  if (head.length < FILE_HEADER) throw unreadable('It is a pcap file that ends inside its header.')
  return { format: 'pcap', read: () => readPcap(reading, variant, little) }
}

async function readPcap(reading: Reading, variant: Variant, little: boolean): Promise<void> {
  const { input, flows, ledger } = reading
  const { ticksPerMillisecond, recordHeader } = variant
  // The upper half of the field describes the frame check sequence.
  const link = byLinkType(viewOf(input.bytes).getUint32(input.start + 20, little) & 0xffff)
  const exports = new FlowExports(flows, ledger)
  const packet = new Packet(flows, ledger, exports)
  const { record } = flows
  input.start += FILE_HEADER
  ledger.unit = 'packet'

  await readBlocks(reading, () => {
    const view = viewOf(input.bytes)
    packet.bytes = input.bytes
    while (input.available >= recordHeader) {
      const at = input.start
      const captured = view.getUint32(at + 8, little)
      if (captured > LIMITS.blockBytes) return overlongBlock(captured)
      if (input.available < recordHeader + captured) break
      const seconds = view.getUint32(at, little)
      record.first = record.last =
        seconds * 1000 + view.getUint32(at + 4, little) / ticksPerMillisecond
      ledger.place++
      packet.dissect(link, at + recordHeader, captured, view.getInt32(at + 12, little))
      input.start = at + recordHeader + captured
    }
    return null
  })
  exports.finish()
}
