// An IPFIX file (RFC 5655) is its messages, end to end.
import { uint16 } from '../input/integers.ts'
import { readBlocks } from '../packets/blocks.ts'
import type { Reader, Reading } from '../reading.ts'
import { IPFIX, IPFIX_HEADER, isNetflow, NetflowDecoder } from './netflow.ts'

export function detectIpfixFile(head: Buffer, reading: Reading): Reader | null {
  if (head.length < IPFIX_HEADER || uint16(head, 0) !== IPFIX) return null
  const length = uint16(head, 2)
  const plausible =
    length === IPFIX_HEADER || isNetflow(head, 0, Math.min(length, head.length), length)
  return plausible ? { format: 'IPFIX', read: () => readIpfixFile(reading) } : null
}

async function readIpfixFile(reading: Reading): Promise<void> {
  const { input, flows, ledger } = reading
  const decoder = new NetflowDecoder(flows, ledger)
  ledger.unit = 'message'
  await readBlocks(reading, () => {
    while (input.available >= IPFIX_HEADER) {
      const { bytes, start } = input
      const length = uint16(bytes, start + 2)
      if (uint16(bytes, start) !== IPFIX || length < IPFIX_HEADER)
        return 'no IPFIX message starts there'
      if (input.available < length) break
      ledger.place++
      decoder.read({ exporter: 0, session: '' }, bytes, start, start + length)
      input.start += length
    }
    return null
  })
  decoder.finish()
}
