// From a command's INPUT and common flags to an open project with its scope.
import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { Refusal } from '../common/refusal.ts'
import type { NetworkSummary, Scope } from '../service/network/api.ts'
import type { ImportResult } from '../service/sources/api.ts'
import { counted } from '../common/wording.ts'
import type { Call } from './client.ts'
import type { CommonOptions } from './options.ts'
import { warn } from './terminal.ts'

export const INPUT_HELP = 'capture files and folders, or one project'

const SQLITE_MAGIC = 'SQLite format 3\0'

const MAPPING_FLAGS = 'Use --column client=NAME --column server=NAME, or --date-order dmy or mdy.'

const KEEP_ALL: Partial<Scope> = {
  dropExternal: false,
  dropSpecial: false,
  dropDenied: false,
  dropUnanswered: false,
  ipv6Only: false,
  excludedHosts: [],
  excludedPorts: [],
  services: [],
  excludedWindows: [],
  window: { from: null, to: null },
}

function isProject(path: string): boolean {
  if (path.toLowerCase().endsWith('.chokepoint')) return true
  try {
    if (!statSync(path).isFile()) return false
    const start = Buffer.alloc(SQLITE_MAGIC.length)
    const file = openSync(path, 'r')
    readSync(file, start)
    closeSync(file)
    return start.toString('latin1') === SQLITE_MAGIC
  } catch {
    // The import says why the file cannot be read.
    return false
  }
}

export function isRefused({ status }: ImportResult): boolean {
  return status === 'refused' || status === 'needsMapping'
}

/** A refused file is named and makes the command exit non-zero, but does not stop the others. */
export async function importFiles(
  call: Call,
  paths: string[],
  { column, dateOrder }: CommonOptions,
): Promise<ImportResult[]> {
  const mapping = column || dateOrder ? { columns: column ?? {}, dateOrder } : undefined
  const results = await call('sources.import', { paths, mapping })
  const messages = results.flatMap((result) => {
    if (result.status === 'needsMapping') return [`${result.message} ${MAPPING_FLAGS}`]
    if (result.status !== 'imported') return [result.message]
    const { name, warnings } = result.source.receipt
    return warnings.map((warning) => `${name}: ${warning}`)
  })
  const usable = results.some(({ status }) => status === 'imported' || status === 'duplicate')
  if (!usable) throw new Refusal('unreadable', messages.join('\n'))
  messages.forEach(warn)
  if (results.some(isRefused)) process.exitCode = 1
  return results
}

function scopeWithFlags(saved: Scope, options: CommonOptions): Scope {
  const scope = { ...saved, ...(options.keepAll && KEEP_ALL) }
  return {
    ...scope,
    internal: options.internal ?? scope.internal,
    ipv6Only: options.ipv6Only ?? scope.ipv6Only,
    excludedHosts: [...scope.excludedHosts, ...(options.exclude ?? [])],
    services: options.services ?? scope.services,
    period: options.period ?? scope.period,
    window: { from: options.from ?? scope.window.from, to: options.to ?? scope.window.to },
    subnetPrefix4: options.subnetPrefix4 ?? scope.subnetPrefix4,
    subnetPrefix6: options.subnetPrefix6 ?? scope.subnetPrefix6,
    listedSubnets: options.subnet ?? scope.listedSubnets,
  }
}

/** Applies the scope and inventory flags to the open project. */
export async function applyFlags(call: Call, options: CommonOptions): Promise<void> {
  const saved = await call('scope.rules', {})
  const scope = scopeWithFlags(saved, options)
  if (JSON.stringify(scope) !== JSON.stringify(saved)) await call('scope.set', { scope })
  if (!options.inventory) return
  const { warnings } = await call('inventory.import', { path: options.inventory })
  for (const warning of warnings) warn(`${options.inventory}: ${warning}`)
}

/** The network's summary, after warning of anything that the operator would not expect. */
export async function reviewNetwork(call: Call, options: CommonOptions): Promise<NetworkSummary> {
  const summary = await call('network.summary', {})
  if (summary.warning) {
    const remedy = ' Set ranges with --internal CIDR, or turn the scope off with --keep-all.'
    warn(summary.warning + (summary.storedFlows > 0 ? remedy : ''))
  }
  const unmatched = options.inventory ? (await call('inventory.summary', {})).unmatched : 0
  if (unmatched > 0) {
    const { rows } = await call('inventory.rows', { only: 'unmatched', limit: 1 })
    warn(
      `${options.inventory}: no host matches ${counted(unmatched, 'row')}, such as ${rows[0].host}.`,
    )
  }
  return summary
}

/** Opens INPUT. A project is left as it is, flags and all, unless `write` is set. */
export async function openInputs(
  call: Call,
  inputs: string[],
  options: CommonOptions & { write?: boolean },
): Promise<NetworkSummary> {
  const project = inputs.find(isProject)
  if (project && inputs.length > 1) {
    throw new Refusal('invalid', `${project} is a project, so it must be the only input.`)
  }
  if (!project && options.write) {
    throw new Refusal('invalid', 'Saving needs a project as input. Make one with "import".')
  }
  if (project) await call('project.open', { path: project, copy: !options.write })
  else await call('project.createScratch', {})
  // Flags go first, so that a mistake in one shows before a long import.
  await applyFlags(call, options)
  if (!project) await importFiles(call, inputs, options)
  return reviewNetwork(call, options)
}
