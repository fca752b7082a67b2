type CellValue = string | number | boolean | null | undefined

/** A cell shows the slot `cell-KEY`, or else its `format`, its `value` or the row's field KEY. */
export interface Column<Row> {
  key: string
  label: string
  /** A CSS grid track, such as "80px" or "2fr". */
  width?: string
  /** Set to the right, and sorted from the largest at first. */
  numeric?: boolean
  sortable?: false
  /** The label is only for screen readers. */
  hideLabel?: boolean
  /** What the column is sorted by. */
  value?: (row: Row) => CellValue
  format?: (row: Row) => string
}

export interface Sort {
  key: string
  descending: boolean
}

const COLLATOR = new Intl.Collator('en', { numeric: true })

export function valueOf<Row>(column: Column<Row>, row: Row): CellValue {
  return column.value ? column.value(row) : (row as Record<string, CellValue>)[column.key]
}

export function sortRows<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  sort: Sort | null,
): readonly Row[] {
  const column = columns.find(({ key }) => key === sort?.key)
  if (!column) return rows
  const sign = sort?.descending ? -1 : 1
  return rows.toSorted((a, b) => sign * compare(valueOf(column, a), valueOf(column, b)))
}

function compare(a: CellValue, b: CellValue): number {
  if (typeof a === 'string' && typeof b === 'string') return COLLATOR.compare(a, b)
  return Number(a ?? -Infinity) - Number(b ?? -Infinity) || 0
}

/** A bare `fr` track would widen to its content, and the rows would no longer line up. */
export function trackOf<Row>({ width = '1fr' }: Column<Row>): string {
  return /^[\d.]+fr$/.test(width) ? `minmax(56px, ${width})` : width
}
