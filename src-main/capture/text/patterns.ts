import { isWordByte, search, skipWord } from '../ascii.ts'
import { LOST, SKIPPED } from '../flows/ledger.ts'
import { Cells } from './cells.ts'
import type { LineHandler } from './lines.ts'
import type { LayoutOf, LogFormat } from './log-format.ts'
import { fieldNames, RecordDecoder, type TextReading } from './record-decoder.ts'

/** A literal, and the cell that takes the text before it, or -1. */
interface Step {
  cell: number
  literal: Buffer
}

/** Messages written for people, matched against patterns from left to right with no backtracking. */
export class Patterns implements LineHandler {
  private readonly reading: TextReading
  private readonly cells: Cells
  private readonly decoder: RecordDecoder
  private readonly marker: Buffer
  private readonly patterns: Step[][]
  private readonly expected: Buffer[]
  private readonly prefixCell: number

  constructor(reading: TextReading, format: LogFormat, layout: LayoutOf<'patterns'>) {
    const names = fieldNames(format)
    this.reading = reading
    this.cells = new Cells(names.length)
    this.decoder = new RecordDecoder(reading, format, this.cells, names)
    this.marker = Buffer.from(layout.marker)
    this.expected = layout.expected.map((word) => Buffer.from(word))
    this.prefixCell = names.indexOf('prefix')
    this.patterns = layout.patterns.map((pattern) =>
      [...pattern.matchAll(/\{(\w*)\}([^{]*)/g)].map(([, name, literal]) => ({
        cell: names.indexOf(name),
        literal: Buffer.from(literal),
      })),
    )
  }

  line(bytes: Buffer, start: number, end: number): boolean {
    const marker = search(bytes, this.marker, start, end)
    for (let index = 0; marker >= 0 && index < this.patterns.length; index++) {
      if (!this.match(this.patterns[index], bytes, marker + this.marker.length, end)) continue
      this.cells.set(this.prefixCell, start, marker)
      this.decoder.decode()
      return true
    }
    if (marker >= 0 && this.isExpected(bytes, marker, end)) this.reading.ledger.lose(LOST.malformed)
    else this.reading.ledger.skip(SKIPPED.otherRecord)
    return true
  }

  private isExpected(bytes: Buffer, marker: number, end: number): boolean {
    const idEnd = skipWord(bytes, marker, end)
    for (const word of this.expected) if (search(bytes, word, marker, idEnd) >= 0) return true
    return false
  }

  private match(steps: Step[], bytes: Buffer, start: number, end: number): boolean {
    this.cells.reset(bytes)
    let at = start
    for (let index = 0; index < steps.length; index++) {
      const { cell, literal } = steps[index]
      // A field is one word, though a gap may be several.
      const wordEnd = cell < 0 && index > 0 ? end : skipWord(bytes, at, end)
      const next =
        literal.length === 0
          ? wordEnd
          : search(bytes, literal, at, Math.min(end, wordEnd + literal.length))
      if (next < 0) return false
      if (cell >= 0)
        this.cells.set(cell, at, literal.length === 0 ? skipName(bytes, at, next) : next)
      at = next + literal.length
    }
    return true
  }
}

/** A field that ends a pattern stops before punctuation, as in "443(1.2.3.4/443)". */
function skipName(bytes: Buffer, start: number, end: number): number {
  let at = start
  while (at < end && isWordByte(bytes[at])) at++
  return at
}
