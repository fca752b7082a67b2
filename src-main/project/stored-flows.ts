// One source's flows in the project. A source stands alone, so removing it touches nothing else.
import { inflateRawSync } from 'node:zlib'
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
import { isWithin, parseBody, unpackColumn, type Change, type Column, type Entry } from './entry.ts'
import { readColumns } from './flow-encoding.ts'

/** Above what an import allows, and low enough that a false count cannot exhaust memory. */
const MOST_FLOWS = 60_000_000
const LATEST_TIME = 8.64e15
const MOST_OUTCOME = 15

const count = z.int().min(0).max(MOST_FLOWS)
const bodySchema = z.union([
  z.object({ count, sightings: count, spans: count, starts: count, failures: count }),
  /** Format 1. */
  z.object({ count, endpoints: z.array(z.string()) }),
])
const endpointsSchema = z.array(z.string())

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
  const end = readColumns(bytes, flows)
  return {
    ...flows,
    endpoints: parseBody(endpointsSchema, bytes.toString('utf8', end), what),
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
