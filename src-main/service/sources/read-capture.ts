// Reads one file, on as many threads as it is given.
import { basename } from 'node:path'
import { vacate, type Room } from '../../capture/flows/room.ts'
import { sha256Of } from '../../capture/input/source.ts'
import type { ImportOptions } from '../../capture/outcome.ts'
import { partsOf } from '../../capture/parts.ts'
import { Refusal } from '../../common/refusal.ts'
import { cancelled, runTask } from '../runtime/threads.ts'
import type { EncodedOutcome } from './import-task.ts'

export interface Capture {
  path: string
  size: number
  options: ImportOptions & { room: Room }
  /** A further share of the memory, for each part. */
  newRoom(): Room
  /** How many threads may each read a part. */
  parts: number
  /** There is a core to spare, on which this thread can hash the file meanwhile. */
  hashHere: boolean
  signal: AbortSignal
  onBytes(bytes: number): void
}

function isCancellation(error: unknown): boolean {
  return error instanceof Refusal && error.kind === 'cancelled'
}

async function readWhole({ path, options, signal, onBytes }: Capture): Promise<EncodedOutcome[]> {
  const outcomes: EncodedOutcome[] = []
  try {
    await runTask(
      'importFile',
      { path, options },
      {
        signal,
        onReport: (report) =>
          'outcome' in report ? outcomes.push(report.outcome) : onBytes(report.bytes),
      },
    )
  } catch (error) {
    if (isCancellation(error)) throw error
    // A thread that dies, such as for want of memory, takes only its own file with it.
    const message = `${basename(path)} could not be read: ${(error as Error).message}`
    outcomes.push({ path, status: 'refused', message })
  }
  return outcomes
}

/** Gives null where the file has to be read whole. The receipt has no hash yet. */
export async function readInParts(capture: Capture): Promise<EncodedOutcome[] | null> {
  const { path, size, options } = capture
  const pointless = new AbortController()
  const signal = AbortSignal.any([capture.signal, pointless.signal])
  const rooms: Room[] = []
  const done: number[] = []
  try {
    const cut = await partsOf(path, size, capture.parts)
    if (cut.length === 0) return null
    const reading = cut.map(async (part, at) => {
      const onReport = ({ bytes }: { bytes: number }): void => {
        done[at] = bytes
        capture.onBytes(done.reduce((sum, count) => sum + count, 0))
      }
      const room = (rooms[at] = capture.newRoom())
      const read = await runTask(
        'importPart',
        { part, options: { ...options, room } },
        { signal, onReport },
      )
      if (!read) throw new Error('It has to be read whole.')
      return read
    })
    const contents = await runTask(
      'importParts',
      { parts: await Promise.all(reading), options },
      { signal },
    )
    if (!contents) return null
    const { account, flows, signature } = contents
    const receipt = { name: basename(path), sha256: '', bytes: size, ...account }
    return [{ path, status: 'read', receipt, flows, signature }]
  } catch (error) {
    if (isCancellation(error)) throw error
    // Reading it whole names the cause, if there is one.
    return null
  } finally {
    pointless.abort()
    for (const room of [...rooms, options.room]) vacate(room)
    options.room.crowdedOut[0] = 0
  }
}

/** Hashing is a third of the work on a capture, and cannot be divided, so it runs beside the reading. */
export async function readCapture(capture: Capture): Promise<EncodedOutcome[]> {
  const { path, size, signal } = capture
  if (size === 0 || (!capture.hashHere && capture.parts < 2)) return readWhole(capture)
  const needless = new AbortController()
  const hashing = sha256Of(path, size, needless.signal).catch(() => null)
  try {
    const unhashed = { ...capture, options: { ...capture.options, hashedByCaller: size } }
    const outcomes = (await readInParts(unhashed)) ?? (await readWhole(unhashed))
    const [outcome] = outcomes
    // A refusal needs no hash, and the members of an archive have their own.
    if (outcome.status !== 'read' || outcome.receipt.sha256 !== '') return outcomes
    signal.addEventListener('abort', () => needless.abort(), { signal: needless.signal })
    const sha256 = await hashing
    if (signal.aborted) throw cancelled()
    if (sha256 === null) return await readWhole(capture)
    return [{ ...outcome, receipt: { ...outcome.receipt, sha256 } }]
  } finally {
    needless.abort()
  }
}
