// One source's flows as bytes. A source stands alone, so removing it touches nothing else.
import { deflateRawSync, inflateRawSync } from 'node:zlib'
import { z } from 'zod'
import {
  COLUMNS,
  emptyColumns,
  emptyTable,
  UNDATED,
  HOUR,
  type FlowTable,
} from '../capture/flow-table.ts'
import { damaged } from '../common/storage-errors.ts'
import { VarintReader, VarintWriter } from '../common/varints.ts'
import { isWithin, parseBody, unpackColumn, type Change, type Column, type Entry } from './entry.ts'

/** Above what an import allows, and low enough that a false count cannot exhaust memory. */
const MOST_FLOWS = 60_000_000
const LATEST_TIME = 8.64e15
const MOST_OUTCOME = 15
/** Larger sources are few, and deflating one would take longer than reading it did. */
const MOST_DEFLATED_BYTES = 8 * 2 ** 20

const count = z.int().min(0).max(MOST_FLOWS)
const bodySchema = z.union([
  z.object({ count, sightings: count, spans: count, starts: count, failures: count }),
  /** Format 1. */
  z.object({ count, endpoints: z.array(z.string()) }),
])
const endpointsSchema = z.array(z.string())

/** How a column is made small: as it is, as steps from row to row, or as offsets from another. */
type Coding = [column: Column | Int16Array, against?: 'previous' | Float64Array]

/** The order and the codings are part of the file format. */
function codingsOf(flows: FlowTable): Coding[] {
  const { sightings, spans } = flows
  return [
    [flows.client],
    [flows.server],
    [flows.protocol],
    [flows.port],
    [flows.first, 'previous'],
    [flows.last, flows.first],
    [flows.records],
    [flows.bytes],
    [flows.outcome],
    [flows.undated],
    [sightings.flow, 'previous'],
    [sightings.hour, 'previous'],
    [sightings.outcome],
    [spans.flow, 'previous'],
    [spans.first, 'previous'],
    [spans.last, spans.first],
    [spans.outcome],
    [spans.summed],
    ...[flows.starts, flows.failures].flatMap(({ sighting, ports, from, to }): Coding[] => [
      [sighting, 'previous'],
      [ports],
      [from, 'previous'],
      [to, 'previous'],
    ]),
  ]
}

/** A column starts with one of these, or else with the unit of which its values are multiples. */
const UNIFORM = 0
const LARGEST = 2 ** 51

/** An unknown time is written as 0, which is no time that a flow can have. */
function writeColumn(writer: VarintWriter, [column, against]: Coding): void {
  const values = new Float64Array(column.length)
  let [uniform, unit] = [true, 1000]
  for (let row = 0; row < column.length; row++) {
    const base = against === 'previous' ? column[row - 1] : against?.[row]
    const value = Math.min(LARGEST, Math.round(column[row] || 0)) - (base || 0)
    if (unit > 1 && value % unit !== 0) unit = 1
    values[row] = value
    if (value !== values[0]) uniform = false
  }
  writer.write(uniform ? UNIFORM : unit)
  if (uniform) unit = 1
  for (let row = 0; row < (uniform ? Math.min(1, values.length) : values.length); row++) {
    const value = values[row] / unit
    writer.write(value < 0 ? -2 * value - 1 : 2 * value)
  }
}

function readColumn(reader: VarintReader, [column, against]: Coding): void {
  const unit = reader.read()
  let [value, previous] = [0, 0]
  for (let row = 0; row < column.length; row++) {
    if (unit !== UNIFORM || row === 0) {
      const coded = reader.read()
      value = (unit || 1) * (coded & 1 ? -(coded + 1) / 2 : coded / 2)
    }
    if (against === undefined) column[row] = value
    else if (against === 'previous') column[row] = previous += value
    else column[row] = against[row] + value
  }
}

export function encodeFlows(flows: FlowTable): Entry {
  const body = JSON.stringify({
    count: flows.client.length,
    sightings: flows.sightings.flow.length,
    spans: flows.spans.flow.length,
    starts: flows.starts.sighting.length,
    failures: flows.failures.sighting.length,
  })
  const writer = new VarintWriter()
  for (const coding of codingsOf(flows)) writeColumn(writer, coding)
  const bytes = Buffer.concat([writer.take(), Buffer.from(JSON.stringify(flows.endpoints))])
  const level = bytes.length > MOST_DEFLATED_BYTES ? 0 : 3
  return { body, arrays: new Map([['columns', deflateRawSync(bytes, { level, memLevel: 6 })]]) }
}

export function putFlows(sourceId: number, entry: Entry): Change {
  return { kind: 'flows', key: String(sourceId), entry }
}

export function decodeFlows(entry: Entry | null, sourceName: string): FlowTable {
  const what = `the flows of ${sourceName}`
  if (!entry) throw damaged(what)
  const body = parseBody(bodySchema, entry.body, what)
  const flows = 'endpoints' in body ? decodeFormat1(entry, body) : decodeColumns(entry, body, what)
  if (!flows || !isSound(flows)) throw damaged(what)
  return flows
}

function decodeColumns(
  { arrays }: Entry,
  counts: Record<'count' | 'sightings' | 'spans' | 'starts' | 'failures', number>,
  what: string,
): FlowTable | null {
  let bytes: Buffer
  try {
    bytes = inflateRawSync(arrays.get('columns') ?? '', { chunkSize: 2 ** 18 })
  } catch {
    return null
  }
  const flows = {
    ...emptyTable(counts.count),
    sightings: emptyColumns(COLUMNS.sightings, counts.sightings),
    spans: emptyColumns(COLUMNS.spans, counts.spans),
    starts: emptyColumns(COLUMNS.attempts, counts.starts),
    failures: emptyColumns(COLUMNS.attempts, counts.failures),
  }
  const reader = new VarintReader(bytes)
  for (const coding of codingsOf(flows)) readColumn(reader, coding)
  for (let flow = 0; flow < counts.count; flow++) {
    if (flows.first[flow] === 0) flows.first[flow] = flows.last[flow] = NaN
  }
  return {
    ...flows,
    endpoints: parseBody(endpointsSchema, bytes.toString('utf8', reader.at), what),
  }
}

/** Format 1 kept only a flow's first and last moment, which is one span with one outcome. */
function decodeFormat1(
  { arrays }: Entry,
  { count, endpoints }: { count: number; endpoints: string[] },
): FlowTable | null {
  const flows = { ...emptyTable(count), endpoints }
  for (const name of Object.keys(COLUMNS.flows) as (keyof typeof COLUMNS.flows)[]) {
    const column = unpackColumn<Column>(COLUMNS.flows[name], count, arrays.get(name))
    if (!column) return null
    flows[name].set(column)
  }
  const dated = flows.first.reduce((sum, time) => sum + Number(!Number.isNaN(time)), 0)
  const spans = emptyColumns(COLUMNS.spans, dated)
  for (let flow = 0, span = 0; flow < count; flow++) {
    if (Number.isNaN(flows.first[flow])) {
      flows.undated[flow] = flows.outcome[flow]
      continue
    }
    spans.flow[span] = flow
    spans.first[span] = flows.first[flow]
    spans.last[span] = flows.last[flow]
    spans.outcome[span] = flows.outcome[flow]
    spans.summed[span++] = 1
  }
  return { ...flows, spans }
}

function areTimes(column: Float64Array): boolean {
  for (let at = 0; at < column.length; at++) {
    if (Math.abs(column[at]) > LATEST_TIME) return false
  }
  return true
}

function areHours(hours: Int32Array): boolean {
  for (let at = 0; at < hours.length; at++) {
    if (hours[at] < (at > 0 ? hours[at - 1] : UNDATED)) return false
  }
  return !(hours[hours.length - 1] * HOUR > LATEST_TIME)
}

function isSound(flows: FlowTable): boolean {
  const { sightings, spans, starts, failures } = flows
  const allWithin = (columns: Column[], most: number): boolean =>
    columns.every((column) => isWithin(column, most))
  return (
    allWithin([flows.client, flows.server], flows.endpoints.length - 1) &&
    allWithin([flows.records, flows.bytes], Number.MAX_VALUE) &&
    allWithin([sightings.flow, spans.flow], flows.client.length - 1) &&
    allWithin([starts.sighting, failures.sighting], sightings.flow.length - 1) &&
    allWithin([flows.undated, sightings.outcome, spans.outcome], MOST_OUTCOME) &&
    [flows.first, flows.last, spans.first, spans.last].every(areTimes) &&
    areHours(sightings.hour)
  )
}
