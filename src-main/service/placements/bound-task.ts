import { prove, type Proof } from '../../engine/bounds/prove.ts'
import type { Goal, Problem } from '../../engine/problem.ts'
import type { TaskContext } from '../runtime/task.ts'
import { loadSolver } from './bound-solver.ts'

/** The work of a repeatable proof, as seconds on a modest machine. */
const REPEATABLE_SECONDS = 1

export interface BoundInput {
  problem: Problem
  goal: Goal
  /** In milliseconds since 1970, so that starting the thread counts. Null for fixed work. */
  deadline: number | null
  achieved: Float64Array
}

/** Reports the bound each time it may have risen. */
export async function bound(
  { problem, goal, deadline, achieved }: BoundInput,
  { report, stopped }: TaskContext<number>,
): Promise<Proof> {
  const openSolver = await loadSolver(() => stopped() || Date.now() > (deadline ?? Infinity))
  const pace =
    deadline === null
      ? { seconds: REPEATABLE_SECONDS }
      : {
          seconds: (deadline - Date.now()) / 1000,
          byClock: true,
          achieved: () => achieved[0],
        }
  return prove(problem, goal, { ...pace, openSolver, stopped, onBound: report })
}
