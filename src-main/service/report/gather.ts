// From the open project to the plain data of a plan's report.
import { basename, extname } from 'node:path'
import { Refusal } from '../../common/refusal.ts'
import { listed } from '../../common/wording.ts'
import { linkDegree, neighboursOf } from '../../engine/graph.ts'
import { outcomeOf } from '../../engine/purpose.ts'
import { servicesOf, type Side } from '../../network/services.ts'
import { findSuspects } from '../../network/suspects.ts'
import { ONLY } from '../../project/documents/index.ts'
import type { Named, Report, Rotation, Service } from '../../report/report.ts'
import type { PlanView } from '../plans/api.ts'
import type { Network } from '../../network/network.ts'
import { bestConnected, planView } from '../plans/plan-view.ts'
import { allowListsOf } from '../policy/drafts.ts'
import { policyReport } from '../policy/report.ts'
import { readinessOf } from '../studies/readiness.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { clientsOf } from './clients.ts'
import { scopeFacts } from './scope-facts.ts'

const MOST_PEERS = 10
const MOST_OWNERS_NAMED = 20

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

function reachOf(network: Network, view: PlanView): Report['reach'] {
  if (view.aim === 'largestCluster' || view.aim === 'traversal') {
    return {
      figure: 'largestCluster',
      today: view.largestToday,
      after: view.figures.largestCluster,
    }
  }
  const reachWith = (rows: PlanView['rows']): number =>
    outcomeOf(network.problem, network.findAll(rows.map(({ host }) => host))).jewelReach
  const done = view.rows.filter(({ progress }) => progress === 'done')
  return { figure: 'jewelReach', today: reachWith(done), after: reachWith(view.rows) }
}

/** An owner may be spelled in any case. */
function ownerAmong({ rows }: PlanView, wanted: string): string {
  const owners = [...new Set(rows.map(({ owner }) => owner))]
  const alike = owners.find((owner) => owner.toLowerCase() === wanted.toLowerCase())
  if (alike !== undefined) return owners.includes(wanted) ? wanted : alike
  const known = listed(owners.filter(Boolean).sort(), MOST_OWNERS_NAMED) || 'none'
  throw new Refusal(
    'invalid',
    `No host of this plan has the owner "${wanted}". Its owners: ${known}.`,
  )
}

/** Figures and peers are the plan's own. A plan keeps no flows, so services are today's. */
export function gatherReport(workspace: Workspace, id: string, wantedOwner?: string): Report {
  const view = planView(workspace, id)
  const owner = wantedOwner === undefined ? null : ownerAmong(view, wantedOwner)
  const rows = view.rows.map((row, at) => ({ ...row, order: at + 1 }))
  const wanted = rows.filter((row) => owner === null || row.owner === owner)
  const allowLists = allowListsOf(workspace, id, wanted)
  const sets = Map.groupBy(rows, ({ together }) => together)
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
    approved: view.approved,
    history: view.history,
    owner,
    hosts: view.hosts,
    links: view.links,
    before: view.before,
    figures: view.figures,
    verdict: view.verdict,
    lowerBound: view.lowerBound,
    aim: view.aim,
    score: view.score,
    reach: reachOf(network, view),
    forecast: view.forecast,
    costUnit: view.costUnit,
    spent: view.spent,
    remaining: view.remaining,
    assumedCosts: view.assumedCosts,
    path: view.path,
    stops: view.stops,
    curve: view.curve,
    knee: view.knee,
    scanWarning: readinessOf(scoped).notice,
    unreviewed: findSuspects(scoped),
    policy: owner === null ? policyReport(workspace, id) : null,
    chokepoints: wanted.map((row, at) => ({
      ...row,
      serves: servicesToday(row.host, 'serves'),
      uses: servicesToday(row.host, 'uses'),
      peers: peersOf(workspace, network, row.host),
      ...clientsOf(workspace, allowLists[at].allowances),
    })),
    phases: view.phases,
    together: view.together.map(({ after }, at) => ({
      after,
      orders: (sets.get(at + 1) ?? []).map(({ order }) => order),
    })),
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
