// The target that a plan is held to. It stays until the operator changes it, and each change is recorded.
import { isDeepStrictEqual } from 'node:util'
import { counted } from '../../common/wording.ts'
import type { Aim } from '../../engine/analysis/aim.ts'
import { outcomeOf } from '../../engine/purpose.ts'
import { meets, shownMean, targetOf, type Target } from '../../engine/watch/target.ts'
import type { Network } from '../../network/network.ts'
import type { Figures } from '../../project/documents/placement.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { Approved } from './api.ts'

const MOST_EVENTS = 200

export function describeTarget({ figure, limit }: Target): string {
  if (figure === 'traversal') return `a mean traversal of at least ${counted(limit)}`
  const hosts = counted(limit, 'host')
  if (figure === 'largestCluster') return `a largest cluster of at most ${hosts}`
  return figure === 'exposure'
    ? `a jewel exposure of at most ${counted(limit)}`
    : `at most ${hosts} in reach of a crown jewel`
}

/** A figure that was not measured is NaN, which meets no target. */
export function valueIn(figures: Figures, figure: Aim): number {
  return figure === 'traversal' ? shownMean(figures.traversal.mean) : (figures[figure] ?? NaN)
}

/** A plan of format 1 was saved without the crown jewels' figures. */
export function fullFigures(workspace: Workspace, { placement, fingerprint }: Plan): Figures {
  if (placement.figures.exposure !== undefined) return placement.figures
  const network = workspace.savedNetwork(fingerprint)
  const { exposure, jewelReach } = outcomeOf(
    network.problem,
    network.findAll(placement.chokepoints),
  )
  return { ...placement.figures, exposure, jewelReach }
}

function impliedTarget(workspace: Workspace, plan: Plan, { problem }: Network): Target {
  const figures = fullFigures(workspace, plan)
  const outcome = { ...figures, mean: figures.traversal.mean }
  return targetOf(plan.placement.request, outcome, problem.crownJewels.includes(1))
}

/** A plan of format 1 has none stored, and is held to its own figures. */
export function approvedTarget(workspace: Workspace, plan: Plan): Target {
  return plan.approved ?? impliedTarget(workspace, plan, workspace.savedNetwork(plan.fingerprint))
}

export function approvedView(workspace: Workspace, plan: Plan): Approved {
  const target = approvedTarget(workspace, plan)
  const value = valueIn(fullFigures(workspace, plan), target.figure)
  return { ...target, value, met: meets(target, value), text: describeTarget(target) }
}

export function recording(
  { history }: Pick<Plan, 'history'>,
  kind: Plan['history'][number]['kind'],
  text: string,
): Pick<Plan, 'history'> {
  return { history: [...history, { at: Date.now(), kind, text }].slice(-MOST_EVENTS) }
}

/** The fields that hold `plan` to `approved` in place of `earlier`. */
export function retarget(
  plan: Pick<Plan, 'history'>,
  { earlier, approved, reason }: { earlier: Target; approved: Target; reason?: string },
): Pick<Plan, 'approved' | 'history'> {
  if (isDeepStrictEqual(earlier, approved)) return { approved, history: plan.history }
  const to = approved.figure === earlier.figure ? counted(approved.limit) : describeTarget(approved)
  const text = `Target changed from ${describeTarget(earlier)} to ${to}${reason ? `: ${reason}` : '.'}`
  return { approved, ...recording(plan, 'target', text) }
}

/** Another method on the same network is drafting too, unless it would excuse a miss. */
function asksAnew(workspace: Workspace, plan: Plan, before: Plan): boolean {
  const [now, then] = [plan.placement.request, before.placement.request]
  if (!isDeepStrictEqual(now.goal, then.goal) || now.objective !== then.objective) return true
  if (now.method === then.method && now.robust === then.robust) return false
  return plan.fingerprint === before.fingerprint && approvedView(workspace, before).met
}

/**
 * Every plan passes through here on its way to the file. New traffic, edits and planning again all
 * leave the target alone: only asking for something else gives a new one.
 */
export function withTarget(
  workspace: Workspace,
  network: Network,
  plan: Plan,
  before?: Plan,
): Plan {
  if (!before)
    return { ...plan, approved: plan.approved ?? impliedTarget(workspace, plan, network) }
  const earlier = plan.approved ?? approvedTarget(workspace, before)
  if (!asksAnew(workspace, plan, before)) return { ...plan, approved: earlier }
  const approved = impliedTarget(workspace, plan, network)
  const reason = 'planned again with other settings.'
  return { ...plan, ...retarget(plan, { earlier, approved, reason }) }
}
