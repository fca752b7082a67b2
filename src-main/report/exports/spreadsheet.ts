// CSV in which no cell can be taken for a formula.
import { stringify } from 'csv-stringify/sync'

export type Cell = string | number

/**
 * Where a formula could start: at the head of a cell, or after what a spreadsheet set to another
 * separator would take for the end of one.
 */
const FORMULA_START = /(?<=^|[;\t\r\n])(?=[ "\p{Cf}\p{Zs}]*[=+\-@＝＋－＠])/gu

/** The byte order mark makes Excel read the file as UTF-8. */
export function csvText(rows: Cell[][]): string {
  return `\ufeff${csvLines(rows)}`
}

/** More rows of a file that `csvText` began. */
export function csvLines(rows: Cell[][]): string {
  return stringify(rows, {
    record_delimiter: 'windows',
    quoted_match: /[;\t\r\n]/,
    cast: { string: (text) => text.replaceAll('\0', '\ufffd').replace(FORMULA_START, "'") },
  })
}
