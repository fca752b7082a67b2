import type { Purpose } from '../../../src-main/engine/purpose.ts'
import { Effort } from '../../../src-main/engine/effort.ts'
import { optimise } from '../../../src-main/engine/optimiser/optimise.ts'
import type { Goal, Problem } from '../../../src-main/engine/problem.ts'

export const budget = (budget: number): Goal => ({ kind: 'budget', budget })
export const target = (maxCluster: number): Goal => ({ kind: 'target', maxCluster })

interface Options extends Partial<Purpose> {
  work?: number
  starts?: number[][]
}

/** One lane on this thread, with no help from the lower bounds. */
export function runLane(problem: Problem, goal: Goal, options: Options = {}) {
  const { work = 2, objective = 'cluster', starts = [] } = options
  const job = { problem, goal, objective, starts, seed: 1, lane: 0 }
  return optimise(job, new Effort({ work }), { onImproved: () => {}, enough: () => -1 })
}
