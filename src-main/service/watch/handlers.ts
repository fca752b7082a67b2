import { Refusal } from '../../common/refusal.ts'
import type { watchApi } from './api.ts'
import type { Handlers } from '../runtime/context.ts'
import { changePlan } from '../plans/plan-store.ts'
import { driftView } from './drift-view.ts'
import { repairByAdding, repairByMoving, saveRepair } from './repair.ts'
import { scheduleRotation } from './schedule.ts'
import { Watch } from './watch.ts'

export const watchHandlers: Handlers<typeof watchApi> = {
  'watch.drift': (input, { workspace }) => driftView(new Watch(workspace, input)),

  'watch.add': ({ seconds, seed, ...input }, { workspace, jobs }) =>
    jobs.run({ operation: 'watch.add', label: 'Finding additions', stoppable: true }, (run) =>
      repairByAdding(new Watch(workspace, input), { seconds, seed }, run),
    ),

  'watch.move': (input, { workspace, jobs }) =>
    jobs.run({ operation: 'watch.move', label: 'Finding moves', stoppable: true }, (run) =>
      repairByMoving(new Watch(workspace, input), input, run),
    ),

  'watch.save': (input, { workspace }) =>
    saveRepair(new Watch(workspace, input), input.chokepoints, input.name),

  'rotation.create': ({ planId, ...request }, { workspace, jobs }) => {
    workspace.file.assertWritable()
    const plan = workspace.plan(planId)
    const network = workspace.savedNetwork(plan.fingerprint)
    return jobs.run({ operation: 'rotation.create', label: 'Drawing a rotation' }, async (run) => {
      const rotation = await scheduleRotation({ plan, network }, request, run)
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
