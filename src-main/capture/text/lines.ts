import { LINE_FEED, RETURN, skipSpace } from '../ascii.ts'
import { LOST } from '../flows/ledger.ts'
import { LIMITS } from '../limits.ts'
import type { Reading } from '../reading.ts'

/** Accounts for lines that are not blank. */
export interface LineHandler {
  /**
   * `final` marks a last line with no line feed, which may have been cut. Returning false asks for
   * the same line again with the next joined on, and accounts for nothing.
   */
  line(bytes: Buffer, start: number, end: number, final: boolean): boolean
  /** What earlier lines mean for later ones. With it, a large file is read on several threads. */
  state?(): string
}

/** The end-of-file mark that DOS tools append. */
const SUBSTITUTE = 0x1a

/** The first `skipped` lines are a title and a header, and no records. */
export async function readLines(
  reading: Reading,
  handler: LineHandler,
  skipped = 0,
): Promise<void> {
  const { input, ledger } = reading
  ledger.unit = 'line'
  if (handler.state) reading.allowParts?.(input, handler.state.bind(handler))
  for (; ledger.place < skipped; ledger.place++) await discardLine(reading)
  do {
    input.start = scanLines(reading, handler)
    while (input.available > LIMITS.lineBytes) {
      ledger.place++
      ledger.lose(LOST.tooLong)
      await discardLine(reading)
      input.start = scanLines(reading, handler)
    }
  } while (await input.fill())
  input.start = scanLines(reading, handler)
}

export async function discardLine({ input }: Reading): Promise<void> {
  do {
    const at = input.bytes.subarray(0, input.end).indexOf(LINE_FEED, input.start)
    input.start = at < 0 ? input.end : at + 1
    if (at >= 0) return
  } while (await input.fill())
}

/** Returns where the first line that is not whole starts. */
function scanLines({ input, ledger }: Reading, handler: LineHandler): number {
  const { ended, cutOff, end: length } = input
  const bytes = input.bytes.subarray(0, length)
  let start = input.start
  /** Where the search for the end of the record goes on, and how many lines it has joined. */
  let from = start
  let joined = 0

  while (start < length) {
    let lineEnd = bytes.indexOf(LINE_FEED, from)
    const final = lineEnd < 0
    if (final && !ended) break
    if (final) lineEnd = length
    const last = bytes[lineEnd - 1]
    const end = lineEnd > start && (last === RETURN || last === SUBSTITUTE) ? lineEnd - 1 : lineEnd

    ledger.place++
    if (isMarked(bytes, start)) start += 3
    if (final && cutOff && joined === 0) ledger.lose(LOST.cutOff)
    else if (skipSpace(bytes, start, end) < end && !handler.line(bytes, start, end, final)) {
      if (!final && joined < LIMITS.quotedLines) {
        ledger.place--
        joined++
        from = lineEnd + 1
        continue
      }
      // The quote never closed. Only its own line is given up.
      ledger.lose(final && joined === 0 ? LOST.cutOff : LOST.malformed)
      if (joined > 0) lineEnd = bytes.indexOf(LINE_FEED, start)
      joined = 0
    }
    ledger.place += joined
    joined = 0
    start = from = Math.min(lineEnd + 1, length)
  }
  return start
}

/** Files that were joined keep the byte-order mark of each. */
function isMarked(bytes: Buffer, at: number): boolean {
  return bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf
}
