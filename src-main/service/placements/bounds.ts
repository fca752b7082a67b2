// A proven lower bound, on one worker thread beside the search.
import type { Proof } from '../../engine/bounds/prove.ts'
import type { Goal, Problem } from '../../engine/problem.ts'
import { runTask } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'

export interface BoundOptions {
  seconds: number
  /** From `sharedAchieved`. The proof ends as soon as it reaches this figure. */
  achieved: Float64Array
  /** A fixed amount of work, whatever `seconds` and `achieved` say, so that the result repeats. */
  repeatable?: boolean
  onBound?(lowerBound: number): void
}

/** One number that all threads see: the best largest cluster, or cost, so far. Only lower it. */
export function sharedAchieved(): Float64Array {
  return new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT)).fill(Infinity)
}

/** Resolves early once the bound is met or has stopped rising, and soon after `run.stop`. */
export function runBound(
  problem: Problem,
  goal: Goal,
  { seconds, achieved, repeatable, onBound }: BoundOptions,
  { signal, stop }: Run,
): Promise<Proof> {
  const deadline = repeatable ? null : Date.now() + 1000 * seconds
  return runTask(
    'bound',
    { problem, goal, deadline, achieved },
    { signal, stop, onReport: onBound },
  )
}
