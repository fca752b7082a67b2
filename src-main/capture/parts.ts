// Where a large text file can be cut, for read-part.ts.
import { open, type FileHandle } from 'node:fs/promises'
import { LINE_FEED } from './ascii.ts'
import { SAMPLE_BYTES } from './input/encoding.ts'

/** A smaller part would not repay the start of its thread. */
export const PART_BYTES = 16 * 2 ** 20
const PROBE_BYTES = 2 ** 16

/** Every offset is the start of a line, or the end of the file. */
export interface FilePart {
  path: string
  modified: number
  /** Where the head ends. It holds the whole sample, and belongs to the first part. */
  head: number
  start: number
  end: number
  isLast: boolean
}

/** The start of the next line, or -1 if there is none near, or this is no plain text. */
async function nextLine(file: FileHandle, from: number): Promise<number> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(PROBE_BYTES), 0, PROBE_BYTES, from)
  const probe = buffer.subarray(0, bytesRead)
  const at = probe.indexOf(LINE_FEED)
  return at < 0 || probe.includes(0) ? -1 : from + at + 1
}

/** `count` parts of the first `size` bytes, or none. */
export async function partsOf(path: string, size: number, count: number): Promise<FilePart[]> {
  if (count < 2) return []
  const file = await open(path)
  try {
    const head = await nextLine(file, SAMPLE_BYTES + PROBE_BYTES)
    const cuts = [head]
    for (let part = 1; part < count; part++) {
      cuts.push(await nextLine(file, head + Math.floor(((size - head) * part) / count)))
    }
    cuts.push(size)
    if (head < 0 || cuts.some((cut, at) => at > 0 && cut <= cuts[at - 1])) return []
    const modified = (await file.stat()).mtimeMs
    return cuts
      .slice(1)
      .map((end, at) => ({ path, modified, head, start: cuts[at], end, isLast: end === size }))
  } finally {
    await file.close()
  }
}
