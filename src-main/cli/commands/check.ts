import type { Command } from 'commander'
import { AIMS } from '../../common/aims.ts'
import { counted } from '../../common/wording.ts'
import type { Drift, Finding, Standing, Trend } from '../../service/watch/api.ts'
import { withService, type Call } from '../client.ts'
import { withCommonOptions } from '../options.ts'
import { print, printJson, table, warn } from '../terminal.ts'
import { assertChecked, hostText, openWatch, watchCommand } from '../watching.ts'
import type { WatchInputs, WatchOptions } from '../watching.ts'

interface CheckOptions extends WatchOptions {
  strict?: boolean
}

/** Apart from 1, so that a scheduled job can tell a failed plan from a failed run. */
export const TARGET_MISSED = 2
const FINDINGS_PRINTED = 20
const PERIODS_PRINTED = 8

function standingJson({ hosts, links, figures, value }: Standing): Record<string, unknown> {
  const { largestCluster, traversal, exposure, jewelReach } = figures
  return { hosts, links, value, largestCluster, traversal, exposure, jewelReach }
}

function driftJson(drift: Drift): Record<string, unknown> {
  return {
    holds: drift.holds,
    figure: drift.figure,
    target: drift.target,
    cautions: drift.cautions,
    done: drift.done,
    crownJewels: drift.jewels.map(({ host, planned, now }) => ({ host, planned, exposure: now })),
    ...standingJson(drift.now),
    planned: standingJson(drift.planned),
    newHosts: drift.newHosts.total,
    vanishedHosts: drift.vanishedHosts.total,
    newLinks: drift.newLinks.total,
    vanishedLinks: drift.vanishedLinks.total,
    vanishedChokepoints: drift.vanishedChokepoints.map(({ host }) => host),
    lostChokepoints: drift.lostChokepoints.map(({ host }) => host),
    alarms: drift.alarms,
    findingCount: drift.findings.total,
    findings: drift.findings.rows.map(({ from, to, hardenable, ...finding }) => ({
      ...finding,
      from: from.host,
      to: to.host,
      hardenable: hardenable.map(({ host }) => host),
    })),
    bypassCount: drift.bypasses.total,
    bypasses: drift.bypasses.rows.map((it) => ({ ...it, ends: it.ends.map(({ host }) => host) })),
  }
}

function driftText(drift: Drift): string[] {
  const forJewels = drift.figure === 'exposure' || drift.figure === 'jewelReach'
  const { label, left } = AIMS[drift.figure]
  const column = ({ hosts, links, figures, value }: Standing): string[] => [
    ...(forJewels ? [counted(value)] : []),
    counted(figures.largestCluster),
    figures.traversal.mean.toFixed(2),
    counted(hosts),
    counted(links),
  ]
  const turnover = (arrived: { total: number }, vanished: { total: number }): string =>
    `${counted(arrived.total)} new, ${counted(vanished.total)} vanished`
  const figures = table([
    ['', ...(forJewels ? [label] : []), 'Largest cluster', 'Mean traversal', 'Hosts', 'Links'],
    ['Planned', ...column(drift.planned)],
    ['Now', ...column(drift.now)],
  ])
  const changes =
    `Hosts: ${turnover(drift.newHosts, drift.vanishedHosts)}. ` +
    `Links: ${turnover(drift.newLinks, drift.vanishedLinks)}.`
  const { chokepoints, of, value } = drift.done
  const done = `Done so far: ${counted(chokepoints)} of ${counted(of, 'chokepoint')}, leaving ${left(value)}.`
  return [drift.headline, '', ...figures, changes, ...(chokepoints < of ? [done] : [])]
}

function trendText({ figure }: Drift, { period, points }: Trend): string[] {
  if (points.length < 2) return []
  const { label, format } = AIMS[figure]
  const rows = points
    .slice(-PERIODS_PRINTED)
    .map(({ start, partial, plan, done }) => [
      new Date(start).toISOString().slice(0, period === 'hour' ? 16 : 10) +
        (partial ? ' (in part)' : ''),
      format(plan),
      format(done),
    ])
  return [
    '',
    `${label}, in each ${period} alone:`,
    ...table([['From', 'The plan', 'Done so far'], ...rows]),
  ]
}

function findingText({ level, from, to, services, back, harm }: Finding): string[] {
  const [a, b] = [hostText(from), hostText(to)]
  const ways = [
    ...(services.length > 0 ? [`${a} -> ${b}: ${services.join(', ')}`] : []),
    ...(back.length > 0 ? [`${b} -> ${a}: ${back.join(', ')}`] : []),
  ]
  const lines = [...(ways.length > 0 ? ways : [`${a} and ${b}`]), harm]
  return lines.map(
    (line, at) => `${(at === 0 ? level : '').padEnd(9)}${line.replaceAll('\n', ' ')}`,
  )
}

function findingsText({ findings }: Drift): string[] {
  const rows = findings.rows.slice(0, FINDINGS_PRINTED)
  if (rows.length === 0) return []
  return [
    '',
    `Findings, worst first (${rows.length} of ${counted(findings.total)}):`,
    ...rows.flatMap(findingText),
  ]
}

async function check(call: Call, inputs: WatchInputs, options: CheckOptions): Promise<void> {
  const request = await openWatch(call, inputs, options)
  const drift = await call('watch.drift', request)
  // A breach is a breach, however little of the traffic could be read.
  if (drift.state !== 'missed') assertChecked(drift, options)
  if (!drift.holds || (options.strict && drift.tone === 'warn')) process.exitCode = TARGET_MISSED
  drift.cautions.forEach(warn)
  const trend = await call('watch.trend', request)
  const policy = await call('watch.policy', request)
  if (options.json) printJson({ ...driftJson(drift), trend, policy })
  else
    print(
      ...driftText(drift),
      ...(policy ? [policy.summary] : []),
      ...trendText(drift, trend),
      ...findingsText(drift),
    )
}

export function checkCommand(): Command {
  const command = watchCommand('check').option(
    '--strict',
    'exit with 2 on any alarm or caution too',
  )
  return withCommonOptions(command)
    .description('score a saved plan on newer traffic; exits with 2 if it misses its target')
    .action((project: string, captures: string[], options: CheckOptions) =>
      withService(options, (call) => check(call, { project, captures }, options)),
    )
}
