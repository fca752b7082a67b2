import type { ImportOptions, ImportOutcome } from '../../capture/outcome.ts'
import type { FilePart } from '../../capture/parts.ts'
import { readCaptureFile } from '../../capture/read-file.ts'
import { joinParts, readPart, type ReadPart } from '../../capture/read-part.ts'
import type { Contents } from '../../capture/read-source.ts'
import type { Entry } from '../../project/entry.ts'
import { encodeFlows } from '../../project/flow-encoding.ts'
import type { TaskContext } from '../runtime/task.ts'

/** Its flows are ready to be saved, which spares the service's own thread. */
export type EncodedOutcome = ImportOutcome<Entry>

/** How much of the file has been read, or a finished source. An archive holds several. */
export type ImportReport = { bytes: number } | { outcome: EncodedOutcome }

const REPORT_MILLISECONDS = 100

function throttled(report: (progress: { bytes: number }) => void): (bytes: number) => void {
  let reportedAt = 0
  return (bytes) => {
    if (performance.now() - reportedAt < REPORT_MILLISECONDS) return
    reportedAt = performance.now()
    report({ bytes })
  }
}

export async function importFile(
  { path, options }: { path: string; options: ImportOptions },
  { report }: TaskContext<ImportReport>,
): Promise<void> {
  for await (const outcome of readCaptureFile(path, options, throttled(report))) {
    report({
      outcome:
        outcome.status === 'read' ? { ...outcome, flows: encodeFlows(outcome.flows) } : outcome,
    })
  }
}

export function importPart(
  { part, options }: { part: FilePart; options: ImportOptions },
  { report }: TaskContext<{ bytes: number }>,
): Promise<ReadPart | null> {
  return readPart(part, options, throttled(report))
}

export function importParts({
  parts,
  options,
}: {
  parts: ReadPart[]
  options: ImportOptions
}): (Omit<Contents, 'flows'> & { flows: Entry }) | null {
  const contents = joinParts(parts, options)
  return contents && { ...contents, flows: encodeFlows(contents.flows) }
}
