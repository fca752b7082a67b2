// A saved plan, with everything that the screens and the report say about it.
import { crownJewelExposure } from '../../engine/analysis/reach.ts'
import { explainChokepoints } from '../../engine/analysis/reasons.ts'
import { findClusters } from '../../engine/clusters.ts'
import { linkDegree, maskOf } from '../../engine/graph.ts'
import { groupItems, rowOf } from '../../engine/kernels/rows.ts'
import { findKnee, prefixCurve } from '../../engine/metrics/curve.ts'
import { hostCost } from '../../engine/problem.ts'
import { figureOf, judge } from '../../engine/purpose.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { HostLabel } from '../network/api.ts'
import type { ExposedCluster, PlanRow, PlanSummary, PlanView } from './api.ts'
import { statusName, type Network } from '../../network/network.ts'
import { roleOf } from '../../network/services.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { withChoices } from './choices.ts'
import { cutPhases } from './phases.ts'
import { describeReason, placementLabel, verdictOf } from '../placements/verdict.ts'

const EXPOSED_CLUSTERS = 10
const EXAMPLES_PER_CLUSTER = 5

export function planSummary(workspace: Workspace, plan: Plan): PlanSummary {
  const { id, name, createdAt, hosts, links, edited, placement } = plan
  return {
    id,
    name,
    createdAt,
    request: placement.request,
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
  const { placement, notes, version, scope, sources, phaseBudgets, rotation } = plan
  const { network, chokepoints } = workspace.placement({ kind: 'plan', id })
  return {
    ...planSummary(workspace, plan),
    notes,
    version,
    scope,
    sources,
    before: network.before(),
    verdict: verdictOf(placement, network),
    lowerBound: placement.lowerBound,
    exposureBound: placement.lowerBound === null ? null : (placement.exposureBound ?? null),
    missesGoal: !judge(placement.request, placement.figures).meetsGoal,
    curve: placement.curve,
    knee: findKnee(placement.curve, figureOf(placement.request)),
    ...checklist(workspace, plan, network, chokepoints),
    phaseBudgets,
    required: plan.required.map((host) => workspace.label(host)),
    excluded: plan.excluded.map((host) => workspace.label(host)),
    exposed: exposedClusters(workspace, network, chokepoints),
    crownJewels: exposedJewels(workspace, network, chokepoints),
    rotation,
  }
}

function checklist(
  workspace: Workspace,
  plan: Plan,
  network: Network,
  chokepoints: number[],
): Pick<PlanView, 'rows' | 'phases'> {
  const problem = withChoices(network, plan)
  const prefixes = prefixCurve(problem, chokepoints)
  const phases = cutPhases(prefixes, plan.phaseBudgets)
  const phaseOf = phases.flatMap((phase, at) => Array<number>(phase.chokepoints).fill(at + 1))
  const tracking = new Map(plan.tracking.map((entry) => [entry.host, entry]))
  const scoped = workspace.scoped()

  const rows = explainChokepoints(problem, chokepoints).map((reason, at): PlanRow => {
    const host = network.hosts[reason.host]
    const { name, owner } = workspace.inventory().factsOf(host)
    const today = scoped.resolve(host)
    return {
      host,
      name,
      owner,
      role: today === undefined ? '' : roleOf(scoped, today),
      cost: hostCost(problem, reason.host),
      status: statusName(problem.statuses[reason.host]),
      crownJewel: problem.crownJewels[reason.host] === 1,
      links: linkDegree(network.graph, reason.host),
      phase: phaseOf[at],
      largestAfter: prefixes[at + 1].largestCluster,
      largestWithout: reason.largestWithout,
      reason: describeReason(reason),
      progress:
        tracking.get(host)?.progress ??
        (statusName(problem.statuses[reason.host]) === 'hardened' ? 'done' : 'todo'),
      note: tracking.get(host)?.note ?? '',
    }
  })
  return { rows, phases }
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

function exposedClusters(
  workspace: Workspace,
  network: Network,
  chokepoints: number[],
): ExposedCluster[] {
  const { graph, problem } = network
  const { clusterOf, sizes } = findClusters(graph, maskOf(graph, chokepoints))
  const members = groupItems(sizes.length, graph.hostCount, (host) => clusterOf[host])
  const smallestShown = Math.max(1, sizes.toSorted().at(-EXPOSED_CLUSTERS) ?? 1)
  return Array.from(sizes.keys())
    .filter((cluster) => sizes[cluster] >= smallestShown)
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, EXPOSED_CLUSTERS)
    .map((cluster) => ({
      size: sizes[cluster],
      crownJewels: rowOf(members, cluster).filter((host) => problem.crownJewels[host]).length,
      examples: bestConnected(workspace, network, rowOf(members, cluster), EXAMPLES_PER_CLUSTER),
    }))
}

function exposedJewels(
  workspace: Workspace,
  { problem, hosts }: Network,
  chokepoints: number[],
): PlanView['crownJewels'] {
  if (!problem.crownJewels.includes(1)) return []
  const before = new Map(crownJewelExposure(problem, []).map((it) => [it.host, it.exposure]))
  const chosen = new Set(chokepoints)
  return crownJewelExposure(problem, chokepoints)
    .sort((a, b) => b.exposure - a.exposure)
    .map(({ host, exposure }) => ({
      ...workspace.label(hosts[host]),
      before: before.get(host) ?? 0,
      exposure,
      chokepoint: chosen.has(host),
    }))
}
