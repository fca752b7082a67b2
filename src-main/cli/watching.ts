// What `check` and `repair` share: a saved plan, and the traffic to hold it against.
import type { Command } from 'commander'
import type { InputOf } from '../service/api.ts'
import type { HostLabel } from '../service/network/api.ts'
import { Refusal } from '../common/refusal.ts'
import type { Call } from './client.ts'
import { applyFlags, importFiles, isRefused, openProject } from './inputs.ts'
import { whole, type CommonOptions } from './options.ts'
import { findPlan, savedPlanCommand, type SavedPlanOptions } from './saved-plan.ts'

export interface WatchOptions extends CommonOptions, SavedPlanOptions {
  maxCluster?: number
  newerOnly?: boolean
}

export interface WatchInputs {
  project: string
  captures: string[]
}

export function watchCommand(name: string): Command {
  return savedPlanCommand(name)
    .argument('[capture...]', 'newer files and folders, read beside those in the project')
    .option('--newer-only', 'leave out the sources that the plan was made on')
    .option('--max-cluster <n>', "the target (default: the plan's own)", whole())
}

/** The project is left as it is, captures and flags included, unless `write` is set. */
export async function openWatch(
  call: Call,
  { project, captures }: WatchInputs,
  { from, to, ...options }: WatchOptions & { write?: boolean },
): Promise<InputOf<'watch.drift'>> {
  await openProject(call, project, options.write)
  const { id, name } = await findPlan(call, options.plan)
  await applyFlags(call, options)
  const results = await importFiles(call, captures, options)
  if (results.some(isRefused)) {
    throw new Refusal('unreadable', 'The plan was not checked, because a capture was refused.')
  }

  const planned = new Set((await call('plan.get', { id })).sources.map(({ sha256 }) => sha256))
  const newer = (await call('sources.list', {})).filter((it) => !planned.has(it.receipt.sha256))
  if (options.newerOnly && newer.length === 0) {
    throw new Refusal('invalid', `No source has been added since the plan "${name}" was made.`)
  }
  const windowGiven = from !== undefined || to !== undefined
  return {
    planId: id,
    maxCluster: options.maxCluster,
    watched: {
      sources: options.newerOnly ? newer.map((source) => source.id) : null,
      window: windowGiven ? { from: from ?? null, to: to ?? null } : null,
    },
  }
}

export function hostText({ host, name }: HostLabel): string {
  return name && name !== host ? `${name} (${host})` : host
}
