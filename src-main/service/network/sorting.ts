// The order of rows in the tables that the service pages.
import { parseAddress } from '../../capture/address.ts'

export type SortKey = string | number

/** Text that sorts as people expect: without case, and 9 before 10. */
function naturalKey(text: string): string {
  return text.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'))
}

export function cellKey(value: string | number | boolean): SortKey {
  return typeof value === 'string' ? naturalKey(value) : Number(value)
}

/** IPv4 in numeric order, then IPv6, then names. */
export function hostKey(host: string): string {
  const address = parseAddress(host)
  if (!address) return `n${naturalKey(host)}`
  return `${address.length === 4 ? 4 : 6}${String.fromCharCode(...address)}`
}

/** Blank cells go last in both directions. */
export function sortedBy<Row>(
  rows: readonly Row[],
  keyOf: (row: Row) => SortKey,
  descending: boolean,
): Row[] {
  const direction = descending ? -1 : 1
  const keyed = rows.map((row) => ({ row, key: keyOf(row) }))
  keyed.sort((a, b) => {
    if (a.key === b.key) return 0
    if (a.key === '' || b.key === '') return a.key === '' ? 1 : -1
    return a.key < b.key ? -direction : direction
  })
  return keyed.map(({ row }) => row)
}
