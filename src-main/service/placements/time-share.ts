// One allowance of time or work, handed out to the stages of a job in turn.
import type { Run } from '../runtime/task.ts'

/** With `work` the clock is ignored, so that a seed reproduces exactly. */
export interface Length {
  seconds: number
  work?: number
}

const LEAST_SECONDS = 0.001

/** Returns a function that takes a share of what is left. Time that a stage saves goes to the next. */
export function shareOut({ seconds, work }: Length): (share: number) => Length {
  const end = Date.now() + 1000 * seconds
  let workLeft = work
  return (share) => {
    const taken = workLeft && share * workLeft
    workLeft = workLeft && (1 - share) * workLeft
    return { seconds: Math.max(LEAST_SECONDS, (share * (end - Date.now())) / 1000), work: taken }
  }
}

/** The run for a stage that takes the job's progress from one fraction to another. */
export function stageOf(run: Run, from: number, to: number): Run {
  return { ...run, progress: (done, detail) => run.progress?.(from + done * (to - from), detail) }
}

/** Runs the jobs on at most `threads` threads, and keeps their order. */
export async function inParallel<Result>(
  jobs: readonly (() => Promise<Result>)[],
  threads: number,
): Promise<Result[]> {
  const results: Result[] = []
  let next = 0
  const takeTurns = async (): Promise<void> => {
    for (let at = next++; at < jobs.length; at = next++) results[at] = await jobs[at]()
  }
  await Promise.all(Array.from({ length: threads }, takeTurns))
  return results
}
