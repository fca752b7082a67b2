import {
  APOSTROPHE,
  COLON,
  COMMA,
  DOT,
  isDigit,
  LOWER_E,
  LOWER_X,
  skipDigits,
  skipSpace,
  SPACE,
  ZERO,
} from '../ascii.ts'
import { Vocabulary } from './vocabulary.ts'

const POWERS_OF_1000 = new Vocabulary(
  ['k', 'm', 'g', 't'].flatMap((prefix, index) =>
    ['', 'b', 'ib'].map((unit) => [prefix + unit, index + 1] as const),
  ),
)

/** Reads numbers from bytes. The result stays in `value`, because returning a fraction allocates. */
export class NumberScanner {
  value = 0

  /** Digits, with a point or a comma before any fraction. Returns where they end. */
  decimal(bytes: Buffer, start: number, end: number): number {
    let value = 0
    let at = start
    for (; at < end && isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - ZERO)
    if (at + 1 < end && (bytes[at] === DOT || bytes[at] === COMMA) && isDigit(bytes[at + 1])) {
      let fraction = 0
      let scale = 1
      for (at++; at < end && isDigit(bytes[at]); at++, scale *= 10) {
        fraction = fraction * 10 + (bytes[at] - ZERO)
      }
      value += fraction / scale
    }
    this.value = value
    return at
  }

  /** A count as tools print it: "1234", "1,234", "1 234", "1234.0", "4.5 M", "1.2E+06" or "0x35". */
  amount(bytes: Buffer, start: number, end: number): boolean {
    let value = 0
    let at = start
    for (; at < end && isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - ZERO)
    this.value = value
    if (at === start || (at < end && !this.unusualAmount(bytes, start, end))) return false
    // Sums of anything larger could reach infinity, which a project cannot store.
    return this.value <= Number.MAX_SAFE_INTEGER
  }

  /** Seconds, or a clock such as 00:01:07.250. */
  duration(bytes: Buffer, start: number, end: number): boolean {
    let seconds = 0
    let at = this.decimal(bytes, start, end)
    while (at < end && bytes[at] === COLON) {
      seconds = 60 * (seconds + this.value)
      at = this.decimal(bytes, at + 1, end)
    }
    this.value += seconds
    return at === end
  }

  private unusualAmount(bytes: Buffer, start: number, end: number): boolean {
    if (this.grouped(bytes, start, end)) return true
    const at = this.decimal(bytes, start, end)
    const letter = bytes[at] | 0x20
    if (at < end && (letter === LOWER_E || letter === LOWER_X)) {
      this.value = Number(bytes.toString('latin1', start, end).replace(',', '.'))
    } else {
      this.value *=
        1000 ** Math.max(0, POWERS_OF_1000.lookup(bytes, skipSpace(bytes, at, end), end))
    }
    this.value = Math.round(this.value)
    return Number.isFinite(this.value)
  }

  /** Counts are whole, so a mark before exactly three digits separates thousands. */
  private grouped(bytes: Buffer, start: number, end: number): boolean {
    let at = skipDigits(bytes, start, end)
    let value = this.value
    if (at - start > 3) return false
    while (at < end) {
      const mark = bytes[at++]
      if (mark >= 0x80) while (at < end && bytes[at] >= 0x80) at++
      else if (mark !== COMMA && mark !== DOT && mark !== SPACE && mark !== APOSTROPHE) return false
      if (skipDigits(bytes, at, end) !== at + 3) return false
      for (const stop = at + 3; at < stop; at++) value = value * 10 + (bytes[at] - ZERO)
    }
    this.value = value
    return true
  }
}
