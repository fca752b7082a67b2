// Whether 01/02/2026 is in January or in February.
import { Refusal } from '../../common/refusal.ts'
import type { ColumnMapping } from '../column-mapping.ts'
import { excerpt } from '../unreadable.ts'

export type DateOrder = ColumnMapping['dateOrder']

export class AmbiguousDate extends Refusal {
  /** The message without its remedy, for a table, whose date order is asked for with its mapping. */
  readonly doubt: string

  constructor(text: string) {
    const doubt = `The date ${excerpt(text)} may have the day or the month first.`
    super(
      'unreadable',
      `${doubt} Write its dates as 2026-02-01, or give --date-order on the command line.`,
    )
    this.doubt = doubt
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
