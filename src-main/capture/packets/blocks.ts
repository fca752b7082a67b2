import { counted } from '../../common/wording.ts'
import { LOST } from '../flows/ledger.ts'
import { LIMITS, mebibytes } from '../limits.ts'
import type { Reading } from '../reading.ts'

/** Reads the whole blocks in the window and moves its start past them. It returns any damage that stops it. */
export type BlockScanner = () => string | null

export function overlongBlock(length: number): string {
  return `a block claims ${counted(length)} bytes, above the limit of ${mebibytes(LIMITS.blockBytes)}`
}

/** Drives a binary reader. What came before a cut or before damage is kept, with a warning. */
export async function readBlocks({ input, ledger }: Reading, scan: BlockScanner): Promise<void> {
  do {
    const damage = scan()
    if (damage === null) continue
    ledger.place++
    ledger.lose(LOST.malformed)
    ledger.warn(
      `The file is damaged at byte ${counted(input.position)}: ${damage}. Nothing after that was read.`,
    )
    return
  } while (await input.fill())
  if (input.available === 0) return
  ledger.place++
  ledger.lose(LOST.cutOff)
}
