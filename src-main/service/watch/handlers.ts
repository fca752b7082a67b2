import { Refusal } from '../../common/refusal.ts'
import type { watchApi } from './api.ts'
import type { Handlers } from '../runtime/context.ts'
import { approvedTarget, retarget } from '../plans/approved.ts'
import { changePlan } from '../plans/plan-store.ts'
import { driftView } from './drift-view.ts'
import { policyNews } from './policy-news.ts'
import { repairByAdding, repairByChoice, repairByMoving, saveRepair } from './repair.ts'
import { replacePlan } from './replace.ts'
import { scheduleRotation } from './schedule.ts'
import { trendView } from './trend.ts'
import { Watch } from './watch.ts'

export const watchHandlers: Handlers<typeof watchApi> = {
  'watch.drift': (input, { workspace }) => driftView(new Watch(workspace, input)),

  'watch.policy': (input, { workspace }) => policyNews(new Watch(workspace, input)),

  'watch.trend': (input, { workspace }) => trendView(new Watch(workspace, input)),

  'watch.add': ({ seconds, seed, ...input }, { workspace, jobs }) =>
    jobs.run({ operation: 'watch.add', label: 'Finding additions', stoppable: true }, (run) =>
      repairByAdding(new Watch(workspace, input), { seconds, seed }, run),
    ),

  'watch.move': (input, { workspace, jobs }) =>
    jobs.run({ operation: 'watch.move', label: 'Finding moves', stoppable: true }, (run) =>
      repairByMoving(new Watch(workspace, input), input, run),
    ),

  'watch.harden': (input, { workspace }) =>
    repairByChoice(new Watch(workspace, input), input.hosts),

  'watch.save': (input, { workspace }) =>
    saveRepair(new Watch(workspace, input), input.chokepoints, input.name),

  'watch.replace': (input, { workspace }) => replacePlan(workspace, input),

  'watch.approve': ({ planId, limit, reason }, { workspace }) =>
    changePlan(workspace, planId, {
      label: `Change the target of "${workspace.plan(planId).name}"`,
      fields: (plan) => {
        const earlier = approvedTarget(workspace, plan)
        if (earlier.figure !== 'traversal' && !Number.isInteger(limit)) {
          throw new Refusal('invalid', 'This target counts hosts, so give a whole number.')
        }
        return retarget(plan, { earlier, approved: { ...earlier, limit }, reason })
      },
    }),

  'rotation.create': ({ planId, ...request }, { workspace, jobs }) => {
    workspace.file.assertWritable()
    const plan = workspace.plan(planId)
    return jobs.run({ operation: 'rotation.create', label: 'Drawing a rotation' }, async (run) => {
      const rotation = await scheduleRotation({ workspace, plan }, request, run)
      return changePlan(workspace, planId, {
        label: `Rotate "${plan.name}"`,
        fields: (current) => {
          const basis = ({ fingerprint, placement, required, excluded }: typeof plan): string =>
            JSON.stringify([fingerprint, placement.chokepoints, required, excluded])
          if (basis(current) === basis(plan)) return { rotation }
          throw new Refusal('invalid', 'The plan changed meanwhile. Draw the rotation again.')
        },
      })
    })
  },

  'rotation.remove': ({ planId }, { workspace }) =>
    changePlan(workspace, planId, {
      label: `Remove the rotation of "${workspace.plan(planId).name}"`,
      fields: () => ({ rotation: null }),
    }),

  'rotation.hosts': ({ planId }, { workspace }) => {
    const periods = workspace.plan(planId).rotation?.periods ?? []
    const hosts = new Set(periods.flatMap(({ chokepoints }) => chokepoints))
    return Array.from(hosts, (host) => workspace.label(host))
  },
}
