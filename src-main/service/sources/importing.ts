// Files into the project: each capture as one transaction.
import type { ColumnMapping } from '../../capture/column-mapping.ts'
import { Refusal } from '../../common/refusal.ts'
import { putDocument, type Change } from '../../project/entry.ts'
import { encodeFlows, putFlows } from '../../project/stored-flows.ts'
import type { ImportResult } from './api.ts'
import { listCaptureFiles, readCaptures, type ImportOutcome } from './read-captures.ts'
import type { Run } from '../runtime/task.ts'
import { listed } from '../../common/wording.ts'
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
      putFlows(source.id, encodeFlows(flows)),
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
