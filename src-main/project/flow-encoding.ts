// A source's flows as few bytes: columns of varints and then the endpoints as JSON, deflated together.
import { deflateRawSync } from 'node:zlib'
import type { FlowTable } from '../capture/flow-table.ts'
import { VarintReader, VarintWriter } from '../common/varints.ts'
import type { Column, Entry } from './entry.ts'

/** Larger sources are few, and deflating one would take longer than reading it did. */
const MOST_DEFLATED_BYTES = 8 * 2 ** 20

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
  // The loops see one type of array, which makes them several times as fast.
  const values = new Float64Array(column)
  const bases = against === 'previous' ? null : against
  const steps = against === 'previous'
  let [uniform, unit, previous] = [true, 1000, 0]
  for (let row = 0; row < values.length; row++) {
    const whole = Math.min(LARGEST, Math.round(values[row] || 0))
    const value = (values[row] = whole - (bases ? bases[row] || 0 : previous))
    if (steps) previous = whole
    if (unit > 1 && !Number.isInteger(value / unit)) unit = 1
    if (value !== values[0]) uniform = false
  }
  writer.write(uniform ? UNIFORM : unit)
  if (uniform) unit = 1
  for (let row = 0; row < (uniform ? Math.min(1, values.length) : values.length); row++) {
    const value = values[row] / unit
    writer.write(value < 0 ? -2 * value - 1 : 2 * value)
  }
}

function readValue(reader: VarintReader): number {
  const coded = reader.read()
  const odd = coded & 1
  return ((coded + odd) / 2) * (1 - 2 * odd)
}

/** `values` has room for the column. */
function readColumn(reader: VarintReader, [column, against]: Coding, values: Float64Array): void {
  const { length } = column
  const unit = reader.read()
  if (unit !== UNIFORM)
    for (let row = 0; row < length; row++) values[row] = unit * readValue(reader)
  else if (length > 0) values.fill(readValue(reader), 0, length)
  if (against === 'previous') for (let row = 1; row < length; row++) values[row] += values[row - 1]
  else if (against) for (let row = 0; row < length; row++) values[row] += against[row]
  column.set(values.subarray(0, length))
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

/** Fills the columns of `flows`, which have their lengths. Gives where the endpoints start. */
export function readColumns(bytes: Uint8Array, flows: FlowTable): number {
  const reader = new VarintReader(bytes)
  const codings = codingsOf(flows)
  const values = new Float64Array(Math.max(...codings.map(([column]) => column.length)))
  for (const coding of codings) readColumn(reader, coding, values)
  for (let flow = 0; flow < flows.first.length; flow++) {
    if (flows.first[flow] === 0) flows.first[flow] = flows.last[flow] = NaN
  }
  return reader.at
}
