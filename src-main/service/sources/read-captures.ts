// Reads a batch of files, several at a time, each on a thread of its own.
import { randomUUID } from 'node:crypto'
import { readdir, realpath, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { rooms, vacate } from '../../capture/flows/room.ts'
import { isClutter } from '../../capture/input/clutter.ts'
import type { ImportOptions } from '../../capture/outcome.ts'
import { PART_BYTES } from '../../capture/parts.ts'
import { cancelled, retireIdleThreads } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'
import { describeProgress } from './import-progress.ts'
import type { EncodedOutcome } from './import-task.ts'
import { readCapture } from './read-capture.ts'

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

/** Outcomes arrive in the order of `files`, so a project does not depend on which thread won. */
export async function readCaptures(
  files: readonly string[],
  given: ImportOptions,
  run: Run,
  onOutcome: (outcome: EncodedOutcome) => void,
  newRoom = rooms(),
): Promise<void> {
  const options = { ...given, scratchFolder: join(tmpdir(), `chokepoint-${randomUUID()}`) }
  const sizes = await Promise.all(files.map(sizeOf))
  const total = sizes.reduce((sum, size) => sum + size, 0)
  const failure = new AbortController()
  const signal = AbortSignal.any([failure.signal, ...(run.signal ? [run.signal] : [])])
  const startedAt = performance.now()
  const finished = new Map<number, EncodedOutcome[]>()
  const counted = files.map(() => 0)
  /** Files that did not fit in memory beside the others. */
  const crowdedOut: number[] = []
  let done = 0
  let nextToRead = 0
  let nextToDeliver = 0

  async function read(index: number, alone: boolean): Promise<void> {
    const [path, size, room] = [files[index], sizes[index], newRoom()]
    const onBytes = (bytes: number): void => {
      // A file that is read again does not set the progress back.
      done += Math.max(0, bytes - counted[index])
      counted[index] = Math.max(bytes, counted[index])
      const detail = describeProgress(done, total, (performance.now() - startedAt) / 1000)
      run.progress?.(Math.min(1, done / (total || 1)), `${basename(path)}: ${detail}`)
    }
    // A file has the share of the threads that it has of the bytes.
    const share = Math.round((run.threads * size) / (total || 1))
    const parts = alone ? 1 : Math.min(share, Math.floor(size / PART_BYTES))
    const hashHere = files.length < run.threads
    const outcomes = await readCapture({
      path,
      size,
      options: { ...options, room },
      newRoom,
      parts,
      hashHere,
      signal,
      onBytes,
    })
    vacate(room)
    if (signal.aborted) throw cancelled()
    if (room.crowdedOut[0] && !alone) return void crowdedOut.push(index)
    onBytes(size)
    finished.set(index, outcomes)
    for (; finished.has(nextToDeliver); finished.delete(nextToDeliver++)) {
      finished.get(nextToDeliver)?.forEach((outcome) => onOutcome(outcome))
    }
  }

  async function work(): Promise<void> {
    while (nextToRead < files.length && crowdedOut.length === 0) await read(nextToRead++, false)
  }

  try {
    while (nextToRead < files.length) {
      await Promise.all(Array.from({ length: Math.min(run.threads, files.length) }, work))
      for (const index of crowdedOut.splice(0)) {
        await retireIdleThreads()
        await read(index, true)
      }
    }
  } finally {
    failure.abort()
    await rm(options.scratchFolder, { recursive: true, force: true, maxRetries: 3 })
  }
}
