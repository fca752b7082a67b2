// From the open project to the plain data of a plan's report.
import { basename, extname } from 'node:path'
import { linkDegree, neighboursOf } from '../../engine/graph.ts'
import { servicesOf, type Side } from '../../network/services.ts'
import { ONLY } from '../../project/documents/index.ts'
import type { Named, Report, Rotation, Service } from '../../report/report.ts'
import type { PlanView } from '../plans/api.ts'
import type { Network } from '../../network/network.ts'
import { bestConnected, planView } from '../plans/plan-view.ts'
import { readinessOf } from '../studies/readiness.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { scopeFacts } from './scope-facts.ts'

const MOST_PEERS = 10

function peersOf(workspace: Workspace, network: Network, host: string): Named[] {
  const number = network.numberOf(host)
  const peers = neighboursOf(network.graph, number).subarray(0, linkDegree(network.graph, number))
  return bestConnected(workspace, network, peers, MOST_PEERS)
}

function namedRotation(workspace: Workspace, { rotation }: PlanView): Rotation | null {
  if (!rotation) return null
  const named = (hosts: string[]): Named[] => hosts.map((host) => workspace.label(host))
  return {
    ...rotation,
    periods: rotation.periods.map((period) => ({
      ...period,
      chokepoints: named(period.chokepoints),
      added: named(period.added),
      removed: named(period.removed),
    })),
    immovable: named(rotation.immovable),
  }
}

/** Figures and peers are the plan's own. A plan keeps no flows, so services are today's. */
export function gatherReport(workspace: Workspace, id: string): Report {
  const view = planView(workspace, id)
  const { fingerprint, placement } = workspace.plan(id)
  const network = workspace.savedNetwork(fingerprint)
  const scoped = workspace.scoped()
  const { path } = workspace.file
  const servicesToday = (host: string, side: Side): Service[] => {
    const number = workspace.resolve(host)
    const services = number === undefined ? [] : servicesOf(scoped, number, side)
    return services.map(({ clients, ...service }) => ({ ...service, hosts: clients }))
  }
  return {
    project: basename(path, extname(path)),
    name: view.name,
    notes: view.notes,
    createdAt: view.createdAt,
    version: view.version,
    example: workspace.documents('about').get(ONLY)?.example ?? false,
    stale: view.stale,
    edited: view.edited,
    missesGoal: view.missesGoal,
    hosts: view.hosts,
    links: view.links,
    before: view.before,
    figures: view.figures,
    verdict: view.verdict,
    lowerBound: view.lowerBound,
    curve: view.curve,
    knee: view.knee,
    scanWarning: readinessOf(scoped).notice,
    chokepoints: view.rows.map((row) => ({
      ...row,
      serves: servicesToday(row.host, 'serves'),
      uses: servicesToday(row.host, 'uses'),
      peers: peersOf(workspace, network, row.host),
    })),
    phases: view.phases,
    exposed: view.exposed,
    crownJewels: view.crownJewels,
    rotation: namedRotation(workspace, view),
    methodLabel: view.methodLabel,
    request: placement.foundBy === null ? null : view.request,
    required: view.required,
    excluded: view.excluded,
    scope: scopeFacts(view.scope),
    window: view.scope.window,
    sources: view.sources,
  }
}
