import type { ImportOptions, ImportOutcome } from '../../capture/outcome.ts'
import { readCaptureFile } from '../../capture/read-file.ts'
import type { TaskContext } from '../runtime/task.ts'

/** How much of the file has been read, or a finished source. An archive holds several. */
export type ImportReport = { bytes: number } | { outcome: ImportOutcome }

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
  for await (const outcome of readCaptureFile(path, options, onBytes)) report({ outcome })
}
