import { HEURISTICS, type Heuristic } from '../../engine/heuristics/index.ts'
import type { Goal, Problem } from '../../engine/problem.ts'
import type { TaskContext } from '../runtime/task.ts'

/** Progress is sent in steps of this size, however many picks there are. */
const PROGRESS_STEP = 0.002

export interface HeuristicInput {
  method: Heuristic
  problem: Problem
  goal: Goal
  seed: number
  sampled?: boolean
}

export function progressTo(context: TaskContext<number>): (fraction: number) => void {
  let sent = 0
  return (fraction) => {
    if (fraction >= sent + PROGRESS_STEP) context.report((sent = fraction))
  }
}

export function heuristic(input: HeuristicInput, context: TaskContext<number>): number[] {
  const { method, problem, goal, seed, sampled } = input
  return HEURISTICS[method](problem, goal, { seed, sampled, onProgress: progressTo(context) })
}
