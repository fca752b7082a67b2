// Times in every spelling that logs and spreadsheets use, read from bytes.
import {
  COLON,
  DOT,
  GREATER,
  integer,
  isDigit,
  isLetter,
  LOWER_E,
  skipDigits,
  skipLetters,
  SPACE,
} from '../ascii.ts'
import { CAVEATS } from '../caveats.ts'
import type { Ledger } from '../flows/ledger.ts'
import { ClockScanner } from './clock.ts'
import { AmbiguousDate, type DateOrder } from './date-order.ts'
import { NumberScanner } from './numbers.ts'
import { Vocabulary } from './vocabulary.ts'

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

/** Howard Hinnant's days_from_civil, for years after 0. */
function daysSince1970(year: number, month: number, day: number): number {
  const marchYear = month <= 2 ? year - 1 : year
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1
  const leapDays = (marchYear >> 2) - ((marchYear / 100) | 0) + ((marchYear / 400) | 0)
  return marchYear * 365 + leapDays + dayOfYear - 719_468
}

/** After a space, a syslog priority, or the name of the card that IOS XR puts first. */
function startsWord(bytes: Buffer, at: number): boolean {
  const before = bytes[at - 1]
  return before <= SPACE || before === GREATER || (before === COLON && isLetter(bytes[at]))
}

function isYearBefore(bytes: Buffer, start: number, at: number): boolean {
  const year = at - 5
  if (year < start || (year > start && !startsWord(bytes, year))) return false
  return skipDigits(bytes, year, at) === at - 1 && integer(bytes, year, year + 2) === 20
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
  private readonly clock = new ClockScanner()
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
      while (from > start && !startsWord(bytes, from)) from--
      // NX-OS writes the year before the month.
      if (isLetter(bytes[from]) && isYearBefore(bytes, start, from)) from -= 5
      if (this.readCalendar(bytes, from, end)) return true
    }
    return false
  }

  /** Adds a time of day that has a column of its own. */
  addClock(bytes: Buffer, start: number, end: number): void {
    if (bytes[start + 1] !== COLON && bytes[start + 2] !== COLON) return
    this.clock.read(bytes, start, end)
    this.value += this.clock.milliseconds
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
    this.partCount = this.month = this.year = 0
    this.yearFirst = this.dotted = false
    this.clock.reset()
    const dateEnd = this.readDate(bytes, start, end)
    if (dateEnd < 0) return false
    this.dateOnly = dateEnd === end
    if (!this.dateOnly) this.clock.read(bytes, dateEnd, end)
    this.year ||= this.clock.year
    if (!this.resolve(bytes, start, end)) return false
    if (!this.clock.zoned && !this.saidNoZone && !this.context.utc) {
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

  private resolve(bytes: Buffer, start: number, end: number): boolean {
    const { parts } = this
    const needed = this.month ? 1 : 2
    if (this.partCount < needed) return false
    if (this.partCount > needed) this.year = parts[needed] + (parts[needed] < 70 ? 2000 : 1900)
    const dayFirst = this.month > 0 || this.isDayFirst(bytes, start, end)
    const month = this.month || parts[dayFirst ? 1 : 0]
    const day = parts[dayFirst ? 0 : 1]
    if (month < 1 || month > 12 || day < 1 || day > 31) return false

    this.value =
      daysSince1970(this.year || this.latestYear, month, day) * DAY + this.clock.milliseconds
    if (this.year > 0) return true
    this.context.ledger.caveats.add(CAVEATS.noYear)
    if (this.value > this.context.modified + DAY) {
      this.value = daysSince1970(this.latestYear - 1, month, day) * DAY + this.clock.milliseconds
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
