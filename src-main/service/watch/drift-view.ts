// What has changed under a plan, in the operator's terms.
import { rowOf } from '../../engine/kernels/rows.ts'
import { findBypasses, findDifferences, VANISHED } from '../../engine/watch/drift.ts'
import type { BypassLink } from '../../engine/watch/drift.ts'
import { counted } from '../../common/wording.ts'
import type { HostLabel } from '../network/api.ts'
import type { Page } from '../runtime/operation.ts'
import type { Bypass, Drift } from './api.ts'
import { PROTOCOL_NAMES, serviceName } from '../../network/services.ts'
import { measurePlacement } from '../placements/place.ts'
import type { Watch } from './watch.ts'

const MOST_ROWS = 1000
const MOST_PORTS = 5

export async function driftView(watch: Watch): Promise<Drift> {
  const { workspace, plan, network, chokepoints, target } = watch
  const planned = workspace.savedNetwork(plan.fingerprint)
  const successors = Int32Array.from(
    planned.hosts,
    (host) => watch.scoped.resolve(host) ?? VANISHED,
  )
  const changes = findDifferences({ before: planned.graph, after: network.graph, successors })
  const bypasses = findBypasses(network.graph, changes, chokepoints)
  const { figures } = await measurePlacement(network, chokepoints)
  const holds = figures.largestCluster <= target
  const reach = counted(figures.largestCluster, 'host')
  const labelNow = (host: number): HostLabel => workspace.label(network.hosts[host])
  const labelThen = (host: number): HostLabel => workspace.label(planned.hosts[host])
  return {
    target,
    holds,
    headline: holds
      ? `The plan holds: an intruder can reach at most ${reach} unchallenged, within its target of ${counted(target)}.`
      : `The plan no longer holds: an intruder can reach ${reach} unchallenged, over its target of ${counted(target)}.`,
    planned: { hosts: plan.hosts, links: plan.links, figures: plan.placement.figures },
    now: { hosts: network.graph.hostCount, links: network.graph.linkCount, figures },
    newHosts: firstRows(changes.newHosts, labelNow),
    vanishedHosts: firstRows(changes.vanishedHosts, labelThen),
    vanishedChokepoints: plan.placement.chokepoints
      .filter((host) => watch.scoped.resolve(host) === undefined)
      .map((host) => workspace.label(host)),
    newLinks: firstLinks(changes.newLinks, labelNow),
    vanishedLinks: firstLinks(changes.vanishedLinks, labelThen),
    bypasses: firstRows(bypasses, (link) => describeBypass(watch, link)),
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

function describeBypass({ scoped, workspace, network }: Watch, link: BypassLink): Bypass {
  const { client, server, protocol, port, first } = scoped.traffic
  const flowsFrom = (from: number, to: number): number[] =>
    [...rowOf(scoped.flowsStarted(), from)].filter((flow) => scoped.hostOf[server[flow]] === to)
  const [a, b] = link.ends
  const timeOf = (flow: number): number => (Number.isNaN(first[flow]) ? Infinity : first[flow])
  const flows = [...flowsFrom(a, b), ...flowsFrom(b, a)].sort((x, y) => timeOf(x) - timeOf(y) || 0)
  const [earliest] = flows

  const ports = flows
    .filter((flow) => port[flow] > 0)
    .map((flow) => {
      const number = `${port[flow]}/${PROTOCOL_NAMES[protocol[flow]]}`
      return serviceName(port[flow]) ? `${serviceName(port[flow])} (${number})` : number
    })
  const [from, to] = scoped.hostOf[client[earliest]] === a ? [0, 1] : [1, 0]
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
