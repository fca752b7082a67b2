import {
  COLON,
  integer,
  isDigit,
  MINUS,
  PLUS,
  skipDigits,
  skipLetters,
  skipSpace,
} from '../ascii.ts'
import { NumberScanner } from './numbers.ts'
import { Vocabulary } from './vocabulary.ts'

const MINUTE = 60_000

const HALVES_OF_DAY = new Vocabulary(Object.entries({ am: 0, pm: 12 }))
/** Hours ahead of UTC. Abbreviations that mean different zones in different countries are left out. */
const ZONE_HOURS = {
  z: 0,
  utc: 0,
  gmt: 0,
  cet: 1,
  cest: 2,
  eet: 2,
  eest: 3,
  jst: 9,
  est: -5,
  edt: -4,
  cdt: -5,
  mst: -7,
  mdt: -6,
  pst: -8,
  pdt: -7,
}
const ZONES = Vocabulary.of(Object.keys(ZONE_HOURS))
const ZONE_OFFSETS = Object.values(ZONE_HOURS)

/** Reads the time of day that follows a date. */
export class ClockScanner {
  /** From midnight UTC of the date, so it may be negative or longer than a day. */
  milliseconds = 0
  zoned = false
  /** A year that came after the clock, as `date` prints it, or 0. */
  year = 0
  private readonly numbers = new NumberScanner()

  reset(): void {
    this.milliseconds = this.year = 0
    this.zoned = false
  }

  /** Hours, minutes and seconds, with or without colons. Then AM or PM, a zone, and perhaps the year. */
  read(bytes: Buffer, start: number, end: number): void {
    let at = Math.min(start + 2, skipDigits(bytes, start, end))
    let hours = integer(bytes, start, at)
    let minutes = 0
    this.reset()
    if (at < end && bytes[at] === COLON) at++
    if (skipDigits(bytes, at, end) >= at + 2) minutes = integer(bytes, at, (at += 2))
    if (at < end && bytes[at] === COLON) at++
    if (at < end && isDigit(bytes[at])) {
      at = this.numbers.decimal(bytes, at, end)
      this.milliseconds = Math.floor(this.numbers.value * 1000 + 0.0005)
    }

    while ((at = skipSpace(bytes, at, end)) < end) {
      const from = at
      if ((bytes[at] === PLUS || bytes[at] === MINUS) && at + 1 < end && isDigit(bytes[at + 1])) {
        minutes -= this.readOffset(bytes, at, end)
        break
      }
      if (skipDigits(bytes, at, end) === at + 4 && integer(bytes, at, at + 2) === 20) {
        this.year = integer(bytes, at, at + 4)
        break
      }
      at = skipLetters(bytes, at, end)
      const half = HALVES_OF_DAY.lookup(bytes, from, at)
      const zone = ZONES.lookup(bytes, from, at)
      if (half >= 0) hours = (hours % 12) + half
      else if (zone >= 0) hours -= ZONE_OFFSETS[zone]
      else break
      this.zoned ||= zone >= 0
    }
    this.milliseconds += (60 * hours + minutes) * MINUTE
  }

  /** "+01", "+0100" or "+01:00", in minutes. */
  private readOffset(bytes: Buffer, start: number, end: number): number {
    let at = Math.min(start + 3, skipDigits(bytes, start + 1, end))
    let minutes = 60 * integer(bytes, start + 1, at)
    if (at < end && bytes[at] === COLON) at++
    if (skipDigits(bytes, at, end) === at + 2) minutes += integer(bytes, at, at + 2)
    this.zoned = true
    return bytes[start] === MINUS ? -minutes : minutes
  }
}
