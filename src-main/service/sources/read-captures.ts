// Reads a batch of files, several at a time, each on a thread of its own.
import { randomUUID } from 'node:crypto'
import { readdir, realpath, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { isClutter } from '../../capture/input/clutter.ts'
import { sha256Of } from '../../capture/input/source.ts'
import type { ImportOptions } from '../../capture/outcome.ts'
import { Refusal } from '../../common/refusal.ts'
import { cancelled, runTask } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'
import { describeProgress } from './import-progress.ts'
import type { EncodedOutcome } from './import-task.ts'

const byName = new Intl.Collator('en', { numeric: true }).compare

/**
 * The files named, and those in the folders named, at any depth. A path that cannot be read stays
 * in the list, so that reading it names the cause.
 */
export async function listCaptureFiles(paths: readonly string[]): Promise<string[]> {
  const files: string[] = []
  const folders = new Set<string>()

  async function visit(path: string, named: boolean): Promise<void> {
    try {
      const entry = await stat(path)
      // A pipe is read only when it is asked for by name: one found in a folder may never end.
      if (!entry.isDirectory()) return void ((named || entry.isFile()) && files.push(path))
      const folder = await realpath(path)
      if (folders.has(folder)) return
      folders.add(folder)
      const names = (await readdir(path)).filter((name) => !isClutter(name))
      for (const name of names.sort(byName)) await visit(join(path, name), false)
    } catch {
      files.push(path)
    }
  }

  for (const path of paths) await visit(path, true)
  return files
}

async function sizeOf(path: string): Promise<number> {
  const entry = await stat(path).catch(() => null)
  return entry?.isFile() ? entry.size : 0
}

async function readOnThread(
  path: string,
  options: ImportOptions,
  signal: AbortSignal,
  onBytes: (bytes: number) => void,
): Promise<EncodedOutcome[]> {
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
    if (error instanceof Refusal && error.kind === 'cancelled') throw error
    // A thread that dies, such as for want of memory, takes only its own file with it.
    const message = `${basename(path)} could not be read: ${(error as Error).message}`
    outcomes.push({ path, status: 'refused', message })
  }
  return outcomes
}

/** Hashing is a third of the work on a capture, so with a core to spare this thread does it meanwhile. */
async function readWhileHashing(
  path: string,
  options: ImportOptions & { hashedByCaller: number },
  signal: AbortSignal,
  onBytes: (bytes: number) => void,
): Promise<EncodedOutcome[]> {
  const needless = new AbortController()
  const hashing = sha256Of(path, options.hashedByCaller, needless.signal).catch(() => null)
  try {
    const outcomes = await readOnThread(path, options, signal, onBytes)
    const [outcome] = outcomes
    // A refusal needs no hash, and the members of an archive have their own.
    if (outcome.status !== 'read' || outcome.receipt.sha256 !== '') return outcomes
    signal.addEventListener('abort', () => needless.abort(), { signal: needless.signal })
    const sha256 = await hashing
    if (signal.aborted) throw cancelled()
    if (sha256 === null)
      return readOnThread(path, { ...options, hashedByCaller: undefined }, signal, onBytes)
    return [{ ...outcome, receipt: { ...outcome.receipt, sha256 } }]
  } finally {
    needless.abort()
  }
}

/** Outcomes arrive in the order of `files`, so a project does not depend on which thread won. */
export async function readCaptures(
  files: readonly string[],
  given: ImportOptions,
  run: Run,
  onOutcome: (outcome: EncodedOutcome) => void,
): Promise<void> {
  const options = { ...given, scratchFolder: join(tmpdir(), `chokepoint-${randomUUID()}`) }
  const sizes = await Promise.all(files.map(sizeOf))
  const total = sizes.reduce((sum, size) => sum + size, 0)
  const failure = new AbortController()
  const signal = AbortSignal.any([failure.signal, ...(run.signal ? [run.signal] : [])])
  const startedAt = performance.now()
  const finished = new Map<number, EncodedOutcome[]>()
  let done = 0
  let nextToRead = 0
  let nextToDeliver = 0

  async function read(index: number): Promise<void> {
    let counted = 0
    const advance = (bytes: number): void => {
      done += bytes - counted
      counted = bytes
      const detail = describeProgress(done, total, (performance.now() - startedAt) / 1000)
      run.progress?.(Math.min(1, done / (total || 1)), `${basename(files[index])}: ${detail}`)
    }
    const reading =
      files.length < run.threads && sizes[index] > 0
        ? readWhileHashing(
            files[index],
            { ...options, hashedByCaller: sizes[index] },
            signal,
            advance,
          )
        : readOnThread(files[index], options, signal, advance)
    finished.set(index, await reading)
    advance(sizes[index])
  }

  async function work(): Promise<void> {
    while (nextToRead < files.length) {
      await read(nextToRead++)
      if (signal.aborted) throw cancelled()
      for (; finished.has(nextToDeliver); finished.delete(nextToDeliver++)) {
        finished.get(nextToDeliver)?.forEach((outcome) => onOutcome(outcome))
      }
    }
  }

  try {
    await Promise.all(Array.from({ length: Math.min(run.threads, files.length) }, work))
  } finally {
    failure.abort()
    await rm(options.scratchFolder, { recursive: true, force: true, maxRetries: 3 })
  }
}
