import { previewInventory } from '../../capture/inventory.ts'
import { withoutMask } from '../../capture/sheets/host-cell.ts'
import { marksOf } from '../../capture/sheets/inventory-rows.ts'
import { Refusal } from '../../common/refusal.ts'
import { removeEntry } from '../../project/entry.ts'
import { hostTableOf } from '../network/host-table.ts'
import type {
  inventoryApi,
  InventoryEntry,
  InventoryRow,
  InventorySort,
  InventorySummary,
} from './api.ts'
import type { Handlers } from '../runtime/context.ts'
import { InventoryDraft } from './draft.ts'
import { importInventory } from './importing.ts'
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
  const unmatched = entries.filter(({ matches }) => matches === 0)
  const marked = unmatched.filter((entry) => marksOf(entry).length > 0)
  return {
    rows: entries.length,
    unmatched: unmatched.length,
    unmatchedMarked: marked.slice(0, 50).map(({ host }) => host),
    unlisted: hostTableOf(workspace.scoped()).filter({ search: '', only: 'unlisted' }).length,
  }
}

function pattern(host: string): string {
  return canonicalPattern(withoutMask(host))
}

function describe(hosts: readonly string[]): string {
  return hosts.length === 1 ? hosts[0] : counted(hosts.length, 'host')
}

export const inventoryHandlers: Handlers<typeof inventoryApi> = {
  'inventory.preview': ({ path, choices }, { workspace }) =>
    previewInventory(path, choices, workspace.documents('inventoryMapping')),

  'inventory.import': async ({ path, choices }, { workspace }) => ({
    ...(await importInventory(workspace, path, choices)),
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

  'inventory.edit': ({ hosts: chosen, set, clear, withNamesakes }, { workspace }) => {
    const hosts = Array.isArray(chosen)
      ? chosen.map(pattern)
      : workspace.network().namesOf(hostTableOf(workspace.scoped()).filter(chosen))
    if (set.aliases && (hosts.length !== 1 || parseRange(hosts[0]))) {
      throw new Refusal('invalid', 'Further addresses can be given to only one host at a time.')
    }
    const { aliases, ...fields } = set
    const emptied = clear
      .filter((field) => field !== 'aliases')
      .map((field) => [field, undefined] as const)
    const edits: Partial<InventoryRow> = { ...Object.fromEntries(emptied), ...fields }
    workspace.edit(`Edit ${describe(hosts)}`, () => {
      const draft = new InventoryDraft(workspace.documents('inventory'))
      for (const host of hosts) {
        if (aliases || clear.includes('aliases'))
          draft.replaceAliases(host, (aliases ?? []).map(pattern))
        if (withNamesakes && 'name' in edits) draft.renameNamesakes(host, edits.name)
        draft.update(host, edits)
      }
      if ('name' in edits && !withNamesakes) draft.partRenamed()
      return draft.changes({ dropEmpty: true })
    })
    return null
  },

  'inventory.merge': ({ hosts }, { workspace }) => {
    const [main, ...others] = [...new Set(hosts.map(pattern))]
    if (parseRange(main)) throw new Refusal('invalid', `${main} is a range, not a host.`)
    workspace.edit(`Merge ${describe(hosts)}`, () => {
      const draft = new InventoryDraft(workspace.documents('inventory'))
      draft.merge(main, others)
      return draft.changes({ dropEmpty: true })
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
