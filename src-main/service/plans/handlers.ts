import { readHostList } from '../../capture/inventory.ts'
import { fixedChokepoints, HARDENED } from '../../engine/problem.ts'
import { Refusal } from '../../common/refusal.ts'
import { ONLY } from '../../project/documents/index.ts'
import { entrantOf, requestSchema, type Placement } from '../../project/documents/placement.ts'
import { putDocument, removeEntry } from '../../project/entry.ts'
import type { PlacementRequest } from '../placements/api.ts'
import type { plansApi, PlanView } from './api.ts'
import type { Handlers } from '../runtime/context.ts'
import type { JobOptions } from '../runtime/jobs.ts'
import type { Network } from '../../network/network.ts'
import { applyEdit, keepsEveryChoice, type Draft } from './choices.ts'
import { expectEdits, measureGiven, measurePlacement } from '../placements/place.ts'
import { addPlan, changePlan, currentBasis, unusedName } from './plan-store.ts'
import { planSummary, planView } from './plan-view.ts'
import { methodLabel } from '../placements/verdict.ts'
import { chokepointDetail } from './detail.ts'
import { planner } from './planner.ts'
import { refreshPlan } from './refresh.ts'
import { afterWork, keepEarlierWork, progressInputs, recordWork } from './work.ts'
import { settle } from './work-order.ts'
import { costsOf } from './costs.ts'
import { counted, listed, priced } from '../../common/wording.ts'
import type { Workspace } from '../runtime/workspace.ts'

function defaultName(workspace: Workspace, { goal, objective }: PlacementRequest): string {
  if (goal.kind === 'exposure') return `Exposure at most ${counted(goal.maxExposure)}`
  if (goal.kind === 'target') return `At most ${counted(goal.maxCluster, 'host')}`
  const purpose = { cluster: '', crownJewels: ', crown jewels', traversal: ', to cross' }[objective]
  return `Budget ${priced(goal.budget, workspace.costUnit(), true)}${purpose}`
}

function planningJob(operation: string, { method, sampledBet }: PlacementRequest): JobOptions {
  const label = `Planning: ${methodLabel(method, sampledBet)}`
  return { operation, label, stoppable: method === 'best' }
}

/** A what-if edit: the plan keeps its own network, and is measured again. */
function revise(
  workspace: Workspace,
  { id, label }: { id: string; label: string },
  edit: (network: Network, draft: Draft) => Draft,
): Promise<PlanView> {
  return workspace.inTurn(async () => {
    const plan = workspace.plan(id)
    const network = workspace.savedNetwork(plan.fingerprint)
    const before = plan.placement.chokepoints
    const { chokepoints, required, excluded } = edit(network, { ...plan, chokepoints: before })
    const moved = chokepoints.join('\n') !== before.join('\n')
    const bounded = keepsEveryChoice(plan, { required, excluded })
    const placement: Placement = {
      ...plan.placement,
      ...(moved &&
        (await measurePlacement(network, network.findAll(chokepoints), {
          tested: plan.placement.forecast,
        }))),
      ...(moved && { helpful: null }),
      ...(!bounded && { lowerBound: null }),
    }
    // A rotation was built around the chokepoints and choices as they were.
    const fields = { placement, required, excluded, edited: plan.edited || moved, rotation: null }
    return changePlan(workspace, id, { label, fields: () => fields })
  })
}

function resolveHostList(workspace: Workspace, path: string, entries: string[]): number[] {
  const { resolve } = workspace.scoped()
  const unknown = entries.filter((entry) => resolve(entry) === undefined)
  if (unknown.length === 0) return entries.map((entry) => resolve(entry) as number)
  throw new Refusal('invalid', `${path} names hosts outside the network: ${listed(unknown)}.`)
}

export const plansHandlers: Handlers<typeof plansApi> = {
  'plans.list': (_, { workspace }) =>
    [...workspace.documents('plan').values()]
      .sort((a, b) => a.createdAt - b.createdAt)
      .map((plan) => planSummary(workspace, plan)),

  'plan.get': ({ id }, { workspace }) => {
    expectEdits(workspace.savedNetwork(workspace.plan(id).fingerprint))
    return planView(workspace, id)
  },

  'plan.chokepoint': ({ id, host }, { workspace }) => chokepointDetail(workspace, id, host),

  'plan.create': ({ name, request }, { workspace, jobs }) => {
    const { network, inputs } = currentBasis(workspace)
    const compute = planner(workspace, { network, request })
    return jobs.run(planningJob('plan.create', request), async (run) =>
      addPlan(workspace, network, {
        ...inputs,
        ...(await compute(run)),
        name: name ?? defaultName(workspace, request),
      }),
    )
  },

  'plan.adopt': async ({ method }, { workspace }) => {
    const comparison = workspace.documents('comparison').get(ONLY)
    const placement = comparison?.placements.find(({ request }) => entrantOf(request) === method)
    if (!comparison || !placement) throw new Refusal('invalid', 'That method has no result yet.')
    if (workspace.isStale(comparison.fingerprint)) {
      throw new Refusal('invalid', 'The network has changed since this comparison. Run it again.')
    }
    const { network, inputs } = currentBasis(workspace)
    // A comparison knows nothing of progress, so finished work is added to what it found.
    const { paid } = progressInputs(workspace, network)
    const chokepoints = network.findAll([...new Set([...paid, ...placement.chokepoints])])
    const built = paid.length > 0 && {
      ...(await measurePlacement(network, chokepoints, { tested: placement.forecast })),
      lowerBound: null,
      helpful: null,
    }
    return addPlan(workspace, network, {
      ...inputs,
      name: defaultName(workspace, placement.request),
      placement: { ...placement, ...built },
      paid,
      boundBy: paid,
    })
  },

  'plan.fromFile': async ({ path, name }, { workspace }) => {
    const entries = await readHostList(path)
    const { network, inputs } = currentBasis(workspace)
    const { statuses } = network.problem
    const hardened = fixedChokepoints(network.problem).filter((host) => statuses[host] === HARDENED)
    const chokepoints = [...new Set([...hardened, ...resolveHostList(workspace, path, entries)])]
    const measured = await measureGiven(network, chokepoints)
    const placement: Placement = {
      ...measured,
      request: requestSchema.parse({ goal: { kind: 'budget', budget: measured.figures.cost } }),
      foundBy: null,
      lowerBound: null,
      helpful: null,
      elapsedSeconds: 0,
    }
    return addPlan(workspace, network, { ...inputs, name: name ?? 'Own list', placement })
  },

  'plan.recompute': ({ id, request: wanted }, { workspace, jobs }) => {
    const plan = workspace.plan(id)
    const request = wanted ?? plan.placement.request
    const { network, inputs } = currentBasis(workspace)
    const { required, excluded } = plan
    const compute = planner(workspace, { network, request, plan })
    return jobs.run(planningJob('plan.recompute', request), async (run) => {
      const computed = await compute(run)
      return changePlan(workspace, id, {
        label: `Recompute "${plan.name}"`,
        network,
        fields: ({ name }) => ({
          ...inputs,
          // A name that only repeats the goal follows it.
          name:
            name === defaultName(workspace, plan.placement.request)
              ? unusedName(workspace, defaultName(workspace, request), id)
              : name,
          ...computed,
          required,
          excluded,
          edited: false,
          rotation: null,
        }),
      })
    })
  },

  'plan.refresh': ({ id }, { workspace }) => workspace.inTurn(() => refreshPlan(workspace, id)),

  'plan.edit': ({ id, host, edit }, { workspace }) => {
    const label = `${edit[0].toUpperCase()}${edit.slice(1)} ${workspace.label(host).name || host}`
    return revise(workspace, { id, label }, (network, draft) =>
      applyEdit(network, draft, host, edit),
    )
  },

  'plan.substitute': ({ id, host, by }, { workspace }) =>
    revise(workspace, { id, label: `Replace ${host} with ${by}` }, (network, draft) => {
      const swapped = applyEdit(network, applyEdit(network, draft, host, 'drop'), by, 'add')
      const inPlace = draft.chokepoints.map((other) => (other === host ? by : other))
      return { ...swapped, chokepoints: [...new Set([...inPlace, by])] }
    }),

  'plan.update': ({ id, name, notes, phaseBudgets, phaseDates }, { workspace }) =>
    changePlan(workspace, id, {
      label: `Edit "${workspace.plan(id).name}"`,
      fields: (plan) => ({
        name: unusedName(workspace, name ?? plan.name, id),
        notes: notes ?? plan.notes,
        phaseBudgets: phaseBudgets ?? plan.phaseBudgets,
        phaseDates: phaseDates ?? plan.phaseDates,
      }),
    }),

  'plan.track': ({ id, ...work }, { workspace }) => {
    workspace.edit(`Update ${workspace.label(work.host).name || work.host}`, () => {
      const source = workspace.plan(id)
      const plans = [...workspace.documents('plan').values()].flatMap((plan) => {
        const changed = afterWork(workspace, { plan, source }, work)
        if (!changed) return []
        const network = workspace.savedNetwork(plan.fingerprint)
        return putDocument('plan', plan.id, settle(workspace, network, changed, plan))
      })
      return [...plans, ...recordWork(workspace, work)]
    })
    return planView(workspace, id)
  },

  'plan.duplicate': ({ id }, { workspace }) => {
    const plan = workspace.plan(id)
    return addPlan(workspace, workspace.savedNetwork(plan.fingerprint), plan)
  },

  'plan.remove': ({ id }, { workspace }) => {
    workspace.edit(`Remove "${workspace.plan(id).name}"`, () => [
      ...keepEarlierWork(workspace, workspace.plan(id)),
      removeEntry('plan', id),
    ])
    return null
  },

  'costs.get': (_, { workspace }) => costsOf(workspace),

  'costs.set': (settings, { workspace }) => {
    workspace.edit('Set costs', () => {
      const { unit, defaultCost } = workspace.costSettings()
      const { unit: newUnit = unit, defaultCost: newCost = defaultCost } = settings
      return [putDocument('costs', ONLY, { unit: newUnit, defaultCost: newCost })]
    })
    return null
  },
}
