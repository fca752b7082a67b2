// An xlsx workbook, as one CSV text a sheet, so that the readers of tables serve for it too.
import { LIMITS } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import { tooLargeToHold } from './source.ts'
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

/** The sheets that hold anything. */
export async function readSheets(zip: Zip, workbook: Buffer): Promise<Sheet[]> {
  if (zip.unpackedBytes > LIMITS.wholeFileBytes) throw tooLargeToHold()
  // Unpacking each part once proves the sizes that the archive declares, before the library trusts them.
  for (const { chunks } of zip.members()) for await (const chunk of chunks) void chunk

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
