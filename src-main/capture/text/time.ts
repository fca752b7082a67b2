// Times in every spelling that logs and spreadsheets use, read from bytes.
import {
  COLON,
  DOT,
  GREATER,
  isDigit,
  isLetter,
  LOWER_E,
  MINUS,
  PLUS,
  skipDigits,
  skipSpace,
  SPACE,
  ZERO,
} from '../ascii.ts'
import { CAVEATS } from '../caveats.ts'
import type { ColumnMapping } from '../column-mapping.ts'
import type { Ledger } from '../flows/ledger.ts'
import { Refusal } from '../../engine/refusal.ts'
import { excerpt } from '../unreadable.ts'
import { NumberScanner } from './numbers.ts'
import { Vocabulary } from './vocabulary.ts'

export type DateOrder = ColumnMapping['dateOrder']

const MINUTE = 60_000
const DAY = 86_400_000
/** The spreadsheet day number of 1 January 1970. */
const SPREADSHEET_EPOCH = 25_569

const MONTH_NAMES =
  'january february march april may june july august september october november december'
const MONTHS = new Vocabulary([
  ['sept', 9],
  ...MONTH_NAMES.split(' ').flatMap((name, index) =>
    [name, name.slice(0, 3)].map((word) => [word, index + 1] as const),
  ),
])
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

export class AmbiguousDate extends Refusal {
  constructor(text: string) {
    super(
      'unreadable',
      `The date ${excerpt(text)} may have the day or the month first. Choose the date order (--date-order dmy or mdy).`,
    )
  }
}

/** The order that the dates of a sample prove, as 13/01/2026 does. */
export function dateOrderIn(sample: string): DateOrder {
  const dates = /(?<![\w./:-])(\d\d?)([/-])(\d\d?)\2(?:\d{4}|\d\d)(?![\w./:-])/g
  for (const [, first, , second] of sample.matchAll(dates)) {
    const [smaller, larger] = [+first, +second].sort((a, b) => a - b)
    if (smaller >= 1 && smaller <= 12 && larger > 12 && larger <= 31)
      return +first > 12 ? 'dmy' : 'mdy'
  }
  return undefined
}

/** Howard Hinnant's days_from_civil, for years after 0. */
function daysSince1970(year: number, month: number, day: number): number {
  const marchYear = month <= 2 ? year - 1 : year
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1
  const leapDays = (marchYear >> 2) - ((marchYear / 100) | 0) + ((marchYear / 400) | 0)
  return marchYear * 365 + leapDays + dayOfYear - 719_468
}

function integer(bytes: Buffer, start: number, end: number): number {
  let value = 0
  for (let at = start; at < end; at++) value = (value * 10 + bytes[at] - ZERO) | 0
  return value
}

function skipLetters(bytes: Buffer, start: number, end: number): number {
  let at = start
  while (at < end && isLetter(bytes[at])) at++
  return at
}

export interface TimeContext {
  ledger: Ledger
  /** Dates without a year fall in the twelve months before this. */
  modified: number
  dateOrder(): DateOrder
  /** The format defines its times as UTC. */
  utc?: boolean
}

export class TimeScanner {
  /** Milliseconds since 1970 UTC. */
  value = NaN
  /** The last value was a date with no time of day. */
  dateOnly = false
  private readonly context: TimeContext
  private readonly numbers = new NumberScanner()
  private readonly latestYear: number
  /** The parts of the date in hand: its numbers in the order written, and what else it has. */
  private readonly parts = new Int32Array(3)
  private partCount = 0
  private month = 0
  private year = 0
  private yearFirst = false
  private dotted = false
  private clock = 0
  private zoned = false
  private saidNoZone = false
  /** The times count seconds from the start of a capture, so none is a spreadsheet's day number. */
  private relative = false

  constructor(context: TimeContext) {
    this.context = context
    this.latestYear = new Date(context.modified + DAY).getUTCFullYear()
  }

  read(bytes: Buffer, start: number, end: number): boolean {
    const numberEnd = this.numbers.decimal(bytes, start, end)
    const { value } = this.numbers
    // 20260102 and 20260102030405 are dates. No epoch time has 8 or 14 digits.
    const compact = (value >= 1e7 && value < 1e8) || (value >= 1e13 && value < 1e14)
    if (numberEnd === end && !compact) return this.fromNumber()
    // A spreadsheet turns an epoch time into 1.7E+09.
    if (
      value < 10 &&
      numberEnd > start &&
      end - numberEnd <= 4 &&
      (bytes[numberEnd] | 0x20) === LOWER_E
    ) {
      this.numbers.value = Number(bytes.toString('latin1', start, end).replace(',', '.'))
      return this.fromNumber()
    }
    return this.readCalendar(bytes, start, end)
  }

  /** The time among the other words of a syslog prefix. It is found by its clock. */
  find(bytes: Buffer, start: number, end: number): boolean {
    let clock = start + 1
    while (
      clock + 5 < end &&
      !(bytes[clock] === COLON && bytes[clock + 3] === COLON && isDigit(bytes[clock - 1]))
    )
      clock++
    if (clock + 5 >= end) return false
    for (let from = clock, words = 0; from > start && words < 4; words++) {
      while (from > start && bytes[from - 1] <= SPACE) from--
      while (from > start && bytes[from - 1] > SPACE && bytes[from - 1] !== GREATER) from--
      if (this.readCalendar(bytes, from, end)) return true
    }
    return false
  }

  /** Adds a time of day that has a column of its own. */
  addClock(bytes: Buffer, start: number, end: number): void {
    if (bytes[start + 1] !== COLON && bytes[start + 2] !== COLON) return
    this.readClock(bytes, start, end)
    this.value += this.clock
  }

  /** The unit shows in the size, since only one unit gives a date in living memory. */
  private fromNumber(): boolean {
    const { value } = this.numbers
    this.dateOnly = value < 1e8 && Number.isInteger(value)
    if (value >= 1e17) this.value = value / 1e6
    else if (value >= 1e14) this.value = value / 1e3
    else if (value >= 1e11) this.value = value
    // The small addition keeps 0.096 seconds from rounding down to 95 milliseconds.
    else if (value >= 1e8) this.value = value * 1000 + 0.0005
    else if (value > 32_000 && value < 73_000 && !this.relative)
      this.value = Math.round((value - SPREADSHEET_EPOCH) * DAY)
    else {
      this.relative ||= value < 32_000
      return false
    }
    return true
  }

  private readCalendar(bytes: Buffer, start: number, end: number): boolean {
    this.partCount = this.month = this.year = this.clock = 0
    this.yearFirst = this.dotted = this.zoned = false
    const dateEnd = this.readDate(bytes, start, end)
    if (dateEnd < 0) return false
    this.dateOnly = dateEnd === end
    if (!this.dateOnly) this.readClock(bytes, dateEnd, end)
    if (!this.resolve(bytes, start, end)) return false
    if (!this.zoned && !this.saidNoZone && !this.context.utc) {
      this.saidNoZone = true
      this.context.ledger.caveats.add(CAVEATS.noZone)
    }
    return true
  }

  /** Gathers numbers and a month's name, and returns where the clock starts, or -1. */
  private readDate(bytes: Buffer, start: number, end: number): number {
    for (let at = start; at < end;) {
      const from = at
      if (isLetter(bytes[at])) {
        at = skipLetters(bytes, at, end)
        if (at - from >= 3) this.month = Math.max(this.month, MONTHS.lookup(bytes, from, at))
      } else if (isDigit(bytes[at])) {
        at = skipDigits(bytes, at, end)
        const digits = at - from
        const complete = this.partCount + Math.sign(this.year) + Math.sign(this.month) === 3
        if (complete || (digits <= 2 && at < end && bytes[at] === COLON)) return from
        if (digits >= 8 && from === start) {
          this.addNumber(integer(bytes, from, from + 4), 4)
          this.addNumber(integer(bytes, from + 4, from + 6), 2)
          this.addNumber(integer(bytes, from + 6, (at = from + 8)), 2)
        } else if (digits > 4 || digits === 3) return -1
        else this.addNumber(integer(bytes, from, at), digits)
        if (this.partCount === 1 && bytes[at] === DOT) this.dotted = true
      } else at++
    }
    return end
  }

  private addNumber(value: number, digits: number): void {
    if (digits === 4) {
      this.year = value
      this.yearFirst = this.partCount === 0
    } else this.parts[this.partCount++] = value
  }

  /** Hours, minutes and seconds, with or without colons. Then AM or PM, a zone, and perhaps the year. */
  private readClock(bytes: Buffer, start: number, end: number): void {
    let at = Math.min(start + 2, skipDigits(bytes, start, end))
    let hours = integer(bytes, start, at)
    let minutes = 0
    this.clock = 0
    if (at < end && bytes[at] === COLON) at++
    if (skipDigits(bytes, at, end) >= at + 2) minutes = integer(bytes, at, (at += 2))
    if (at < end && bytes[at] === COLON) at++
    if (at < end && isDigit(bytes[at])) {
      at = this.numbers.decimal(bytes, at, end)
      this.clock = Math.floor(this.numbers.value * 1000 + 0.0005)
    }

    while ((at = skipSpace(bytes, at, end)) < end) {
      const from = at
      if ((bytes[at] === PLUS || bytes[at] === MINUS) && at + 1 < end && isDigit(bytes[at + 1])) {
        minutes -= this.readOffset(bytes, at, end)
        break
      }
      if (
        this.year === 0 &&
        skipDigits(bytes, at, end) === at + 4 &&
        integer(bytes, at, at + 2) === 20
      ) {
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
    this.clock += (60 * hours + minutes) * MINUTE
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

  private resolve(bytes: Buffer, start: number, end: number): boolean {
    const { parts } = this
    const needed = this.month ? 1 : 2
    if (this.partCount < needed) return false
    if (this.partCount > needed) this.year = parts[needed] + (parts[needed] < 70 ? 2000 : 1900)
    const dayFirst = this.month > 0 || this.isDayFirst(bytes, start, end)
    const month = this.month || parts[dayFirst ? 1 : 0]
    const day = parts[dayFirst ? 0 : 1]
    if (month < 1 || month > 12 || day < 1 || day > 31) return false

    this.value = daysSince1970(this.year || this.latestYear, month, day) * DAY + this.clock
    if (this.year > 0) return true
    this.context.ledger.caveats.add(CAVEATS.noYear)
    if (this.value > this.context.modified + DAY) {
      this.value = daysSince1970(this.latestYear - 1, month, day) * DAY + this.clock
    }
    return true
  }

  private isDayFirst(bytes: Buffer, start: number, end: number): boolean {
    const { parts } = this
    if (this.yearFirst || parts[1] > 12) return false
    if (parts[0] > 12 || parts[0] === parts[1] || this.dotted) return true
    // Argus writes month and day, and no year.
    if (this.year === 0) return false
    const order = this.context.dateOrder()
    if (!order) throw new AmbiguousDate(bytes.toString('latin1', start, end))
    return order === 'dmy'
  }
}
