// An xlsx workbook, as one CSV text a sheet, so that the readers of tables serve for it too.
import { counted } from '../../common/wording.ts'
import { LIMITS } from '../limits.ts'
import { excerpt, unreadable } from '../unreadable.ts'
import { tooLargeToHold, wholeOf } from './source.ts'
import type { Zip } from './zip.ts'

export interface Sheet {
  name: string
  csv: Buffer
}

export function isWorkbook(zip: Zip): boolean {
  return zip.has('xl/workbook.xml')
}

function cellText(cell: unknown): string {
  const text = cell instanceof Date ? cell.toISOString().slice(0, -1) : String(cell ?? '')
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
}

/** The library fills in every cell up to the furthest one, so one far-off cell could cost gigabytes. */
function assertBounded(xml: string): void {
  let rows = 0
  let columns = 1
  for (const [, place] of xml.matchAll(/\sr\s*=\s*["']([^"']*)/g)) {
    const [, letters, digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(place) ?? []
    if (!digits)
      throw unreadable(`It is a workbook with a cell at ${excerpt(place)}, which is no place.`)
    rows = Math.max(rows, Number(digits))
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    )
  }
  if (rows * columns <= LIMITS.sheetCells) return
  throw unreadable(
    `It has a sheet that spans more than ${counted(LIMITS.sheetCells)} cells. Save it as CSV.`,
  )
}

/** The library's own unpacking can loop for ever on a damaged archive, so it gets a sound copy. */
async function soundCopy(zip: Zip): Promise<Buffer> {
  if (zip.unpackedBytes > LIMITS.wholeFileBytes) throw tooLargeToHold()
  const parts = new Map<string, Buffer>()
  for (const { name, chunks } of zip.members()) {
    if (!/\.(xml|rels)$/.test(name)) continue
    const part = await wholeOf(chunks)
    if (part.includes('sheetData')) assertBounded(part.toString('latin1'))
    parts.set(name, part)
  }
  const { zipSync } = await import('fflate')
  return Buffer.from(zipSync(Object.fromEntries(parts), { level: 0 }))
}

/** The sheets that hold anything. */
export async function readSheets(zip: Zip): Promise<Sheet[]> {
  const workbook = await soundCopy(zip)
  const { default: readXlsx } = await import('read-excel-file/node')
  const sheets = await readXlsx(workbook).catch((error: Error) => {
    throw unreadable(`It is a workbook that cannot be read (${error.message}). Save it as CSV.`)
  })
  const filled = sheets.filter(({ data }) => data.length > 0)
  if (filled.length === 0) throw unreadable('It is a workbook with nothing in it.')
  return filled.map(({ sheet, data }) => ({
    name: sheet,
    csv: Buffer.from(data.map((row) => `${row.map(cellText).join(',')}\n`).join('')),
  }))
}
