import { LINE_FEED } from '../ascii.ts'
import type { ByteWindow } from '../input/byte-window.ts'
import { decodeText, SAMPLE_BYTES } from '../input/encoding.ts'

const SAMPLE_LINES = 400

/** The start of a text, from which its format is told. */
export interface Sample {
  readonly text: string
  /** Its first lines, blank ones included, so that an index is a line number. */
  readonly lines: readonly string[]
}

export async function sampleOf(input: ByteWindow): Promise<Sample> {
  const bytes = await input.peek(SAMPLE_BYTES)
  const lastLineEnd = bytes.length < SAMPLE_BYTES ? -1 : bytes.lastIndexOf(LINE_FEED)
  const text = decodeText(lastLineEnd > 0 ? bytes.subarray(0, lastLineEnd) : bytes)
  return { text, lines: text.split('\n', SAMPLE_LINES).map((line) => line.replace(/\r$/, '')) }
}
