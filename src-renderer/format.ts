// Numbers and times as every screen writes them. Times are UTC, as in captures and the report.
import { percent } from '../src-main/common/wording.ts'

const LOCALE = 'en-GB'
const NUMBER = new Intl.NumberFormat(LOCALE, { maximumFractionDigits: 2 })
const DATE = new Intl.DateTimeFormat(LOCALE, { dateStyle: 'medium', timeZone: 'UTC' })

const DATE_TIME = new Intl.DateTimeFormat(LOCALE, {
  dateStyle: 'medium',
  timeStyle: 'short',
  timeZone: 'UTC',
})
const BYTE_UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB']

/** "15,509" or "1.25". */
export function formatNumber(value: number): string {
  return NUMBER.format(value)
}

/** "1 host" or "2,000 hosts". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatNumber(count)} ${count === 1 ? one : many}`
}

export function formatShare(share: number): string {
  return percent(share, true)
}

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), BYTE_UNITS.length - 1)
  return `${Number((bytes / 1000 ** power).toFixed(1))} ${BYTE_UNITS[power]}`
}

/** "40 ms", "3.2 s", "12 min", "5 hours" or "7 days". */
export function formatDuration(seconds: number): string {
  if (seconds < 1) return `${Math.round(seconds * 1000)} ms`
  if (seconds < 90) return `${Number(seconds.toFixed(seconds < 10 ? 1 : 0))} s`
  if (seconds < 90 * 60) return `${Math.round(seconds / 60)} min`
  if (seconds < 48 * 3600) return counted(Math.round(seconds / 3600), 'hour')
  return counted(Math.round(seconds / 86_400), 'day')
}

/** "3 Mar 2025", from milliseconds since 1970. */
export function formatDate(time: number): string {
  return DATE.format(time)
}

/** "3 Mar 2025, 14:05 UTC". */
export function formatDateTime(time: number): string {
  return `${DATE_TIME.format(time)} UTC`
}

/** "3 Mar 2025, 14:05–16:00 UTC". */
export function formatPeriod(from: number, to: number): string {
  return `${DATE_TIME.formatRange(from, to)} UTC`
}

/** With times of day only if it is all one day. */
export function formatSpan(first: number | null, last: number | null): string {
  if (first === null || last === null) return 'No times'
  if (formatDate(first) !== formatDate(last)) return DATE.formatRange(first, last)
  return formatPeriod(first, last)
}

/** The last part of a path, on any platform. */
export function fileName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path
}
