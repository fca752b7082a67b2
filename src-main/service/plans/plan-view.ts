// A saved plan, with everything that the screens and the report say about it.
import { aimOf } from '../../engine/analysis/aim.ts'
import { crownJewelExposure } from '../../engine/analysis/reach.ts'
import { largestCluster } from '../../engine/clusters.ts'
import { linkDegree } from '../../engine/graph.ts'
import { judge } from '../../engine/purpose.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { HostLabel } from '../network/api.ts'
import type { ExposedCluster, PlanSummary, PlanView } from './api.ts'
import type { Network } from '../../network/network.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { namedClusters } from '../map/names.ts'
import { placementLabel, verdictOf } from '../placements/verdict.ts'
import { approvedView, fullFigures } from './approved.ts'
import { checklistOf, subjectOf, type Subject } from './checklist.ts'
import { costsOf } from './costs.ts'
import { hostsAt } from './work.ts'
import { orderOf } from './work-order.ts'

const EXPOSED_CLUSTERS = 10
const EXAMPLES_PER_CLUSTER = 5

export function planSummary(workspace: Workspace, plan: Plan): PlanSummary {
  const { id, name, createdAt, hosts, links, edited } = plan
  const placement = { ...plan.placement, figures: fullFigures(workspace, plan) }
  return {
    id,
    name,
    createdAt,
    request: placement.request,
    aim: aimOf(placement.request),
    methodLabel: placementLabel(placement),
    hosts,
    links,
    figures: placement.figures,
    forecast: placement.forecast,
    stale: workspace.isStale(plan.fingerprint),
    edited,
  }
}

export function planView(workspace: Workspace, id: string): PlanView {
  const plan = workspace.plan(id)
  const { notes, version, scope, sources, phaseBudgets, phaseDates, rotation } = plan
  const summary = planSummary(workspace, plan)
  const placement = { ...plan.placement, figures: summary.figures }
  const network = workspace.savedNetwork(plan.fingerprint)
  const order = orderOf(plan).map((host) => network.numberOf(host))
  const clusters = namedClusters(workspace, { network, chokepoints: order })
  const subject = subjectOf({ workspace, plan, network, order, clusters })
  const unit = workspace.costUnit()
  const assumed = summary.stale ? plan.assumedCosts : costsOf(workspace).assumed
  return {
    ...summary,
    notes,
    version,
    scope,
    sources,
    before: network.before(),
    largestToday: largestCluster(network.graph, subject.standing),
    costUnit: unit,
    assumedCosts: assumed,
    verdict: verdictOf(placement, network, { unit, assumed }),
    lowerBound: placement.lowerBound,
    exposureBound: placement.lowerBound === null ? null : (placement.exposureBound ?? null),
    missesGoal: !judge(placement.request, placement.figures).meetsGoal,
    picked: placement.chokepoints,
    ...checklistOf(subject),
    phaseBudgets,
    phaseDates,
    required: plan.required.map((host) => workspace.label(host)),
    excluded: plan.excluded.map((host) => workspace.label(host)),
    blocked: hostsAt(subject.work, 'blocked')
      .filter((host) => !order.includes(host))
      .map((host) => workspace.label(network.hosts[host])),
    exposed: exposedClusters(subject),
    crownJewels: exposedJewels(subject),
    rotation,
    approved: approvedView(workspace, plan),
    history: plan.history,
  }
}

/** The best connected of `hosts`, labelled. */
export function bestConnected(
  workspace: Workspace,
  network: Network,
  hosts: Iterable<number>,
  most: number,
): (HostLabel & { links: number })[] {
  const degreeOf = (host: number): number => linkDegree(network.graph, host)
  const all = Int32Array.from(hosts)
  const fewest = all.map(degreeOf).sort().at(-most) ?? 0
  return Array.from(all.filter((host) => degreeOf(host) >= fewest))
    .sort((a, b) => degreeOf(b) - degreeOf(a))
    .slice(0, most)
    .map((host) => ({ ...workspace.label(network.hosts[host]), links: degreeOf(host) }))
}

function exposedClusters({ workspace, network, clusters }: Subject): ExposedCluster[] {
  const { problem } = network
  const { sizes, hostsOf, nameOf } = clusters
  const smallestShown = Math.max(1, sizes.toSorted().at(-EXPOSED_CLUSTERS) ?? 1)
  return Array.from(sizes.keys())
    .filter((cluster) => sizes[cluster] >= smallestShown)
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, EXPOSED_CLUSTERS)
    .map((cluster) => ({
      name: nameOf(cluster),
      size: sizes[cluster],
      crownJewels: hostsOf(cluster).filter((host) => problem.crownJewels[host]).length,
      examples: bestConnected(workspace, network, hostsOf(cluster), EXAMPLES_PER_CLUSTER),
    }))
}

function exposedJewels({ workspace, network, order, standing }: Subject): PlanView['crownJewels'] {
  const { problem, hosts } = network
  if (!problem.crownJewels.includes(1)) return []
  const [before, today] = [crownJewelExposure(problem, []), crownJewelExposure(problem, standing)]
  const chosen = new Set(order)
  return crownJewelExposure(problem, order)
    .map(({ host, exposure }, at) => ({
      ...workspace.label(hosts[host]),
      before: before[at].exposure,
      today: today[at].exposure,
      exposure,
      chokepoint: chosen.has(host),
    }))
    .sort((a, b) => b.exposure - a.exposure)
}
