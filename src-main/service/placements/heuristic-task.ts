import { Refusal } from '../../common/refusal.ts'
import { PathCountOverflow } from '../../engine/heuristics/betweenness/betweenness.ts'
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

export function refusingOverflow(pick: () => number[]): number[] {
  try {
    return pick()
  } catch (error) {
    if (!(error instanceof PathCountOverflow)) throw error
    throw new Refusal('impossible', 'BET cannot count so many paths. Choose another method.')
  }
}

export function heuristic(input: HeuristicInput, context: TaskContext<number>): number[] {
  const { method, problem, goal, seed, sampled } = input
  const options = { seed, sampled, onProgress: progressTo(context) }
  return refusingOverflow(() => HEURISTICS[method](problem, goal, options))
}
