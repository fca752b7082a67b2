// JSON in any format: records that are objects, or lines of another format that JSON only wraps.
import { BACKSLASH, find } from '../ascii.ts'
import { ANY_TABLE } from '../logs/tables.ts'
import type { Reader } from '../reading.ts'
import { ObjectScanner } from './json-object.ts'
import { jsonGrids, unescapeJson, type JsonGrid } from './json-sample.ts'
import { JsonWalker } from './json-walker.ts'
import { findLayout, handlerFor } from './layouts.ts'
import type { LogFormat } from './log-format.ts'
import { askForMapping, gridReader, recognise } from './recognise.ts'
import { fieldNames, RecordDecoder, type TextReading } from './record-decoder.ts'
import type { Sample } from './sample.ts'

/** JSON, perhaps behind the prefix that syslog gives each line. */
const JSON_START =
  /^\s*(\[\s*)*(\{\s*["}]|\]\s*$)|^\s*(<\d+>|\w{3} +\d+ |\d{4}-\d\d-\d\dT)[^\n{"]{0,200} \{ ?"/
const EMPTY_EXPORT = /^\s*(\[\s*(No matching flows\s*)?\]|\{\s*"\w+"\s*:\s*\[\s*\]\s*\})\s*$/
const COMMENTS = /^(\/\/|#|```).*/gm
/** Where Azure, CloudWatch, Splunk, Elastic, Docker and journald put the line that they carry. */
const LINE_KEYS = /(^|\.)(flowTuples|@?message|_raw|original|log)$/i
/** Each object that is looked into for a record costs a pass over the formats. */
const MOST_WRAPPERS = 50

export function detectJson({ text }: Sample, reading: TextReading): Reader | null {
  if (text.length < 200 && EMPTY_EXPORT.test(text)) return { format: 'JSON', read: async () => {} }
  if (!JSON_START.test(text.slice(0, 4096).replace(COMMENTS, ''))) return null
  const grids = jsonGrids(text)
    .filter(({ columns }) => columns.length > 0)
    .slice(0, MOST_WRAPPERS)
  if (grids.length === 0) return null
  const readers = grids.flatMap((grid) =>
    wrappersIn(grid).flatMap((wrapper) => objectReader(grid, wrapper, reading) ?? []),
  )
  const reader = readers.find(({ exact }) => exact) ?? readers.at(0) ?? lineReader(grids, reading)
  if (reader) return reader
  const size = ({ columns, rows }: JsonGrid): number => columns.length * rows.length
  throw askForMapping(
    grids.reduce((best, grid) => (size(grid) > size(best) ? grid : best)),
    reading.options,
  )
}

/** A record may sit under a key, as under "result" from Splunk and "_source" from Elastic. */
function wrappersIn({ columns }: JsonGrid): string[] {
  const prefixes = columns.flatMap((name) => /^[^.]+\./.exec(name) ?? [])
  return ['', ...new Set(prefixes)].slice(0, MOST_WRAPPERS)
}

function objectReader(
  whole: JsonGrid,
  wrapper: string,
  reading: TextReading,
): (Reader & { exact: boolean }) | null {
  const inside = whole.columns.flatMap((name, index) => (name.startsWith(wrapper) ? [index] : []))
  const columns = inside.map((index) => whole.columns[index].slice(wrapper.length))
  const recognition = recognise(columns, reading.options)
  if (!recognition) return null
  const grid = { columns, rows: whole.rows.map((row) => inside.map((index) => row[index])) }

  const read = (context: TextReading, format: LogFormat): Promise<void> =>
    readObjects(context, format, whole.path, wrapper)
  const exact = recognition.mapping !== undefined || recognition.format.name !== ANY_TABLE.name
  return { ...gridReader(reading, grid, recognition, { label: 'JSON', read }), exact }
}

export function readObjects(
  reading: TextReading,
  format: LogFormat,
  path = '',
  wrapper = '',
): Promise<void> {
  const names = fieldNames(format)
  const objects = new ObjectScanner(
    names.map((name) => wrapper + name),
    format.keysAsValues,
  )
  const decoder = new RecordDecoder(reading, format, objects.cells, names)
  return new JsonWalker(reading, { path, objects, onObject: () => decoder.decode() }).read()
}

function lineReader(grids: JsonGrid[], reading: TextReading): Reader | null {
  for (const { path, columns, rows } of grids) {
    for (const [index, name] of columns.entries()) {
      const found = LINE_KEYS.test(name) && findLayout(rows.map((row) => row[index]).join('\n'))
      if (!found) continue
      const handler = handlerFor(reading, found.format, found.layout)
      const onString = (bytes: Buffer, start: number, end: number): void => {
        if (find(bytes, BACKSLASH, start, end) === end)
          return void handler.line(bytes, start, end, false)
        const line = Buffer.from(unescapeJson(bytes.toString('utf8', start, end)))
        handler.line(line, 0, line.length, false)
      }
      const walker = new JsonWalker(reading, { path: `${path}.${name}`, onString })
      return { format: `${found.format.name} (JSON)`, read: () => walker.read() }
    }
  }
  return null
}
