// Long lists of hosts, shortened without loss.
const BY_NUMBER = new Intl.Collator('en', { numeric: true })

/** An entry as the number at its end, and what goes before it. */
interface Numbered {
  stem: string
  digits: string
  value: number
}

function numbered(text: string): Numbered {
  const isIpv6 = /^[\da-f]*:[\da-f:]*:[\da-f]*$/.test(text)
  const digits = (isIpv6 ? /[\da-f]*$/ : /\d{0,9}$/).exec(text)?.[0] ?? ''
  const stem = text.slice(0, text.length - digits.length)
  return { stem, digits, value: parseInt(digits, isIpv6 ? 16 : 10) }
}

/** "ws-09" is followed by "ws-10" and "C9" by "C10", but "C9" not by "C010". */
function follows(a: Numbered, b: Numbered): boolean {
  const padded = [a, b].some(({ digits }) => /^0./.test(digits))
  const alike = a.stem === b.stem && (!padded || a.digits.length === b.digits.length)
  return alike && b.value === a.value + 1
}

/** Entries that differ only in the number at their end. */
export interface Series {
  stem: string
  /** Such as "10–57" and "60". */
  ranges: string[]
}

export function asSeries(entries: Iterable<string>): Series[] {
  const sorted = [...new Set(entries)]
    .map(numbered)
    .sort((a, b) => BY_NUMBER.compare(a.stem, b.stem) || a.value - b.value || 0)
  const runs: { first: Numbered; last: Numbered }[] = []
  for (const entry of sorted) {
    const run = runs.at(-1)
    if (run && follows(run.last, entry)) run.last = entry
    else runs.push({ first: entry, last: entry })
  }
  // An entry with no number stands alone, so that "db" is not lost in the series of "db1".
  const alike = Map.groupBy(runs, ({ first }) => (first.digits === '' ? first : first.stem))
  return Array.from(alike.values(), (series) => ({
    stem: series[0].first.stem,
    ranges: series.map(({ first, last }) =>
      first === last ? first.digits : `${first.digits}–${last.digits}`,
    ),
  }))
}

/** Consecutive addresses or names become one entry, such as "10.1.0.10–57" or "ws-01–12". */
export function asRanges(entries: Iterable<string>): string[] {
  return asSeries(entries).flatMap(({ stem, ranges }) => ranges.map((range) => stem + range))
}
