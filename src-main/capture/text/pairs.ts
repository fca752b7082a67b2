import { BACKSLASH, COMMA, EQUALS, find, isWordByte, QUOTE, SPACE } from '../ascii.ts'
import { DENIED } from '../flow-table.ts'
import { Cells } from './cells.ts'
import type { LineHandler } from './lines.ts'
import type { LayoutOf, LogFormat } from './log-format.ts'
import { fieldNames, RecordDecoder, type TextReading } from './record-decoder.ts'
import { Vocabulary } from './vocabulary.ts'

/** Lines of `key=value`. */
export class Pairs implements LineHandler {
  private readonly cells: Cells
  private readonly keys: Vocabulary
  private readonly decoder: RecordDecoder
  private readonly prefixCell: number
  private readonly denials: Buffer[]

  constructor(reading: TextReading, format: LogFormat, layout: LayoutOf<'pairs'>) {
    const names = fieldNames(format)
    this.cells = new Cells(names.length)
    this.keys = Vocabulary.of(names)
    this.decoder = new RecordDecoder(reading, format, this.cells, names)
    this.prefixCell = names.indexOf('prefix')
    this.denials = (layout.deniedPrefix ?? []).map((word) => Buffer.from(word))
  }

  /** The first value of a key counts, so that a packet quoted in an ICMP error does not. */
  line(bytes: Buffer, start: number, end: number): boolean {
    const { cells } = this
    cells.reset(bytes)
    let prefixEnd = -1
    for (let equals = find(bytes, EQUALS, start, end), at = start; equals < end;) {
      let keyStart = equals
      while (keyStart > at && isWordByte(bytes[keyStart - 1])) keyStart--
      if (prefixEnd < 0) prefixEnd = keyStart
      const quoted = bytes[equals + 1] === QUOTE
      const valueStart = equals + (quoted ? 2 : 1)
      at = valueStart
      if (quoted)
        for (; at < end && bytes[at] !== QUOTE; at++) at += Number(bytes[at] === BACKSLASH)
      else while (at < end && bytes[at] > SPACE && bytes[at] !== COMMA) at++
      const key = this.keys.lookup(bytes, keyStart, equals)
      if (key >= 0 && !cells.has(key)) cells.set(key, valueStart, Math.min(at, end))
      equals = find(bytes, EQUALS, at, end)
    }
    cells.set(this.prefixCell, start, prefixEnd)
    this.decoder.decode(this.saysDenied(bytes, start, prefixEnd) ? { state: DENIED } : undefined)
    return true
  }

  private saysDenied(bytes: Buffer, start: number, end: number): boolean {
    for (let at = start; at < end; at++) {
      for (let index = 0; index < this.denials.length; index++) {
        const word = this.denials[index]
        let length = 0
        while (length < word.length && (bytes[at + length] | 0x20) === word[length]) length++
        if (length === word.length) return true
      }
    }
    return false
  }
}
