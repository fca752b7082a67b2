// POSIX and GNU tar: a header of 512 bytes before each member.
import { counted } from '../../common/wording.ts'
import { LIMITS } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import type { ByteWindow } from './byte-window.ts'
import { isClutter } from './clutter.ts'
import type { Source } from './source.ts'

const BLOCK = 512
const GNU_LONG_NAME = 'L'
const EXTENDED_HEADER = 'x'

export function isTar(head: Buffer): boolean {
  return head.length >= BLOCK && head.toString('latin1', 257, 262) === 'ustar' && head[262] <= 0x20
}

function text(bytes: Buffer, start: number, length: number): string {
  return bytes.toString('utf8', start, start + length).split('\0')[0]
}

/** Octal, or binary where the first bit is set, as for members above 8 GB. */
function number(header: Buffer, start: number): number {
  return header[start] & 0x80
    ? header.readUIntBE(start + 6, 6)
    : parseInt(text(header, start, 12), 8)
}

/** Each member must be dealt with before the next is asked for. */
export async function* tarMembers(input: ByteWindow): AsyncGenerator<Source> {
  let extended = ''
  for (let count = 0; ; count++) {
    const header = Buffer.from(await input.peek(BLOCK))
    if (header[0] === 0) return
    if (header.length < BLOCK)
      throw unreadable('It is cut off, so later files in it may be missing.')
    const size = Number(/ size=(\d+)\n/.exec(extended)?.[1] ?? number(header, 124))
    if (!isTar(header) || !(size >= 0)) throw unreadable('It is a tar file with a damaged header.')
    if (count === LIMITS.archiveMembers)
      throw unreadable(`It holds more than ${counted(count)} files.`)
    input.start += BLOCK
    const next = input.position + BLOCK * Math.ceil(size / BLOCK)
    const type = text(header, 156, 1)
    const name = / path=(.+)/.exec(extended)?.[1] ?? text(header, 0, 100)

    extended = ''
    if (type === GNU_LONG_NAME || type === EXTENDED_HEADER) {
      const body = text(await input.peek(Math.min(size, LIMITS.lineBytes)), 0, size)
      extended = type === GNU_LONG_NAME ? ` path=${body}` : body
    } else if ((type === '0' || type === '') && !isClutter(name)) {
      yield {
        name: name.replace(/^\.\//, ''),
        modified: 1000 * number(header, 136),
        chunks: input.take(size),
      }
    }
    await input.discard(next - input.position)
  }
}
