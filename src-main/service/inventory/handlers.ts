import { Refusal } from '../../common/refusal.ts'
import { putDocument, removeEntry, type Change } from '../../project/entry.ts'
import { hostTableOf } from '../network/host-table.ts'
import type {
  inventoryApi,
  InventoryEntry,
  InventoryRow,
  InventorySort,
  InventorySummary,
} from './api.ts'
import type { Handlers } from '../runtime/context.ts'
import { importInventory } from '../sources/importing.ts'
import { canonicalPattern, parseRange } from '../../network/ranges.ts'
import { cellKey, hostKey, sortedBy, type SortKey } from '../network/sorting.ts'
import { counted } from '../../common/wording.ts'
import type { Workspace } from '../runtime/workspace.ts'

function entriesOf(workspace: Workspace): InventoryEntry[] {
  const matches = new Map<InventoryRow, number>()
  for (const { rows } of hostTableOf(workspace.scoped()).facts()) {
    for (const row of rows) matches.set(row, (matches.get(row) ?? 0) + 1)
  }
  return workspace.inventory().rows.map((row) => ({ ...row, matches: matches.get(row) ?? 0 }))
}

function mentions(
  { host, aliases = [], name, owner, group }: InventoryRow,
  search: string,
): boolean {
  const needle = search.trim().toLowerCase()
  return [host, ...aliases, name, owner, group].some((text) => text?.toLowerCase().includes(needle))
}

function sortKey(entry: InventoryEntry, sort: InventorySort): SortKey {
  if (sort === 'host') return hostKey(entry.host.replace(/\/\d+$/, ''))
  return cellKey(entry[sort] ?? '')
}

function summarise(workspace: Workspace): InventorySummary {
  const entries = entriesOf(workspace)
  return {
    rows: entries.length,
    unmatched: entries.filter(({ matches }) => matches === 0).length,
    unlisted: hostTableOf(workspace.scoped()).filter({ search: '', only: 'unlisted' }).length,
  }
}

/** A row that says nothing about its host is removed. */
function putRow(row: InventoryRow): Change {
  const saysSomething = Object.keys(row).length > 1
  return saysSomething
    ? putDocument('inventory', row.host, row)
    : removeEntry('inventory', row.host)
}

function describe(hosts: readonly string[]): string {
  return hosts.length === 1 ? hosts[0] : counted(hosts.length, 'host')
}

export const inventoryHandlers: Handlers<typeof inventoryApi> = {
  'inventory.import': async ({ path }, { workspace }) => ({
    ...(await importInventory(workspace, path)),
    ...summarise(workspace),
  }),

  'inventory.summary': (_, { workspace }) => summarise(workspace),

  'inventory.rows': ({ offset, limit, only, search, sort, descending }, { workspace }) => {
    const wanted = entriesOf(workspace)
      .filter(({ host, matches }) =>
        only === 'ranges' ? parseRange(host) : only === 'all' || matches === 0,
      )
      .filter((entry) => mentions(entry, search))
    const entries = sort ? sortedBy(wanted, (entry) => sortKey(entry, sort), descending) : wanted
    return { total: entries.length, rows: entries.slice(offset, offset + limit) }
  },

  'inventory.edit': ({ hosts: chosen, set, clear }, { workspace }) => {
    const hosts = Array.isArray(chosen)
      ? chosen.map(canonicalPattern)
      : workspace.network().namesOf(hostTableOf(workspace.scoped()).filter(chosen))
    if (set.aliases && (hosts.length !== 1 || parseRange(hosts[0]))) {
      throw new Refusal('invalid', 'Further addresses can be given to only one host at a time.')
    }
    const fields = set.aliases ? { ...set, aliases: set.aliases.map(canonicalPattern) } : set
    const cleared = new Set<string>(clear)
    workspace.edit(`Edit ${describe(hosts)}`, () =>
      hosts.map((host) => {
        const earlier = workspace.documents('inventory').get(host) ?? {}
        const kept = Object.entries(earlier).filter(([field]) => !cleared.has(field))
        return putRow({ ...Object.fromEntries(kept), ...fields, host })
      }),
    )
    return null
  },

  'inventory.merge': ({ hosts }, { workspace }) => {
    const [main, ...others] = [...new Set(hosts.map(canonicalPattern))]
    if (parseRange(main)) throw new Refusal('invalid', `${main} is a range, not a host.`)
    workspace.edit(`Merge ${describe(hosts)}`, () => {
      const rows = workspace.documents('inventory')
      const theirs = [main, ...others].flatMap((host) => rows.get(host)?.aliases ?? [])
      const aliases = [...new Set([...others, ...theirs])].filter((alias) => alias !== main)
      // The others keep their rows, which apply again if the host is ever parted.
      const emptied = others.flatMap((host) => {
        const { aliases: own, ...row } = rows.get(host) ?? { host }
        return own ? [putRow(row)] : []
      })
      return [putRow({ ...rows.get(main), host: main, aliases }), ...emptied]
    })
    return null
  },

  'inventory.remove': ({ hosts }, { workspace }) => {
    workspace.edit(`Remove the row of ${describe(hosts)}`, () =>
      hosts.map((host) => removeEntry('inventory', host)),
    )
    return null
  },
}
