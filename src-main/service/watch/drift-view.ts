// What has changed under a plan, in the operator's terms.
import { measureAim } from '../../engine/analysis/aim.ts'
import type { BypassLink } from '../../engine/watch/drift.ts'
import { shownMean } from '../../engine/watch/target.ts'
import { PROTOCOL_NAMES, serviceName } from '../../network/services.ts'
import type { HostLabel } from '../network/api.ts'
import { measurePlacement } from '../placements/place.ts'
import { fullFigures, valueIn } from '../plans/approved.ts'
import type { Page } from '../runtime/operation.ts'
import type { Bypass, Drift, JewelChange } from './api.ts'
import { changesUnder } from './changes.ts'
import { weighEvidence } from './evidence.ts'
import { describeFinding, flowsOn, rankFindings } from './findings.ts'
import { missedTarget, verdictOf } from './verdict.ts'
import type { Watch } from './watch.ts'

const MOST_ROWS = 1000
const MOST_PORTS = 5

export async function driftView(watch: Watch): Promise<Drift> {
  const { workspace, plan, planned, network, chokepoints, done } = watch
  const { figure, limit } = watch.target
  const { figures } = await measurePlacement(network, chokepoints)
  const then = fullFigures(workspace, workspace.plan(plan.id))
  const missed = missedTarget(watch, figures) !== undefined
  const changes = changesUnder(watch)
  const findings = rankFindings(watch, changes, missed)
  const evidence = weighEvidence(watch, missed)
  const alarms = findings.filter(({ level }) => level === 'alarm').length
  const verdict = verdictOf(watch, {
    figures,
    evidence,
    alarms,
    hasNewHosts: changes.newHosts.length > 0,
    hasChanged: changes.newLinks.length + watch.newer().length > 0 || findings.length > 0,
  })

  const labelNow = (host: number): HostLabel => workspace.label(network.hosts[host])
  const labelThen = (host: number): HostLabel => workspace.label(planned.network.hosts[host])
  const rise = ({ planned, now }: JewelChange): number => (now ?? 0) - (planned ?? 0)
  const { hostCount, linkCount } = network.graph
  return {
    ...verdict,
    figure,
    target: limit,
    holds: verdict.state === 'holds',
    planned: { hosts: plan.hosts, links: plan.links, figures: then, value: valueIn(then, figure) },
    now: { hosts: hostCount, links: linkCount, figures, value: valueIn(figures, figure) },
    done: {
      chokepoints: done.length,
      of: chokepoints.length,
      value: shownMean(measureAim(network.problem, done, figure)),
    },
    jewels: watch
      .jewels()
      .map(({ host, name, planned, now }) => ({ host, name, planned, now }))
      .sort((a, b) => rise(b) - rise(a))
      .slice(0, MOST_ROWS),
    silent: evidence.silent,
    newHosts: firstRows(changes.newHosts, labelNow),
    vanishedHosts: firstRows(changes.vanishedHosts, labelThen),
    vanishedChokepoints: planned.chokepoints
      .filter((host) => watch.successorOf(host) === undefined)
      .map(labelThen),
    lostChokepoints: watch.lost.map(({ host }) => labelNow(host)),
    newLinks: firstLinks(changes.newLinks, labelNow),
    vanishedLinks: firstLinks(changes.vanishedLinks, labelThen),
    bypasses: firstRows(changes.bypasses, (link) => describeBypass(watch, link)),
    findings: firstRows(findings, (finding) => describeFinding(watch, finding)),
    alarms,
  }
}

function firstRows<Item, Row>(items: readonly Item[], toRow: (item: Item) => Row): Page<Row> {
  return { total: items.length, rows: items.slice(0, MOST_ROWS).map((item) => toRow(item)) }
}

function firstLinks(
  ends: readonly number[],
  label: (host: number) => HostLabel,
): Page<[HostLabel, HostLabel]> {
  const rows: [HostLabel, HostLabel][] = []
  for (let at = 0; at < ends.length && rows.length < MOST_ROWS; at += 2) {
    rows.push([label(ends[at]), label(ends[at + 1])])
  }
  return { total: ends.length / 2, rows }
}

function describeBypass(watch: Watch, link: BypassLink): Bypass {
  const { scoped, workspace, network } = watch
  const { client, protocol, port, first } = scoped.traffic
  const flows = flowsOn(watch, link.ends)
  const [earliest] = flows
  const ports = flows
    .filter((flow) => port[flow] > 0)
    .map((flow) => {
      const number = `${port[flow]}/${PROTOCOL_NAMES[protocol[flow]]}`
      return serviceName(port[flow]) ? `${serviceName(port[flow])} (${number})` : number
    })
  const [from, to] = scoped.hostOf[client[earliest]] === link.ends[0] ? [0, 1] : [1, 0]
  return {
    ends: [
      workspace.label(network.hosts[link.ends[from]]),
      workspace.label(network.hosts[link.ends[to]]),
    ],
    joins: [link.joins[from], link.joins[to]],
    clusterNow: link.clusterNow,
    ports: [...new Set(ports)].slice(0, MOST_PORTS),
    firstSeen: Number.isNaN(first[earliest]) ? null : first[earliest],
  }
}
