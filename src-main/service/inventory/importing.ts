// An inventory file into the project, as one transaction.
import { readInventory } from '../../capture/inventory.ts'
import type { InventoryChoices } from '../../capture/sheets/inventory-choices.ts'
import { marksOf, type InventoryFileRow } from '../../capture/sheets/inventory-rows.ts'
import { Refusal } from '../../common/refusal.ts'
import { counted, listed } from '../../common/wording.ts'
import type { Inventory } from '../../network/inventory.ts'
import { canonicalPattern } from '../../network/ranges.ts'
import { inventoryRowSchema, type InventoryRow } from '../../project/documents/inventory.ts'
import { putDocument } from '../../project/entry.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { InventoryDraft } from './draft.ts'

function checked(row: InventoryFileRow, path: string): InventoryRow {
  const parsed = inventoryRowSchema.safeParse({
    ...row,
    host: canonicalPattern(row.host),
    aliases: row.aliases?.map(canonicalPattern),
  })
  if (parsed.success) return parsed.data
  const [{ path: field, message }] = parsed.error.issues
  throw new Refusal('unreadable', `${path}: ${String(field[0])} of ${row.host}: ${message}.`)
}

/** Gives what the operator should know of the hosts that this joined or parted. */
function addRows(draft: InventoryDraft, rows: InventoryRow[]): string[] {
  for (const { aliases, ...row } of rows) {
    draft.update(
      row.host,
      Object.fromEntries(Object.entries(row).filter(([, it]) => it !== undefined)),
    )
    if (aliases)
      draft.part(row.host, (alias, origin) => origin === 'file' && !aliases.includes(alias))
  }
  const parted = draft.partRenamed()
  for (const { host, aliases = [] } of rows)
    for (const alias of aliases) draft.join(host, alias, 'file')
  const joined = draft.joinNamesakes(new Set(rows.map(({ name }) => name)))
  return [
    parted.length > 0 && `Parted from a host whose name it no longer shares: ${listed(parted)}.`,
    joined.length > 0 &&
      `Joined the IPv4 and IPv6 rows that share a name into ${counted(joined.length, 'host')}: ${listed(joined)}.`,
  ].filter((note) => note !== false)
}

/** A host's main row outweighs the rows of its other addresses. */
function overruledMarks(rows: InventoryRow[], inventory: Inventory): string[] {
  return rows.flatMap((row) => {
    const main = inventory.identify(row.host, null)
    const kept = marksOf(main === row.host ? row : inventory.factsOf(main))
    const lost = marksOf(row).filter((mark) => !kept.includes(mark))
    return lost.length > 0
      ? [`${row.host} is ${listed(lost)} in the file, but is one host with ${main}, which is not.`]
      : []
  })
}

export async function importInventory(
  workspace: Workspace,
  path: string,
  choices: InventoryChoices = {},
): Promise<{ read: number; warnings: string[] }> {
  const remembered = workspace.documents('inventoryMapping')
  const { signature, mapping, ...file } = await readInventory(path, choices, remembered)
  const rows = file.rows.map((row) => checked(row, path))
  let notes: string[] = []
  workspace.edit('Import inventory', () => {
    const draft = new InventoryDraft(workspace.documents('inventory'))
    notes = addRows(draft, rows)
    return [
      ...draft.changes({ dropEmpty: false }),
      ...(choices.columns || choices.decimalMark
        ? [putDocument('inventoryMapping', signature, mapping)]
        : []),
    ]
  })
  const warnings = [...overruledMarks(rows, workspace.inventory()), ...file.warnings, ...notes]
  return { read: rows.length, warnings }
}
