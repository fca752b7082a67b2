// Files into the project: each capture, and each inventory, as one transaction.
import { parseAddress } from '../../capture/address.ts'
import type { ColumnMapping } from '../../capture/column-mapping.ts'
import { readInventory } from '../../capture/inventory.ts'
import { Refusal } from '../../common/refusal.ts'
import { inventoryRowSchema, type InventoryRow } from '../../project/documents/inventory.ts'
import { putDocument, type Change } from '../../project/entry.ts'
import { putFlows } from '../../project/stored-flows.ts'
import type { ImportResult } from './api.ts'
import { listCaptureFiles, readCaptures, type ImportOutcome } from './read-captures.ts'
import { canonicalPattern } from '../../network/ranges.ts'
import type { Run } from '../runtime/task.ts'
import { counted, listed } from '../../common/wording.ts'
import type { Workspace } from '../runtime/workspace.ts'

function saveCapture(
  workspace: Workspace,
  { path, receipt, flows, signature }: ImportOutcome & { status: 'read' },
  mapping: ColumnMapping | undefined,
): ImportResult {
  let result!: ImportResult
  workspace.edit(`Import ${receipt.name}`, (): Change[] => {
    const sources = workspace.sources()
    const twin = sources.find((source) => source.receipt.sha256 === receipt.sha256)
    if (twin) {
      const message = `${receipt.name} is already in the project as ${twin.receipt.name}, and is not counted twice.`
      result = { path, status: 'duplicate', message }
      return []
    }
    const source = { id: (sources.at(-1)?.id ?? 0) + 1, importedAt: Date.now(), receipt }
    result = { path, status: 'imported', source }
    return [
      putDocument('source', String(source.id), { ...source, signature }),
      putFlows(source.id, flows),
      ...(mapping && signature ? [putDocument('mapping', signature, mapping)] : []),
    ]
  })
  return result
}

/** A file that cannot be read or saved is refused alone: the rest of the batch goes on. */
export async function importCaptures(
  workspace: Workspace,
  { paths, mapping }: { paths: string[]; mapping?: ColumnMapping },
  run: Run,
): Promise<ImportResult[]> {
  workspace.file.assertWritable()
  const files = await listCaptureFiles(paths)
  if (files.length === 0) throw new Refusal('unreadable', `There are no files in ${listed(paths)}.`)
  const remembered = Object.fromEntries(workspace.documents('mapping'))
  const results: ImportResult[] = []
  await readCaptures(files, { mapping, remembered }, run, (outcome) => {
    if (outcome.status !== 'read') return void results.push(outcome)
    try {
      results.push(saveCapture(workspace, outcome, mapping))
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      const message = `${outcome.receipt.name}: ${error.message}`
      results.push({ path: outcome.path, status: 'refused', message })
    }
  })
  return results
}

/**
 * Rows that give one name to one IPv4 address and some IPv6 ones are a dual-stack host. A name
 * shared in any other way, such as "printer", proves nothing.
 */
function joinDualStack(rows: InventoryRow[]): string[] {
  const joined: string[] = []
  const named = rows.filter((row) => row.name && parseAddress(row.host))
  for (const [name, namesakes] of Map.groupBy(named, (row) => row.name as string)) {
    const version4 = namesakes.filter((row) => !row.host.includes(':'))
    if (version4.length !== 1 || namesakes.length === 1) continue
    const [main] = version4
    const others = namesakes.filter((row) => row !== main).map((row) => row.host)
    main.aliases = [...new Set([...(main.aliases ?? []), ...others])]
    joined.push(name)
  }
  return joined
}

export async function importInventory(
  workspace: Workspace,
  path: string,
): Promise<{ read: number; warnings: string[] }> {
  const file = await readInventory(path)
  const rows = file.rows.map((row) => {
    const aliases = row.aliases?.map(canonicalPattern)
    const parsed = inventoryRowSchema.safeParse({
      ...row,
      host: canonicalPattern(row.host),
      aliases,
    })
    if (parsed.success) return parsed.data
    const [{ path: field, message }] = parsed.error.issues
    throw new Refusal('unreadable', `${path}: ${String(field[0])} of ${row.host}: ${message}.`)
  })
  const joined = joinDualStack(rows)
  workspace.edit('Import inventory', () => {
    const earlier = new Map(workspace.documents('inventory'))
    return rows.map((row) => {
      const given = Object.entries(row).filter(([, value]) => value !== undefined)
      const merged = { ...earlier.get(row.host), ...Object.fromEntries(given), host: row.host }
      earlier.set(row.host, merged)
      return putDocument('inventory', row.host, merged)
    })
  })
  const note = `Joined the IPv4 and IPv6 rows that share a name into ${counted(joined.length, 'host')}: ${listed(joined)}.`
  return { read: rows.length, warnings: joined.length ? [...file.warnings, note] : file.warnings }
}
