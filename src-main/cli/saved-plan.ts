// For the commands that work on a plan saved in a project.
import { Command } from 'commander'
import { Refusal } from '../common/refusal.ts'
import type { PlanSummary } from '../service/plans/api.ts'
import type { Call } from './client.ts'

export interface SavedPlanOptions {
  plan?: string
}

export function savedPlanCommand(name: string): Command {
  return new Command(name)
    .argument('<project>', 'a NAME.chokepoint file')
    .option('--plan <name>', 'which plan (default: the newest)')
}

/** The plan of that name, or else the newest. */
export async function findPlan(call: Call, name?: string): Promise<PlanSummary> {
  const plans = await call('plans.list', {})
  const plan = plans.findLast((it) => name === undefined || it.name === name)
  if (plan) return plan
  const names = plans.map((it) => `"${it.name}"`).join(', ')
  throw new Refusal(
    'invalid',
    names
      ? `No plan is named "${name}". The project has ${names}.`
      : 'The project has no saved plan. Make one with "plan --save NAME".',
  )
}
