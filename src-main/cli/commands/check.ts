import type { Command } from 'commander'
import { counted } from '../../common/wording.ts'
import type { Drift, Standing } from '../../service/watch/api.ts'
import { withService, type Call } from '../client.ts'
import { withCommonOptions } from '../options.ts'
import { print, printJson, table } from '../terminal.ts'
import { hostText, openWatch, watchCommand } from '../watching.ts'
import type { WatchInputs, WatchOptions } from '../watching.ts'

/** Apart from 1, so that a scheduled job can tell a failed plan from a failed run. */
export const TARGET_MISSED = 2
const BYPASSES_PRINTED = 20

function standingJson({ hosts, links, figures }: Standing): Record<string, unknown> {
  return { hosts, links, largestCluster: figures.largestCluster, traversal: figures.traversal }
}

function driftJson(drift: Drift): Record<string, unknown> {
  return {
    holds: drift.holds,
    target: drift.target,
    ...standingJson(drift.now),
    planned: standingJson(drift.planned),
    newHosts: drift.newHosts.total,
    vanishedHosts: drift.vanishedHosts.total,
    newLinks: drift.newLinks.total,
    vanishedLinks: drift.vanishedLinks.total,
    vanishedChokepoints: drift.vanishedChokepoints.map(({ host }) => host),
    bypassCount: drift.bypasses.total,
    bypasses: drift.bypasses.rows.map((it) => ({ ...it, ends: it.ends.map(({ host }) => host) })),
  }
}

function driftText(drift: Drift): string[] {
  const column = ({ hosts, links, figures }: Standing): string[] => [
    counted(figures.largestCluster),
    figures.traversal.mean.toFixed(2),
    counted(hosts),
    counted(links),
  ]
  const turnover = (arrived: { total: number }, vanished: { total: number }): string =>
    `${counted(arrived.total)} new, ${counted(vanished.total)} vanished`
  const figures = table([
    ['', 'Largest cluster', 'Mean traversal', 'Hosts', 'Links'],
    ['Planned', ...column(drift.planned)],
    ['Now', ...column(drift.now)],
  ])
  const changes =
    `Hosts: ${turnover(drift.newHosts, drift.vanishedHosts)}. ` +
    `Links: ${turnover(drift.newLinks, drift.vanishedLinks)}.`
  return [drift.headline, '', ...figures, changes, ...bypassText(drift)]
}

function bypassText({ bypasses }: Drift): string[] {
  if (bypasses.total === 0) return []
  const rows = bypasses.rows
    .slice(0, BYPASSES_PRINTED)
    .map(({ ends, joins, ports }) => [
      ...ends.map(hostText),
      joins.map((size) => counted(size)).join(' and '),
      ports.join(', '),
    ])
  return [
    '',
    `New links that join clusters, worst first (${rows.length} of ${counted(bypasses.total)}):`,
    ...table([['From', 'To', 'Joins clusters of', 'Ports'], ...rows]),
  ]
}

async function check(call: Call, inputs: WatchInputs, options: WatchOptions): Promise<void> {
  const drift = await call('watch.drift', await openWatch(call, inputs, options))
  if (options.json) printJson(driftJson(drift))
  else print(...driftText(drift))
  if (!drift.holds) process.exitCode = TARGET_MISSED
}

export function checkCommand(): Command {
  return withCommonOptions(watchCommand('check'))
    .description('score a saved plan on newer traffic; exits with 2 if it misses its target')
    .action((project: string, captures: string[], options: WatchOptions) =>
      withService(options, (call) => check(call, { project, captures }, options)),
    )
}
