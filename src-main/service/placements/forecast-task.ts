import { Effort, type Allowance } from '../../engine/effort.ts'
import { modelled, type Expected } from '../../engine/forecast/forecast.ts'
import type { History } from '../../engine/forecast/history.ts'
import { withstand, type RobustJob, type Withstood } from '../../engine/forecast/robust.ts'
import type { Problem } from '../../engine/problem.ts'
import type { TaskContext } from '../runtime/task.ts'

export function robustSearch(
  { job, allowance }: { job: RobustJob; allowance: Allowance },
  { stopped }: TaskContext,
): Withstood {
  return withstand(job, new Effort(allowance, stopped))
}

export interface ModelInput {
  problem: Problem
  history: History | null
  chokepoints: number[]
}

export function model({ problem, history, chokepoints }: ModelInput): Expected {
  return modelled(problem, history, chokepoints)
}
