// Windows event XML: `<EventID>3</EventID>` and `<Data Name="SourceIp">10.0.0.1</Data>` alike are fields.
import { APOSTROPHE, find, GREATER, isWordByte, LESS, QUOTE, search, skipSpace } from '../ascii.ts'
import { LOST } from '../flows/ledger.ts'
import { LIMITS } from '../limits.ts'
import type { Reading } from '../reading.ts'
import { Cells } from './cells.ts'
import type { LineHandler } from './lines.ts'
import type { LogFormat } from './log-format.ts'
import { fieldNames, RecordDecoder, type TextReading } from './record-decoder.ts'
import { Vocabulary } from './vocabulary.ts'

const EVENT_END = Buffer.from('</Event>')
const EVENT_BODY = Buffer.from('<System')
const NAME_ATTRIBUTE = Buffer.from('Name=')
/** The one value that is an attribute: `<TimeCreated SystemTime="…"/>`. */
const TIME_ATTRIBUTE = Buffer.from('SystemTime=')

/** An event may fill one line, several lines, or part of a line, so its end tag divides the file. */
export async function readEvents({ input, ledger }: Reading, handler: LineHandler): Promise<void> {
  ledger.unit = 'event'
  do {
    const bytes = input.bytes.subarray(0, input.end)
    for (let end; (end = bytes.indexOf(EVENT_END, input.start)) >= 0;) {
      ledger.place++
      handler.line(bytes, input.start, end, false)
      input.start = end + EVENT_END.length
    }
    if (input.available > LIMITS.lineBytes) {
      // The lines of other programs in a syslog are dropped, and only an event that long is a loss.
      const body = bytes.indexOf(EVENT_BODY, input.start)
      if (body === input.start) ledger.lose(LOST.tooLong)
      input.start = body > input.start ? body : input.end - EVENT_BODY.length
    }
  } while (await input.fill())
  if (search(input.bytes, EVENT_BODY, input.start, input.end) < 0) return
  ledger.place++
  ledger.lose(LOST.cutOff)
}

export class EventFields implements LineHandler {
  private readonly cells: Cells
  private readonly names: Vocabulary
  private readonly decoder: RecordDecoder

  constructor(reading: TextReading, format: LogFormat) {
    const names = fieldNames(format)
    this.cells = new Cells(names.length)
    this.names = Vocabulary.of(names)
    this.decoder = new RecordDecoder(reading, format, this.cells, names)
  }

  line(bytes: Buffer, start: number, end: number): boolean {
    const { cells } = this
    cells.reset(bytes)
    for (let open = find(bytes, LESS, start, end); open < end;) {
      const close = find(bytes, GREATER, open, end)
      const next = find(bytes, LESS, close, end)
      const cell =
        skipSpace(bytes, close + 1, next) < next ? this.cellOf(bytes, open + 1, close) : -1
      if (cell >= 0) cells.set(cell, close + 1, next)
      open = next
    }
    this.findTime(bytes, start, end)
    this.decoder.decode()
    return true
  }

  private findTime(bytes: Buffer, start: number, end: number): void {
    const attribute = search(bytes, TIME_ATTRIBUTE, start, end)
    const quote = attribute + TIME_ATTRIBUTE.length
    const cell = attribute < 0 ? -1 : this.names.lookup(bytes, attribute, quote)
    if (cell >= 0) this.cells.set(cell, quote + 1, find(bytes, bytes[quote], quote + 1, end))
  }

  private cellOf(bytes: Buffer, start: number, end: number): number {
    const attribute = search(bytes, NAME_ATTRIBUTE, start, end)
    let from = attribute < 0 ? start : attribute + NAME_ATTRIBUTE.length
    if (bytes[from] === QUOTE || bytes[from] === APOSTROPHE) from++
    let to = from
    while (to < end && isWordByte(bytes[to])) to++
    return this.names.lookup(bytes, from, to)
  }
}
