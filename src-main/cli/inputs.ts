// From a command's INPUT and common flags to an open project with its scope.
import { closeSync, openSync, readSync, statSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import { Refusal } from '../common/refusal.ts'
import type { NetworkSummary, Scope } from '../service/network/api.ts'
import type { ImportResult } from '../service/sources/api.ts'
import type { Call } from './client.ts'
import { warnIdle } from './flags.ts'
import { importWarnings, withoutHours } from './import-report.ts'
import { importInventory, warnOfUnmatchedRows } from './inventory.ts'
import type { CommonOptions } from './options.ts'
import { warn } from './terminal.ts'

export const INPUT_HELP = 'capture files and folders, or one project'

const SQLITE_MAGIC = 'SQLite format 3\0'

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
  if (paths.length === 0) {
    if (column) warnIdle('--column', 'no capture is read')
    if (dateOrder) warnIdle('--date-order', 'no capture is read')
    return []
  }
  const mapping = column || dateOrder ? { columns: column ?? {}, dateOrder } : undefined
  await call('project.lock', {})
  const results = await call('sources.import', { paths, mapping })
  const messages = importWarnings(results)
  const usable = results.some(({ status }) => status === 'imported' || status === 'duplicate')
  if (!usable) throw new Refusal('unreadable', messages.join('\n'))
  messages.forEach(warn)
  if (column && results.every((it) => it.status === 'imported' && !it.mapped)) {
    warnIdle('--column', 'every file was read without it')
  }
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
  const current = await call('scope.rules', {})
  const changesScope = !isDeepStrictEqual(scopeWithFlags(current, options), current)
  if (changesScope) {
    // Read again under the lock, so that what another program saved meanwhile is kept.
    await call('project.lock', {})
    await call('scope.set', { scope: scopeWithFlags(await call('scope.rules', {}), options) })
  }
  const { costUnit: unit, defaultCost } = options
  if ((unit ?? defaultCost) !== undefined) await call('costs.set', { unit, defaultCost })
  await importInventory(call, options)
}

export async function warnOfOldSources(call: Call): Promise<void> {
  const warning = withoutHours((await call('sources.list', {})).map(({ receipt }) => receipt))
  if (warning) warn(warning)
}

/** Names the scope flags that nothing in the traffic matches. */
export async function reviewFlags(call: Call, options: CommonOptions): Promise<void> {
  const { internal, exclude, subnet, subnetPrefix4, subnetPrefix6, from, to, period } = options
  if ((internal ?? exclude ?? subnet ?? subnetPrefix4 ?? subnetPrefix6) !== undefined) {
    const idle = await call('scope.idle', {})
    const entries = [
      ['--exclude', exclude && idle.excludedHosts],
      ['--internal', internal && idle.internal],
      ['--subnet', subnet && idle.listedSubnets],
    ] as const
    for (const [flag, unmatched = []] of entries) {
      for (const entry of unmatched) warnIdle(`${flag} ${entry}`, 'it matches no host')
    }
    if (subnetPrefix4 !== undefined && idle.subnetPrefix4)
      warnIdle('--subnet-prefix4', 'no host has an IPv4 address')
    if (subnetPrefix6 !== undefined && idle.subnetPrefix6)
      warnIdle('--subnet-prefix6', 'no host has an IPv6 address')
  }
  const timed = Object.entries({ from, to, period }).filter(([, value]) => value !== undefined)
  if (timed.length === 0 || (await call('network.summary', {})).first !== null) return
  for (const [name] of timed) warnIdle(`--${name}`, 'no source gives times')
}

/** The network's summary, after warning of anything that the operator would not expect. */
export async function reviewNetwork(call: Call, options: CommonOptions): Promise<NetworkSummary> {
  const summary = await call('network.summary', {})
  if (summary.warning) {
    const remedy = ' Set ranges with --internal CIDR, or turn the scope off with --keep-all.'
    const rangesMayHelp = summary.hosts === 0 || summary.warning.includes('internal ranges')
    warn(summary.warning + (summary.storedFlows > 0 && rangesMayHelp ? remedy : ''))
  }
  await reviewFlags(call, options)
  if (options.inventory) await warnOfUnmatchedRows(call, options.inventory)
  return summary
}

/** With `write`, changes are saved once the whole command has succeeded. Without, they never are. */
export async function openProject(call: Call, path: string, write = false): Promise<void> {
  await call('project.open', { path, copy: !write, hold: write })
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
  if (project) await openProject(call, project, options.write)
  else await call('project.createScratch', {})
  // Flags go first, so that a mistake in one shows before a long import.
  await applyFlags(call, options)
  await importFiles(call, project ? [] : inputs, options)
  if ((options.from ?? options.to ?? options.period) !== undefined) await warnOfOldSources(call)
  return reviewNetwork(call, options)
}
