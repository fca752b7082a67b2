// One large text file, read in parts on several threads. Each reads the head of the file, to tell
// the format and learn the columns, forgets those records, and goes on at its own part. That guesses
// the state that a reader would have there. The guess is checked when the parts are joined, and if
// it was wrong the file is read on one thread, so the result is always what one thread would give.
import { skipSpace } from './ascii.ts'
import { detect } from './detect.ts'
import { FlowCollector, type CollectedFlows } from './flows/flow-collector.ts'
import { Ledger, type LedgerPart } from './flows/ledger.ts'
import { ByteWindow } from './input/byte-window.ts'
import { fileChunks } from './input/source.ts'
import type { ImportOptions } from './outcome.ts'
import type { FilePart } from './parts.ts'
import { contentsOf, type Contents } from './read-source.ts'
import type { Reader } from './reading.ts'

export interface ReadPart extends Pick<Reader, 'format' | 'signature'> {
  flows: CollectedFlows
  ledger: LedgerPart
  /** The reader's state where the part starts, and where it ends. */
  states: [start: string, end: string]
}

class EndOfPart extends Error {}
class Indivisible extends Error {}

/** Gives null unless the format can be read in parts, and this one starts and ends between records. */
export async function readPart(
  { path, modified, head, start, end, isLast }: FilePart,
  options: ImportOptions,
  onBytes: (bytes: number) => void,
): Promise<ReadPart | null> {
  const ledger = new Ledger()
  const flows = new FlowCollector(ledger, options.room)
  const states: ReadPart['states'] = ['', '']
  let stateOfReader: (() => string) | undefined

  /** A reader asks for more only once it has taken every whole record. */
  function state(): string {
    if (!stateOfReader || skipSpace(input.bytes, input.start, input.end) < input.end)
      throw new Indivisible()
    return stateOfReader()
  }

  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield* fileChunks(path, head)
    states[0] = state()
    if (start > head) {
      ledger.forgetRecords()
      flows.forgetRecords()
    }
    let read = 0
    for await (const chunk of fileChunks(path, end - start, start)) {
      yield chunk
      onBytes((read += chunk.length))
    }
    if (isLast) return
    states[1] = state()
    throw new EndOfPart()
  }

  const input = new ByteWindow(chunks())
  const allowParts = (window: ByteWindow, stateOf: () => string): void => {
    if (window === input) stateOfReader = stateOf
  }
  const forbidParts = (): never => {
    throw new Indivisible()
  }
  try {
    const reading = { input, flows, ledger, options, modified, allowParts, forbidParts }
    const reader = await detect(reading)
    await reader.read().catch((error: unknown) => {
      if (!(error instanceof EndOfPart)) throw error
    })
    const collected = stateOfReader && flows.collected()
    if (!collected) return null
    const { format, signature } = reader
    return { format, signature, flows: collected, ledger: ledger.part(), states }
  } catch {
    // Whatever is wrong with the file, reading it whole says so.
    return null
  } finally {
    await input.close()
  }
}

/** Gives null if the parts do not add up to what one thread would have read. */
export function joinParts(parts: ReadPart[], options: ImportOptions): Contents | null {
  if (parts.some((part, at) => at > 0 && part.states[0] !== parts[at - 1].states[1])) return null
  const ledger = new Ledger()
  const flows = new FlowCollector(ledger, options.room)
  for (const part of parts) {
    if (!ledger.join(part.ledger) || !flows.join(part.flows)) return null
  }
  return contentsOf(parts[0], { flows, ledger }, false)
}
