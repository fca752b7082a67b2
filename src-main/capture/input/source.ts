import { createHash } from 'node:crypto'
import { open, stat, type FileReadResult } from 'node:fs/promises'
import { basename } from 'node:path'
import { LIMITS, mebibytes } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import type { Chunks } from './byte-window.ts'

const CHUNK_BYTES = 512 * 1024

/** A file, or a member of an archive. */
export interface Source {
  readonly name: string
  readonly modified: number
  readonly chunks: Chunks
  /** Present for an ordinary file, which can be opened again. */
  readonly path?: string
}

/** `length` ends the file early, so that two readers of one that still grows see the same bytes. */
export async function openFile(path: string, length = Infinity): Promise<Source> {
  const entry = await stat(path)
  const name = basename(path)
  return {
    name,
    modified: entry.mtimeMs,
    chunks: fileChunks(path, length),
    path: entry.isFile() ? path : undefined,
  }
}

/** Two buffers take turns, so that the disk fills one while the other is in use. */
export async function* fileChunks(path: string, length: number, start = 0): AsyncGenerator<Buffer> {
  const file = await open(path)
  const buffers = [Buffer.allocUnsafeSlow(CHUNK_BYTES), Buffer.allocUnsafeSlow(CHUNK_BYTES)]
  // A pipe has no positions, so a file that is read from its start is given none.
  const read = (turn: number, done: number): Promise<FileReadResult<Buffer>> =>
    file.read(buffers[turn], 0, CHUNK_BYTES, start > 0 ? start + done : null)
  let reading = read(0, 0)
  try {
    for (let turn = 1, done = 0; done < length; turn ^= 1) {
      const { buffer, bytesRead } = await reading
      if (bytesRead === 0) return
      reading = read(turn, done + bytesRead)
      // A failure is thrown at the next `await`. Until then it must not count as unhandled.
      reading.catch(() => {})
      yield buffer.subarray(0, Math.min(bytesRead, length - done))
      done += bytesRead
    }
  } finally {
    await file.close()
  }
}

export async function sha256Of(path: string, length: number, signal: AbortSignal): Promise<string> {
  const hash = createHash('sha256')
  for await (const chunk of fileChunks(path, length)) {
    signal.throwIfAborted()
    hash.update(chunk)
  }
  return hash.digest('hex')
}

export async function wholeOf(chunks: Chunks): Promise<Buffer> {
  const parts: Buffer[] = []
  let length = 0
  for await (const chunk of chunks) {
    if ((length += chunk.length) > LIMITS.wholeFileBytes) throw tooLargeToHold()
    parts.push(Buffer.from(chunk))
  }
  return Buffer.concat(parts)
}

export function tooLargeToHold(): Error {
  return unreadable(
    `It has to be held whole, and is larger than ${mebibytes(LIMITS.wholeFileBytes)}. Unpack it, or save it as CSV.`,
  )
}
