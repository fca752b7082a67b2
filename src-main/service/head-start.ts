// Loads apart from the service, so that threads can start while the service itself is loading.
import { availableParallelism } from 'node:os'
import { prepareThreads } from './runtime/threads.ts'

/** More would only slow a small import, and a large one hides their start. */
const THREADS = 2

export function prepareToImport(): void {
  prepareThreads('importFile', Math.min(THREADS, availableParallelism()))
}
