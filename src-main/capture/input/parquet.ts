// A Parquet file as CSV, a row group at a time, so that it is read as any other table is.
import { open } from 'node:fs/promises'
import type { AsyncBuffer, FileMetaData, SchemaTree } from 'hyparquet'
import { Refusal } from '../../common/refusal.ts'
import { formatAddress } from '../address.ts'
import { unreadable } from '../unreadable.ts'

const MAGIC = 'PAR1'
const ROWS_IN_A_CHUNK = 4096

/** Given the titles, says which columns are worth decoding, and which of them hold hosts. */
export type ColumnChoice = (titles: string[]) => { wanted: boolean[]; hosts: boolean[] }

export function isParquet(head: Buffer): boolean {
  // Text may start with the same letters. A page or the metadata starts with a control character.
  return head.toString('latin1', 0, 4) === MAGIC && head[4] < 0x20 && head[4] > 0x0d
}

/** The path to each value. A list or a map is one value. */
function leavesOf({ children, element, path }: SchemaTree): string[][] {
  const isCollection = ['LIST', 'MAP'].includes(
    element.converted_type ?? element.logical_type?.type ?? '',
  )
  return children.length === 0 || isCollection ? [path] : children.flatMap(leavesOf)
}

function textOf(value: unknown): string {
  if (typeof value === 'string') return value
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean')
    return String(value)
  if (value instanceof Date) return value.toJSON() ?? ''
  if (value instanceof Uint8Array)
    return value.length === 4 || value.length === 16 ? formatAddress(value) : ''
  return Array.isArray(value) ? value.map(textOf).join(' ') : ''
}

function cellOf(value: unknown): string {
  const text = textOf(value)
  if (typeof value === 'number' || !/[",\r\n]/.test(text)) return text
  return `"${text.replaceAll('"', '""').replace(/[\r\n]+/g, ' ')}"`
}

/** ClickHouse writes an IPv4 address as a number. One below 1.0.0.0 is a host's own number. */
function hostCellOf(value: unknown): string {
  if (typeof value !== 'number' || value < 2 ** 24 || value >= 2 ** 32) return cellOf(value)
  return `${value >>> 24}.${(value >>> 16) & 0xff}.${(value >>> 8) & 0xff}.${value & 0xff}`
}

function valueAt(root: unknown, path: string[]): unknown {
  let value = root
  for (let depth = 1; depth < path.length; depth++)
    value = (value as Record<string, unknown> | null | undefined)?.[path[depth]]
  return value
}

async function* rowsOf(file: AsyncBuffer, choose: ColumnChoice): AsyncGenerator<Buffer> {
  const { parquetMetadataAsync, parquetRead, parquetSchema } = await import('hyparquet')
  const { compressors } = await import('hyparquet-compressors')
  const metadata: FileMetaData = await parquetMetadataAsync(file)
  const paths = leavesOf(parquetSchema(metadata))
  const titles = paths.map((path) => path.join('.'))
  const { wanted, hosts } = choose(titles)
  const columns = [...new Set(paths.filter((_, at) => wanted[at]).map(([root]) => root))]
  yield Buffer.from(`${titles.map(cellOf).join()}\n`)

  let rowStart = 0
  for (const group of metadata.row_groups) {
    const count = Number(group.num_rows)
    const values = new Map(columns.map((name) => [name, new Array<unknown>(count)]))
    await parquetRead({
      ...{ file, metadata, compressors, columns, rowStart, rowEnd: rowStart + count },
      onChunk({ columnName, columnData, rowStart: from }) {
        const column = values.get(columnName) as unknown[]
        for (let at = 0; at < columnData.length; at++) column[from - rowStart + at] = columnData[at]
      },
    })
    rowStart += count
    const cells = paths.map((path, at): ((row: number) => string) => {
      const column = values.get(path[0])
      const write = hosts[at] ? hostCellOf : cellOf
      return column && wanted[at] ? (row) => write(valueAt(column[row], path)) : () => ''
    })
    for (let first = 0; first < count; first += ROWS_IN_A_CHUNK) {
      let text = ''
      for (let row = first; row < Math.min(count, first + ROWS_IN_A_CHUNK); row++) {
        text += cells[0](row)
        for (let at = 1; at < cells.length; at++) text += `,${cells[at](row)}`
        text += '\n'
      }
      yield Buffer.from(text)
    }
  }
}

/** `source` is a path, or the whole file where it came out of an archive. */
export async function* parquetAsCsv(
  source: string | Buffer,
  choose: ColumnChoice,
): AsyncGenerator<Buffer> {
  const handle = typeof source === 'string' ? await open(source) : null
  try {
    const byteLength = handle ? (await handle.stat()).size : source.length
    const slice = async (start: number, end = byteLength): Promise<ArrayBuffer> => {
      const bytes = new Uint8Array(Math.min(end, byteLength) - start)
      if (handle) await handle.read(bytes, 0, bytes.length, start)
      else (source as Buffer).copy(bytes, 0, start)
      return bytes.buffer
    }
    if (Buffer.from(await slice(byteLength - 4)).toString('latin1') !== MAGIC)
      throw unreadable(
        'It is a Parquet file that is cut off, and its index comes last. Copy it again.',
      )
    yield* rowsOf({ byteLength, slice }, choose)
  } catch (error) {
    if (error instanceof Refusal || (error as NodeJS.ErrnoException).syscall) throw error
    throw unreadable(`It is a Parquet file that cannot be decoded (${(error as Error).message}).`)
  } finally {
    await handle?.close()
  }
}
