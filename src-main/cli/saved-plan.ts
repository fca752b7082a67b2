// For the commands that work on a plan saved in a project.
import { Command } from 'commander'
import { Refusal } from '../common/refusal.ts'
import type { PlanSummary, PlanView } from '../service/plans/api.ts'
import type { Call } from './client.ts'
import { idleWhen } from './flags.ts'

export interface SavedPlanOptions {
  plan?: string
}

export function savedPlanCommand(name: string): Command {
  return new Command(name)
    .argument('<project>', 'a NAME.chokepoint file')
    .option('--plan <name>', 'which plan (default: the newest)')
}

export interface SaveOptions {
  save?: string
  replace?: boolean
}

export function withSaveOptions(command: Command, description: string): Command {
  idleWhen<SaveOptions>(command, ({ save }) => ({
    replace: save === undefined && 'it needs --save NAME',
  }))
  return command
    .option('--save <name>', description)
    .option('--replace', 'with --save, take the place of the plan of that name')
}

/** Settles the name of a plan just made with `--save`. Gives it, and what to say once it is saved. */
export async function settleName(
  call: Call,
  plan: PlanView,
  { save, replace }: SaveOptions,
): Promise<{ plan: PlanView; said: string[] }> {
  if (save === undefined) return { plan, said: [] }
  const name = save.trim()
  if (plan.name === name) return { plan, said: [`Saved as "${name}".`] }
  if (!replace) {
    const taken = `A plan named "${name}" exists already, so this one is saved as "${plan.name}".`
    return { plan, said: [`${taken} Add --replace to take its place.`] }
  }
  const { id } = await findPlan(call, name)
  return {
    plan: await call('watch.replace', { id, by: plan.id }),
    said: [`Saved as "${name}", in place of the earlier plan of that name.`],
  }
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
