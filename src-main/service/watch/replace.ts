import { putDocument, removeEntry } from '../../project/entry.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { PlanView } from '../plans/api.ts'
import { approvedTarget, retarget } from '../plans/approved.ts'
import { planView } from '../plans/plan-view.ts'
import { keepEarlierWork } from '../plans/work.ts'

/**
 * Puts plan `by` in the place of plan `id`. What the operator wrote and decided there stays, and so
 * does the record of its target, unless `by` brings a past of its own, as a repair does.
 */
export function replacePlan(
  workspace: Workspace,
  { id, by }: { id: string; by: string },
): PlanView {
  workspace.edit(`Replace "${workspace.plan(id).name}"`, () => {
    const [old, next] = [workspace.plan(id), workspace.plan(by)]
    const [earlier, approved] = [old, next].map((plan) => approvedTarget(workspace, plan))
    const inherited = next.history.length === 0 && {
      ...retarget(old, { earlier, approved, reason: 'the plan was replaced.' }),
      policy: old.policy,
    }
    const replaced = { ...next, ...inherited, id, name: old.name, notes: next.notes || old.notes }
    return [
      ...keepEarlierWork(workspace, old),
      removeEntry('plan', by),
      putDocument('plan', id, replaced),
    ]
  })
  return planView(workspace, id)
}
