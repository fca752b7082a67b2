import { LOST } from '../flows/ledger.ts'
import type { LineHandler } from './lines.ts'
import type { LayoutOf, LogFormat } from './log-format.ts'
import { nameIndex, RecordDecoder, type TextReading } from './record-decoder.ts'
import { SPLIT, Splitter } from './splitter.ts'
import { Vocabulary } from './vocabulary.ts'

/** Lines whose fields are known by their position. */
export class Positions implements LineHandler {
  private readonly reading: TextReading
  private readonly splitter: Splitter
  private readonly decoder: RecordDecoder
  private readonly titles: Vocabulary
  private readonly needed: number
  private readonly mixed: boolean

  constructor(reading: TextReading, format: LogFormat, layout: LayoutOf<'positions'>) {
    const names = Array.from<string | undefined, string>(
      Object.assign([], layout.names),
      (name) => name ?? '',
    )
    this.reading = reading
    this.splitter = new Splitter(layout.separator)
    this.decoder = new RecordDecoder(reading, format, this.splitter.cells, names)
    this.titles = Vocabulary.of(names.filter(Boolean))
    this.needed = 1 + Math.max(...(format.fields.protocol ?? []).map(nameIndex(names)))
    this.mixed =
      format.kinds !== undefined && names.some((name) => format.fields.kind?.includes(name))
  }

  /** Accounts for a line that has an address where this layout's client is, which is sign enough. */
  takes(bytes: Buffer, start: number, end: number): boolean {
    const fits =
      this.splitter.split(bytes, start, end) === SPLIT &&
      this.splitter.cells.count >= this.needed &&
      this.decoder.startsAtAddress()
    if (fits) this.decoder.decode()
    return fits
  }

  line(bytes: Buffer, start: number, end: number, final: boolean): boolean {
    const { ledger } = this.reading
    const { cells } = this.splitter
    if (this.splitter.split(bytes, start, end) !== SPLIT) ledger.lose(LOST.malformed)
    else if (this.titles.lookup(bytes, cells.starts[0], cells.ends[0]) >= 0) return true
    // In a log of several kinds of record, a short line is only of another kind.
    else if (cells.count >= this.needed || this.mixed) this.decoder.decode()
    else ledger.lose(final ? LOST.cutOff : LOST.malformed)
    return true
  }
}
