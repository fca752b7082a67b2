import type { ImportOptions, ImportOutcome } from '../../capture/outcome.ts'
import { readCaptureFile } from '../../capture/read-file.ts'
import type { Entry } from '../../project/entry.ts'
import { encodeFlows } from '../../project/flow-encoding.ts'
import type { TaskContext } from '../runtime/task.ts'

/** Its flows are ready to be saved, which spares the service's own thread. */
export type EncodedOutcome = ImportOutcome<Entry>

/** How much of the file has been read, or a finished source. An archive holds several. */
export type ImportReport = { bytes: number } | { outcome: EncodedOutcome }

const REPORT_MILLISECONDS = 100

export async function importFile(
  { path, options }: { path: string; options: ImportOptions },
  { report }: TaskContext<ImportReport>,
): Promise<void> {
  let reportedAt = 0
  const onBytes = (bytes: number): void => {
    if (performance.now() - reportedAt < REPORT_MILLISECONDS) return
    reportedAt = performance.now()
    report({ bytes })
  }
  for await (const outcome of readCaptureFile(path, options, onBytes)) {
    report({
      outcome:
        outcome.status === 'read' ? { ...outcome, flows: encodeFlows(outcome.flows) } : outcome,
    })
  }
}
