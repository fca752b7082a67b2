// Every text reader sees UTF-8 or a single-byte code page, with a line feed after each line.
import { isUtf8 } from 'node:buffer'
import { LINE_FEED, RETURN } from '../ascii.ts'
import { ByteWindow, type Chunks } from './byte-window.ts'

/** How much of a text is looked at to tell its format. */
export const SAMPLE_BYTES = 2 ** 20

export const LEGACY_ENCODING =
  'It is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.'

const MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
]

/** Without a mark, UTF-16 shows as a zero in every other byte. */
function encodingOf(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4)
  const marked = MARKS.find(([mark]) => start.startsWith(mark))
  if (marked) return marked[1]
  const probe = head.subarray(0, 256)
  const zeros = [0, 0]
  probe.forEach((byte, at) => (zeros[at & 1] += Number(byte === 0)))
  if (Math.max(...zeros) <= probe.length / 4 || Math.min(...zeros) > probe.length / 50) return
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be'
}

async function* transcoded(chunks: Chunks, encoding: string): AsyncGenerator<Buffer> {
  const { default: iconv } = await import('iconv-lite')
  const decoder = iconv.getDecoder(encoding as 'utf-8')
  for await (const chunk of chunks) yield Buffer.from(decoder.write(chunk as Buffer))
}

/** Classic Mac OS, and Excel's "Macintosh" CSV, end lines with a return alone. */
async function* withLineFeeds(chunks: Chunks): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) yield chunk.map((byte) => (byte === RETURN ? LINE_FEED : byte))
}

/** The text in `input`, or null if it is not text. */
export async function openText(input: ByteWindow): Promise<ByteWindow | null> {
  const encoding = encodingOf(await input.peek(SAMPLE_BYTES))
  if (encoding === 'utf-8') input.start += 3
  const text =
    encoding && encoding !== 'utf-8' ? new ByteWindow(transcoded(input.take(), encoding)) : input
  const head = (await text.peek(SAMPLE_BYTES)).subarray(0, 16_384)
  const controls = head.reduce((sum, byte) => sum + Number(byte < 9 || (byte > 13 && byte < 26)), 0)
  if (controls > 1 + head.length / 100) return null
  const returnsOnly =
    /\r[^\r\n]/.test(head.toString('latin1')) && count(head, RETURN) > 2 * count(head, LINE_FEED)
  return returnsOnly ? new ByteWindow(withLineFeeds(text.take())) : text
}

function count(bytes: Buffer, wanted: number): number {
  return bytes.reduce((sum, byte) => sum + Number(byte === wanted), 0)
}

const UTF8_SEQUENCE = /([\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})/

/** UTF-8 where it is that, even with a stray byte among it, and otherwise Windows-1252. */
export function decodeText(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString()
  const legacy = new TextDecoder('windows-1252')
  const pieces = bytes.toString('latin1').split(UTF8_SEQUENCE)
  const strays = pieces.reduce(
    (sum, piece, index) => sum + (index & 1 ? 0 : piece.replace(/[^\x80-\xff]/g, '').length),
    0,
  )
  if (pieces.length >> 1 < strays) return legacy.decode(bytes)
  const raw = pieces.map((piece) => Buffer.from(piece, 'latin1'))
  return raw.map((piece, index) => (index & 1 ? piece.toString() : legacy.decode(piece))).join('')
}
