// A plan as work: its hosts in order, its phases, and how far it has got.
import { measureAim, aimOf } from '../../engine/analysis/aim.ts'
import { explainChokepoints } from '../../engine/analysis/reasons.ts'
import { findTogether } from '../../engine/analysis/together.ts'
import { linkDegree } from '../../engine/graph.ts'
import { findStops } from '../../engine/metrics/curve.ts'
import { fixedChokepoints, HARDENED, hostCost, roundCost } from '../../engine/problem.ts'
import type { NamedClusters } from '../../network/cluster-names.ts'
import { statusName, type Network } from '../../network/network.ts'
import { roleOf } from '../../network/services.ts'
import type { Work } from '../../project/documents/decisions.ts'
import type { Plan } from '../../project/documents/plan.ts'
import { describeReason } from '../placements/verdict.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { PlanRow, PlanView, Together } from './api.ts'
import { withChoices } from './choices.ts'
import { bestKnown, curveFigure, pathOf } from './path.ts'
import { cutPhases } from './phases.ts'
import { hostsAt, workOn } from './work.ts'

/** A plan on its own network. */
export interface Subject {
  workspace: Workspace
  plan: Plan
  network: Network
  /** Its chokepoints, in the order of work. */
  order: number[]
  clusters: NamedClusters
  work: Map<number, Work>
  /** Every host that is hardened today, whether this plan has it or not. */
  standing: number[]
}

export function subjectOf(known: Omit<Subject, 'work' | 'standing'>): Subject {
  const { workspace, network, plan } = known
  const work = workOn(workspace, network, plan)
  const hardened = fixedChokepoints(network.problem).filter(
    (host) => network.problem.statuses[host] === HARDENED && !work.get(host)?.progress,
  )
  return { ...known, work, standing: [...new Set([...hardened, ...hostsAt(work, 'done')])] }
}

type Checklist = Pick<
  PlanView,
  | 'score'
  | 'withoutBlocked'
  | 'rows'
  | 'phases'
  | 'together'
  | 'path'
  | 'curve'
  | 'stops'
  | 'knee'
  | 'spent'
  | 'remaining'
>

const costOf = (rows: readonly PlanRow[]): number =>
  roundCost(rows.reduce((sum, { cost }) => sum + cost, 0))

export function checklistOf(subject: Subject): Checklist {
  const { workspace, plan, network, order, clusters, work } = subject
  const { request, figures } = plan.placement
  const aim = aimOf(request)
  const problem = withChoices(network, plan)
  const { statuses } = withChoices(network, { ...plan, paid: [] })
  const { points, values } = pathOf(problem, order, {
    aim,
    mean: figures.traversal.mean,
    needed: (all) => cutPhases(all, plan.phaseBudgets),
  })
  const ends = cutPhases(points, plan.phaseBudgets)
  const standing = new Set(subject.standing)
  const free = order.findIndex((host) => problem.statuses[host] !== HARDENED)
  const sets = findTogether(problem, order, { aim, standing: free < 0 ? order.length : free })
  const setOf = new Map(sets.flatMap((places, set) => places.map((place) => [place, set + 1])))
  const scoped = workspace.scoped()

  const rows = explainChokepoints(problem, order, clusters).map((reason, at): PlanRow => {
    const host = network.hosts[reason.host]
    const { name, owner } = workspace.inventory().factsOf(host)
    const today = scoped.resolve(host)
    const record = work.get(reason.host)
    const phase = ends.findIndex((end) => at < end)
    return {
      host,
      name,
      owner,
      role: today === undefined ? '' : roleOf(scoped, today),
      cost: hostCost(problem, reason.host),
      paidEarlier: problem.statuses[reason.host] !== statuses[reason.host],
      status: statusName(statuses[reason.host]),
      crownJewel: problem.crownJewels[reason.host] === 1,
      links: linkDegree(network.graph, reason.host),
      phase: phase + 1,
      together: setOf.get(at) ?? null,
      after: values[at + 1],
      largestAfter: points[at + 1].largestCluster,
      largestWithout: reason.largestWithout,
      reason: describeReason(reason, clusters.nameOf),
      progress: record?.progress ?? (standing.has(reason.host) ? 'done' : 'todo'),
      note: record?.note ?? '',
      due: record?.due ?? plan.phaseDates[phase] ?? null,
      ownDue: record?.due ?? null,
    }
  })

  const phases = ends.map((end, phase) => ({
    chokepoints: end - (ends[phase - 1] ?? 0),
    cost: roundCost(points[end].cost - points[ends[phase - 1] ?? 0].cost),
    largestCluster: points[end].largestCluster,
    after: values[end] as number,
    due: plan.phaseDates[phase] ?? null,
  }))
  const together = sets.map((places): Together => {
    const last = places[places.length - 1]
    const members = places.map((place) => rows[place])
    const hosts = members.map(({ host }) => host)
    return { hosts, cost: costOf(members), before: values[last], after: values[last + 1] }
  })
  const figure = curveFigure(aim)
  const curve = bestKnown(plan, points, figure)
  const stops = aim === 'traversal' ? [] : findStops(curve, figure)
  const spent = costOf(rows.filter(({ progress }) => progress === 'done'))
  const unblocked = order.filter((_, at) => rows[at].progress !== 'blocked')
  return {
    withoutBlocked: unblocked.length < order.length ? measureAim(problem, unblocked, aim) : null,
    score: {
      before: values[0] as number,
      today: measureAim(problem, subject.standing, aim),
      after: values[order.length] as number,
    },
    rows,
    phases,
    together,
    path: points.flatMap(({ cost }, at) =>
      values[at] === null || cost === points[at + 1]?.cost ? [] : { cost, value: values[at] },
    ),
    curve,
    stops: stops.map((stop) => ({ cost: stop.cost, value: stop[figure] as number })),
    knee: stops[0] ?? null,
    spent,
    remaining: roundCost(costOf(rows) - spent),
  }
}
