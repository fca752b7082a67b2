import { parseAddress } from '../capture/address.ts'
import type { FlowTable } from '../capture/flow-table.ts'
import type { Column } from '../project/entry.ts'
import { FLOW_COLUMN_NAMES, FLOW_COLUMNS } from '../project/stored-flows.ts'
import type { Address } from './ranges.ts'

/** The flows of every source, end to end, before any scope. */
export interface Traffic extends FlowTable {
  readonly count: number
  /** Each endpoint's address, or null for a name. */
  readonly addresses: readonly (Address | null)[]
}

export function mergeTraffic(tables: readonly FlowTable[]): Traffic {
  const flows = tables.length === 1 ? tables[0] : concatenate(tables)
  const addresses = flows.endpoints.map((endpoint) => parseAddress(endpoint))
  return { ...flows, count: flows.client.length, addresses }
}

function concatenate(tables: readonly FlowTable[]): FlowTable {
  const count = tables.reduce((sum, table) => sum + table.client.length, 0)
  const columns = FLOW_COLUMN_NAMES.map((name): [string, Column] => [
    name,
    new FLOW_COLUMNS[name](count),
  ])
  const merged = Object.fromEntries(columns) as unknown as Omit<FlowTable, 'endpoints'>
  const numbers = new Map<string, number>()

  let start = 0
  for (const table of tables) {
    for (const name of FLOW_COLUMN_NAMES) merged[name].set(table[name], start)
    const renumbered = table.endpoints.map((endpoint) => {
      if (!numbers.has(endpoint)) numbers.set(endpoint, numbers.size)
      return numbers.get(endpoint) as number
    })
    for (let flow = 0; flow < table.client.length; flow++) {
      merged.client[start + flow] = renumbered[table.client[flow]]
      merged.server[start + flow] = renumbered[table.server[flow]]
    }
    start += table.client.length
  }
  return { ...merged, endpoints: [...numbers.keys()] }
}
