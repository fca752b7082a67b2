// JSON in any format: records that are objects, or lines of another format that JSON only wraps.
import { BACKSLASH, find } from '../ascii.ts'
import type { Reader } from '../reading.ts'
import { MOST_WRAPPERS, ObjectDecoder, recogniseObjects, StrayObjects } from './json-records.ts'
import { jsonGrids, unescapeJson, type JsonGrid } from './json-sample.ts'
import { JsonWalker } from './json-walker.ts'
import { findLayouts, MixedLines } from './layouts.ts'
import type { LogFormat } from './log-format.ts'
import { askForMapping, gridReader } from './recognise.ts'
import type { TextReading } from './record-decoder.ts'
import type { Sample } from './sample.ts'

/** JSON, perhaps behind the prefix that syslog gives each line. */
const JSON_START =
  /^\s*(\[\s*)*(\{\s*["}]|\]\s*$)|^\s*(<\d+>|\w{3} +\d+ |\d{4}-\d\d-\d\dT)[^\n{"]{0,200} \{ ?"/
/** A line that neither holds an object nor is a part of one. */
const PLAIN_LINE = /^[<\w](?!.*\{ ?").*/gm
const EMPTY_EXPORT = /^\s*(\[\s*(No matching flows\s*)?\]|\{\s*"\w+"\s*:\s*\[\s*\]\s*\})\s*$/
const COMMENTS = /^(\/\/|#|```).*/gm
/** Where Azure, CloudWatch, Splunk, Elastic, Docker and journald put the line that they carry. */
const LINE_KEYS = /(^|\.)(flowTuples|(@|syslog_?)?message|msg|_raw|original|log|textPayload)$/i

export function detectJson({ text }: Sample, reading: TextReading): Reader | null {
  if (text.length < 200 && EMPTY_EXPORT.test(text)) return { format: 'JSON', read: async () => {} }
  if (!JSON_START.test(text.slice(0, 4096).replace(COMMENTS, ''))) return null
  // A syslog that has other formats beside its JSON is read line by line.
  if (findLayouts(text.match(PLAIN_LINE)?.join('\n') ?? '').length > 0) return null
  const grids = jsonGrids(text)
    .filter(({ columns }) => columns.length > 0)
    .slice(0, MOST_WRAPPERS)
  if (grids.length === 0) return null
  const reader = objectReader(grids, reading) ?? lineReader(grids, reading)
  if (reader) return reader
  const size = ({ columns, rows }: JsonGrid): number => columns.length * rows.length
  throw askForMapping(
    grids.reduce((best, grid) => (size(grid) > size(best) ? grid : best)),
    reading.options,
  )
}

function objectReader(grids: JsonGrid[], reading: TextReading): Reader | null {
  const candidates = grids.flatMap((grid) => {
    const found = recogniseObjects(grid, reading.options)
    return found ? { ...found, path: grid.path } : []
  })
  const found = candidates.find(({ exact }) => exact) ?? candidates.at(0)
  if (!found) return null
  return gridReader(reading, found.grid, found, {
    label: 'JSON',
    read: (context, format) => readObjects(context, format, found.path, found.wrapper),
  })
}

export function readObjects(
  reading: TextReading,
  format: LogFormat,
  path = '',
  wrapper = '',
): Promise<void> {
  const { scanner, decoder } = new ObjectDecoder(reading, format, wrapper)
  const strays = new StrayObjects(reading, format.name)
  const onObject = (bytes: Buffer, start: number, end: number): void => {
    if (decoder.namesHost() || !strays.takes(bytes, start, end, scanner.shape)) decoder.decode()
  }
  return new JsonWalker(reading, { path, objects: scanner, onObject }).read()
}

function lineReader(grids: JsonGrid[], reading: TextReading): Reader | null {
  for (const { path, columns, rows } of grids) {
    for (const [index, name] of columns.entries()) {
      if (!LINE_KEYS.test(name)) continue
      const main = findLayouts(rows.map((row) => row[index]).join('\n')).at(0)
      if (!main) continue
      const handler = new MixedLines(reading, main)
      const onString = (bytes: Buffer, start: number, end: number): void => {
        if (find(bytes, BACKSLASH, start, end) === end)
          return void handler.line(bytes, start, end, false)
        const line = Buffer.from(unescapeJson(bytes.toString('utf8', start, end)))
        handler.line(line, 0, line.length, false)
      }
      const walker = new JsonWalker(reading, { path: `${path}.${name}`, onString })
      return { format: `${main.format.name} (JSON)`, read: () => walker.read() }
    }
  }
  return null
}
