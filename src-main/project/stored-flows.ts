import { z } from 'zod'
import type { FlowTable } from '../capture/flow-table.ts'
import {
  isWithin,
  packColumn,
  parseBody,
  unpackColumn,
  type Change,
  type Column,
  type Entry,
} from './entry.ts'
import { damaged } from '../common/storage-errors.ts'

export const FLOW_COLUMNS = {
  client: Uint32Array,
  server: Uint32Array,
  protocol: Uint8Array,
  port: Uint16Array,
  first: Float64Array,
  last: Float64Array,
  records: Float64Array,
  bytes: Float64Array,
  outcome: Uint8Array,
}
export type FlowColumn = keyof typeof FLOW_COLUMNS
export const FLOW_COLUMN_NAMES = Object.keys(FLOW_COLUMNS) as FlowColumn[]

/** Above what an import allows, and low enough that a false count cannot exhaust memory. */
const MOST_FLOWS = 60_000_000
const LATEST_TIME = 8.64e15

const bodySchema = z.object({
  count: z.int().min(0).max(MOST_FLOWS),
  endpoints: z.array(z.string()),
})

export function putFlows(sourceId: number, flows: FlowTable): Change {
  const body = JSON.stringify({ count: flows.client.length, endpoints: flows.endpoints })
  const arrays = new Map(FLOW_COLUMN_NAMES.map((name) => [name, packColumn(flows[name])]))
  return { kind: 'flows', key: String(sourceId), entry: { body, arrays } }
}

function areTimes(column: Float64Array): boolean {
  for (let at = 0; at < column.length; at++) {
    if (Math.abs(column[at]) > LATEST_TIME) return false
  }
  return true
}

export function decodeFlows(entry: Entry | null, sourceName: string): FlowTable {
  const what = `the flows of ${sourceName}`
  if (!entry) throw damaged(what)
  const { count, endpoints } = parseBody(bodySchema, entry.body, what)
  const columns = FLOW_COLUMN_NAMES.map((name) => {
    const column = unpackColumn<Column>(FLOW_COLUMNS[name], count, entry.arrays.get(name))
    if (!column) throw damaged(what)
    return [name, column]
  })
  const flows = { endpoints, ...Object.fromEntries(columns) } as FlowTable
  const sound =
    [flows.client, flows.server].every((column) => isWithin(column, endpoints.length - 1)) &&
    [flows.records, flows.bytes].every((column) => isWithin(column, Number.MAX_VALUE)) &&
    [flows.first, flows.last].every(areTimes)
  if (!sound) throw damaged(what)
  return flows
}
