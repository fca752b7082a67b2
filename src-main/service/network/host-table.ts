import { linkDegree } from '../../engine/graph.ts'
import { rowOf } from '../../engine/kernels/rows.ts'
import type { HostFilter, HostRow, HostSort } from './api.ts'
import { once } from '../../common/once.ts'
import type { HostFacts } from '../../network/inventory.ts'
import { parseRange, RangeMap } from '../../network/ranges.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import { roleOf } from '../../network/services.ts'
import { cellKey, hostKey, sortedBy, type SortKey } from './sorting.ts'

const ONLY: Record<HostFilter['only'], (facts: HostFacts) => boolean> = {
  all: () => true,
  hardened: ({ status }) => status === 'hardened',
  required: ({ status }) => status === 'required',
  excluded: ({ status }) => status === 'excluded',
  crownJewels: ({ crownJewel }) => crownJewel,
  unlisted: ({ listed }) => listed === 'none',
}

const tables = new WeakMap<ScopedNetwork, HostTable>()

export function hostTableOf(scoped: ScopedNetwork): HostTable {
  const table = tables.get(scoped) ?? new HostTable(scoped)
  tables.set(scoped, table)
  return table
}

/** The hosts of a network as rows to filter and sort. The last order is kept for paging. */
class HostTable {
  private readonly scoped: ScopedNetwork
  private lastOrder: { query: string; hosts: number[] } | undefined

  constructor(scoped: ScopedNetwork) {
    this.scoped = scoped
  }

  readonly facts = once(() =>
    this.scoped.network.hosts.map((host) => this.scoped.inventory.factsOf(host)),
  )

  private readonly roles = once(() =>
    this.scoped.network.hosts.map((_, host) => roleOf(this.scoped, host)),
  )

  private readonly searchTexts = once(() =>
    this.facts().map(({ name, owner, group }, host) => {
      const addresses = [this.scoped.network.hosts[host], ...this.scoped.addressesOf(host)]
      return [...addresses, name, owner, group, this.roles()[host]].join('\n').toLowerCase()
    }),
  )

  row(number: number): HostRow {
    const { network, inventory } = this.scoped
    const host = network.hosts[number]
    const { name, owner, group, cost, status, crownJewel, listed } = inventory.factsOf(host)
    return {
      host,
      name,
      addresses: this.scoped.addressesOf(number),
      owner,
      group,
      cost,
      status,
      crownJewel,
      links: linkDegree(network.graph, number),
      role: roleOf(this.scoped, number),
      listed,
    }
  }

  filter({ search, only }: HostFilter): number[] {
    let hosts = this.scoped.network.hosts.map((_, host) => host)
    if (only !== 'all') hosts = hosts.filter((host) => ONLY[only](this.facts()[host]))
    return search.trim() ? hosts.filter(this.matcher(search.trim())) : hosts
  }

  order(filter: HostFilter, sort: HostSort, descending: boolean): number[] {
    const query = JSON.stringify([filter, sort, descending])
    if (this.lastOrder?.query !== query) {
      const hosts = sortedBy(this.filter(filter), (host) => this.sortKey(host, sort), descending)
      this.lastOrder = { query, hosts }
    }
    return this.lastOrder.hosts
  }

  private matcher(search: string): (host: number) => boolean {
    if (parseRange(search)) {
      const range = RangeMap.of([search])
      const { addresses } = this.scoped.traffic
      const endpoints = this.scoped.endpoints()
      return (host) => rowOf(endpoints, host).some((endpoint) => range.has(addresses[endpoint]))
    }
    const needle = search.toLowerCase()
    return (host) => this.searchTexts()[host].includes(needle)
  }

  private sortKey(host: number, sort: HostSort): SortKey {
    const { network } = this.scoped
    if (sort === 'links') return linkDegree(network.graph, host)
    if (sort === 'host') return hostKey(network.hosts[host])
    if (sort === 'role') return this.roles()[host]
    return cellKey(this.facts()[host][sort])
  }
}
