import { runTask } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'
import type { STUDIES } from './study-task.ts'

type Studies = typeof STUDIES

/** Runs one study on a worker thread, so that no size of network holds up the service. */
export function runStudy<Name extends keyof Studies>(
  name: Name,
  input: Parameters<Studies[Name]>[0],
  { signal, progress }: Partial<Run> = {},
): Promise<ReturnType<Studies[Name]>> {
  const done = runTask('study', { name, input }, { signal, onReport: progress })
  return done as Promise<ReturnType<Studies[Name]>>
}
