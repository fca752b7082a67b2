// Streams JSON of any size or shape: lines, one array, or records deep inside one document.
import {
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  find,
  LINE_FEED,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
  skipSpace,
} from '../ascii.ts'
import { LOST, type Lost } from '../flows/ledger.ts'
import { LIMITS } from '../limits.ts'
import type { Reading } from '../reading.ts'
import { INCOMPLETE, MALFORMED, skipString, TOO_DEEP, type ObjectScanner } from './json-object.ts'
import { discardLine } from './lines.ts'
import { START, Vocabulary } from './vocabulary.ts'

/** The records at one path: objects, or strings that are lines of another format. */
type JsonRecords = { path: string } & (
  | { objects: ObjectScanner; onObject(bytes: Buffer, start: number, end: number): void }
  | { objects?: undefined; onString(bytes: Buffer, start: number, end: number): void }
)

/** Walks to the records. Its state is explicit, so that it can stop wherever the window does. */
export class JsonWalker {
  private readonly reading: Reading
  private readonly records: JsonRecords
  private readonly path: Vocabulary
  /** The path's state at each open container, and at the value that comes next. */
  private readonly states = new Int32Array(LIMITS.jsonDepth + 1).fill(START)
  private state = START
  private depth = 0
  /** After a malformed record, lines are dropped until one starts an object. */
  private recovering = false

  constructor(reading: Reading, records: JsonRecords) {
    this.reading = reading
    this.records = records
    this.path = Vocabulary.of([records.path])
  }

  async read(): Promise<void> {
    const { input, ledger } = this.reading
    this.reading.allowParts?.(input, () =>
      [this.recovering, this.state, ...this.states.subarray(0, this.depth + 1)].join(),
    )
    do {
      for (this.scan(); input.available > LIMITS.lineBytes; this.scan()) {
        this.giveUp(LOST.tooLong)
        await discardLine(this.reading)
      }
    } while (await input.fill())
    this.scan()
    if (skipSpace(input.bytes, input.start, input.end) < input.end) this.giveUp(LOST.cutOff)
    else if (this.depth > 0 && !this.recovering)
      ledger.warn('Its JSON is cut off. Every whole record before the cut was read.')
  }

  private scan(): void {
    const { input } = this.reading
    const { bytes, end } = input
    for (let at; (at = skipSpace(bytes, input.start, end)) < end;) {
      input.start = at
      const next =
        this.recovering && bytes[at] !== OPEN_BRACE ? MALFORMED : this.token(bytes, at, end)
      if (next >= 0) {
        input.start = next
        continue
      }
      const lineEnd = find(bytes, LINE_FEED, at, end)
      if (next === INCOMPLETE || (lineEnd === end && !input.ended)) return
      if (!this.recovering) this.giveUp(next === TOO_DEEP ? LOST.tooDeep : LOST.malformed)
      input.start = lineEnd
    }
    input.start = end
  }

  private giveUp(reason: Lost): void {
    this.reading.ledger.place++
    this.reading.ledger.lose(reason)
    this.recovering = true
  }

  private token(bytes: Buffer, at: number, end: number): number {
    const byte = bytes[at]
    this.recovering = false
    if (byte === QUOTE) return this.string(bytes, at, end)
    if (byte === OPEN_BRACE && this.records.objects && this.path.valueAt(this.state) === 0) {
      const after = this.records.objects.scan(bytes, at, end)
      if (after < 0) return after
      this.reading.ledger.place++
      this.records.onObject(bytes, at, after)
      return after
    }
    if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      if (this.depth === LIMITS.jsonDepth) return TOO_DEEP
      this.states[++this.depth] = this.state
    } else if (byte === CLOSE_BRACE || byte === CLOSE_BRACKET || byte === COMMA) {
      if (byte !== COMMA && this.depth > 0) this.depth--
      this.state = this.states[this.depth]
    }
    return at + 1
  }

  private string(bytes: Buffer, at: number, end: number): number {
    const after = skipString(bytes, at, end)
    if (after < 0) return after
    const next = skipSpace(bytes, after, end)
    if (next === end && !this.reading.input.ended) return INCOMPLETE
    if (next < end && bytes[next] === COLON) {
      this.state = this.path.step(this.states[this.depth], bytes, at + 1, after - 1)
    } else if (!this.records.objects && this.path.valueAt(this.state) === 0) {
      this.reading.ledger.place++
      this.records.onString(bytes, at + 1, after - 1)
    }
    return after
  }
}
