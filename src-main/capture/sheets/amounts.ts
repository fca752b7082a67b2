// Amounts of money or effort as people type them: "2.5", "2,5", "1 200", "€1.200,50".

export type DecimalMark = '.' | ','

const CURRENCY = /^(?:\p{Sc}|[A-Z]{3}|[A-Z]{1,2}\$)[\s;]*|\s*(?:\p{Sc}|[A-Z]{3})$/gu
/** One mark before exactly three digits may be either kind. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/

function bare(text: string): string {
  return text
    .normalize('NFKC')
    .replace(CURRENCY, '')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '')
    .replace(/^\+/, '')
}

/** The sign or code beside an amount, such as "$" or "EUR". */
export function currencyIn(text: string): string | undefined {
  return text.normalize('NFKC').match(CURRENCY)?.[0].replace(/[\s;]/g, '')
}

export function isAmbiguous(text: string): boolean {
  return AMBIGUOUS.test(bare(text))
}

/** The decimal mark that one amount proves its column to use. */
export function decimalMarkIn(text: string): DecimalMark | undefined {
  const marks = bare(text).match(/[.,]/g) as DecimalMark[] | null
  if (!marks || isAmbiguous(text)) return undefined
  const last = marks[marks.length - 1]
  // A mark that repeats separates thousands.
  if (marks.indexOf(last) === marks.length - 1) return last
  return last === '.' ? ',' : '.'
}

/** NaN for anything but an amount of zero or more. */
export function parseAmount(text: string, columnMark: DecimalMark): number {
  const mark = decimalMarkIn(text) ?? columnMark
  const thousands = mark === '.' ? /,(?=\d{3}(?!\d))/g : /\.(?=\d{3}(?!\d))/g
  const digits = bare(text).replace(thousands, '').replace(mark, '.')
  return /^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(digits) ? Number(digits) : NaN
}
