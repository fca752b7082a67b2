// Hosts whose many links may not be paths for an intruder. These are hints, never applied alone.
import { ANSWERED, UNPROVEN } from '../capture/flow-table.ts'
import { linkDegree } from '../engine/graph.ts'
import { groupItems, rowOf, type Rows } from '../engine/kernels/rows.ts'
import { counted, listed, percent } from '../common/wording.ts'
import type { ScopedNetwork } from './scoped-network.ts'
import type { Suspect } from './types.ts'

const FEWEST_TARGETS = 15
const SCANNED_PORTS = 100
/** SNMP, IPMI, Munin, NRPE, Checkmk, the Prometheus exporters, Zabbix and NSClient. */
const POLLED_PORTS = new Set([161, 623, 4949, 5666, 6556, 9100, 9182, 10050, 12489])
/** Port 9100 is also raw printing, so a host that takes print jobs is no monitor for using it. */
const PRINT_SERVER_PORTS = new Set([445, 515, 631])
const NAT = { timesTypicalRecords: 20, ports: 5, targets: 8 }

/** What one host does as a client, in scope or not. */
interface Behaviour {
  flows: number
  failed: number
  records: number
  targets: Set<number>
  ports: Set<number>
  polled: Set<number>
  polledPorts: Set<number>
}

function observe(scoped: ScopedNetwork, host: number, flows: Int32Array): Behaviour {
  const { server, port, outcome, records } = scoped.traffic
  const served = rowOf(scoped.flowsServed(), host)
  const prints = served.some((flow) => PRINT_SERVER_PORTS.has(port[flow])) && served.length > 3
  const seen: Behaviour = {
    flows: flows.length,
    failed: 0,
    records: 0,
    targets: new Set(),
    ports: new Set(),
    polled: new Set(),
    polledPorts: new Set(),
  }
  for (const flow of flows) {
    seen.targets.add(server[flow])
    seen.ports.add(port[flow])
    seen.records += records[flow]
    if (!(outcome[flow] & (ANSWERED | UNPROVEN))) seen.failed++
    if (POLLED_PORTS.has(port[flow]) && !(prints && port[flow] === 9100)) {
      seen.polled.add(server[flow])
      seen.polledPorts.add(port[flow])
    }
  }
  return seen
}

type Finding = Pick<Suspect, 'kind' | 'evidence'>

function asScanner({ targets, ports, flows, failed }: Behaviour): Finding | null {
  const sweeps = targets.size >= FEWEST_TARGETS && failed * 3 >= flows
  if (!sweeps && ports.size < SCANNED_PORTS) return null
  const tried = `Tried ${counted(ports.size, 'port')} on ${counted(targets.size, 'host')}`
  const unanswered = `, and ${percent(failed / flows)} of its flows got no answer`
  return { kind: 'scanner', evidence: `${tried}${failed ? unanswered : ''}.` }
}

function asMonitor({ polled, polledPorts, targets }: Behaviour): Finding | null {
  if (polled.size < FEWEST_TARGETS || polled.size * 2 < targets.size) return null
  const ports = listed([...polledPorts].map(String))
  return {
    kind: 'monitor',
    evidence: `Polls ${counted(polled.size, 'host')} on monitoring ports (${ports}).`,
  }
}

function asNat({ records, ports, targets }: Behaviour, typicalRecords: number): Finding | null {
  const times = Math.floor(records / typicalRecords)
  if (times < NAT.timesTypicalRecords || ports.size < NAT.ports || targets.size < NAT.targets) {
    return null
  }
  return {
    kind: 'nat',
    evidence:
      `Starts ${counted(times)} times the traffic of a typical client, to ` +
      `${counted(ports.size, 'service')}, and serves almost none: it may stand for many hosts.`,
  }
}

function medianRecords({ traffic, network }: ScopedNetwork, started: Rows): number {
  const totals = Float64Array.from(network.hosts, (_, host) =>
    rowOf(started, host).reduce((sum, flow) => sum + traffic.records[flow], 0),
  )
  const active = totals.filter((total) => total > 0).sort()
  return active[active.length >> 1] ?? 1
}

export function findSuspects(scoped: ScopedNetwork): Suspect[] {
  const { traffic, network, hostOf, inventory } = scoped
  const started = groupItems(network.hosts.length, traffic.count, (flow) =>
    traffic.port[flow] === 0 ? -1 : hostOf[traffic.client[flow]],
  )
  const typicalRecords = medianRecords(scoped, started)
  const kept = new Set(scoped.scope.keptSuspects)

  const suspects: Suspect[] = []
  network.hosts.forEach((host, number) => {
    if (rowOf(started, number).length < NAT.targets || kept.has(host)) return
    const behaviour = observe(scoped, number, rowOf(started, number))
    const onlyClient =
      rowOf(scoped.flowsServed(), number).length * 4 <= rowOf(started, number).length
    const finding =
      asScanner(behaviour) ??
      asMonitor(behaviour) ??
      (onlyClient ? asNat(behaviour, typicalRecords) : null)
    if (!finding) return
    const { name } = inventory.factsOf(host)
    suspects.push({ host, name, ...finding, links: linkDegree(network.graph, number) })
  })
  return suspects.sort((a, b) => b.links - a.links)
}
