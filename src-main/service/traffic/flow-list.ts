import { rowOf, type Rows } from '../../engine/kernels/rows.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import { PROTOCOL_NAMES, serviceName } from '../../network/services.ts'
import type { HostLabel } from '../network/api.ts'
import { hostKey, sortedBy, type SortKey } from '../network/sorting.ts'
import type { FlowFilter, FlowRow, FlowSort } from './api.ts'
import { filterFlows } from './flow-filter.ts'

export interface Listing {
  filter: FlowFilter
  sort: FlowSort
  descending: boolean
}

/** A host with several addresses can have several stored flows to one service. They are one row. */
function mergeByHosts({ traffic, hostOf }: ScopedNetwork, flows: Int32Array): Rows {
  const { client, server, protocol, port } = traffic
  const compare = (a: number, b: number): number =>
    hostOf[client[a]] - hostOf[client[b]] ||
    hostOf[server[a]] - hostOf[server[b]] ||
    port[a] - port[b] ||
    protocol[a] - protocol[b]
  flows.sort(compare)
  const startsRow = (at: number): boolean =>
    at === 0 || at === flows.length || compare(flows[at - 1], flows[at]) !== 0
  const offsets = new Int32Array(flows.length + 1).map((_, at) => at).filter(startsRow)
  return { offsets, neighbours: flows }
}

type Totals = Pick<FlowRow, 'records' | 'bytes' | 'first' | 'last'>

/** The flows of a network that pass a filter, in order. */
export class FlowList {
  readonly total: number
  private readonly scoped: ScopedNetwork
  private readonly merged: Rows
  private readonly order: number[]

  constructor(scoped: ScopedNetwork, { filter, sort, descending }: Listing) {
    this.scoped = scoped
    this.merged = mergeByHosts(scoped, filterFlows(scoped, filter))
    this.total = this.merged.offsets.length - 1
    const rows = Array.from({ length: this.total }, (_, row) => row)
    this.order = sortedBy(rows, this.sortKey(sort), descending)
  }

  rows(offset: number, limit: number): FlowRow[] {
    const { client, server, protocol, port } = this.scoped.traffic
    return this.order.slice(offset, offset + limit).map((row) => {
      const flow = this.firstFlow(row)
      const protocolName = PROTOCOL_NAMES[protocol[flow]] ?? null
      return {
        client: this.label(this.scoped.hostOf[client[flow]]),
        server: this.label(this.scoped.hostOf[server[flow]]),
        protocol: protocolName === 'tcp or udp' ? null : protocolName,
        port: port[flow] || null,
        service: serviceName(port[flow]) || null,
        ...this.totals(row),
      }
    })
  }

  private firstFlow(row: number): number {
    return this.merged.neighbours[this.merged.offsets[row]]
  }

  private label(number: number): HostLabel {
    const host = this.scoped.network.hosts[number]
    return { host, name: this.scoped.inventory.factsOf(host).name }
  }

  private totals(row: number): Totals {
    const { records, bytes, first, last } = this.scoped.traffic
    const totals: Totals = { records: 0, bytes: null, first: null, last: null }
    for (const flow of rowOf(this.merged, row)) {
      totals.records += records[flow]
      if (bytes[flow] > 0) totals.bytes = (totals.bytes ?? 0) + bytes[flow]
      if (Number.isNaN(first[flow])) continue
      totals.first = Math.min(totals.first ?? Infinity, first[flow])
      totals.last = Math.max(totals.last ?? -Infinity, last[flow])
    }
    return totals
  }

  private sortKey(sort: FlowSort): (row: number) => SortKey {
    const { traffic, network, hostOf } = this.scoped
    if (sort === 'port') return (row) => traffic.port[this.firstFlow(row)] || ''
    if (sort !== 'client' && sort !== 'server') return (row) => this.totals(row)[sort] ?? ''
    const keys = network.hosts.map((host, number) => hostKey(this.label(number).name || host))
    return (row) => keys[hostOf[traffic[sort][this.firstFlow(row)]]]
  }
}

const lastLists = new WeakMap<ScopedNetwork, { query: string; list: FlowList }>()

/** The last list is kept for paging. */
export function listFlows(scoped: ScopedNetwork, listing: Listing): FlowList {
  const query = JSON.stringify(listing)
  const last = lastLists.get(scoped)
  const list = last?.query === query ? last.list : new FlowList(scoped, listing)
  lastLists.set(scoped, { query, list })
  return list
}
