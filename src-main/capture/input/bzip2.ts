// The library's own stream decodes all that it is given at once. Driving its block decoder instead
// holds one block in memory, however far the file expands.
import bzip2 from 'unbzip2-stream/lib/bzip2.js'
import { resized } from '../flows/key-table.ts'
import { unreadable } from '../unreadable.ts'
import { CutOff, type ByteWindow } from './byte-window.ts'

/** More than any compressed block takes. */
const LOOKAHEAD_BYTES = 3_000_000
const LARGEST_BLOCK = 900_000

function bitReader(input: ByteWindow): (count: number | null) => number {
  let byte = 0
  let unread = 0
  return (count) => {
    if (count === null) return (unread = 0)
    let value = 0
    for (let wanted = count; wanted > 0;) {
      if (unread === 0) {
        if (input.available === 0) throw new CutOff()
        byte = input.bytes[input.start++]
        unread = 8
      }
      const taken = Math.min(wanted, unread)
      unread -= taken
      wanted -= taken
      value = (value << taken) | ((byte >> unread) & ((1 << taken) - 1))
    }
    return value
  }
}

export async function* bunzip2(input: ByteWindow): AsyncGenerator<Uint8Array> {
  const bits = bitReader(input)
  const scratch = new Int32Array(LARGEST_BLOCK)
  let block = new Uint8Array(LARGEST_BLOCK)
  let length = 0
  const write = (byte: number): void => {
    if (length === block.length) block = resized(block, 2 * length)
    block[length++] = byte
  }

  // Parallel compressors write one stream after another.
  while ((await input.peek(1)).length > 0) {
    const blockBytes = 100_000 * decoding(() => bzip2.header(bits))
    for (let checksum: number | null = 0; checksum !== null; length = 0) {
      await input.peek(LOOKAHEAD_BYTES)
      const soFar: number = checksum
      checksum = decoding(() => bzip2.decompress(bits, write, scratch, blockBytes, soFar))
      yield block.subarray(0, length)
    }
  }
}

function decoding<Result>(step: () => Result): Result {
  try {
    return step()
  } catch (error) {
    throw error instanceof CutOff ? error : unreadable('Its bzip2 compression is damaged.')
  }
}
