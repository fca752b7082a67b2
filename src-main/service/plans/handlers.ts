import { readHostList } from '../../capture/inventory.ts'
import { bestSubstitute, explainChokepoints } from '../../engine/analysis/reasons.ts'
import { EXCLUDED, fixedChokepoints, HARDENED, hostCost } from '../../engine/problem.ts'
import { Refusal } from '../../common/refusal.ts'
import { judge } from '../../engine/purpose.ts'
import { ONLY } from '../../project/documents/index.ts'
import { requestSchema, type Placement } from '../../project/documents/placement.ts'
import { removeEntry } from '../../project/entry.ts'
import type { PlacementRequest } from '../placements/api.ts'
import type { plansApi, PlanView } from './api.ts'
import type { Handlers } from '../runtime/context.ts'
import type { JobOptions } from '../runtime/jobs.ts'
import type { Network } from '../../network/network.ts'
import { servicesOf } from '../../network/services.ts'
import { applyEdit, keepsEveryChoice, withChoices, type Draft } from './choices.ts'
import { expectEdits, measurePlacement, place } from '../placements/place.ts'
import { addPlan, changePlan, currentBasis, unusedName } from './plan-store.ts'
import { planSummary, planView } from './plan-view.ts'
import { methodLabel } from '../placements/verdict.ts'
import { counted, listed } from '../../common/wording.ts'
import type { Workspace } from '../runtime/workspace.ts'

const MOST_SERVICES = 50

function defaultName({ goal }: PlacementRequest): string {
  if (goal.kind === 'exposure') return `Exposure at most ${counted(goal.maxExposure)}`
  return goal.kind === 'budget'
    ? `Budget ${counted(goal.budget)}`
    : `At most ${counted(goal.maxCluster, 'host')}`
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
      ...(moved && (await measurePlacement(network, network.findAll(chokepoints)))),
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

  'plan.chokepoint': ({ id, host }, { workspace }) => {
    const plan = workspace.plan(id)
    const { network, chokepoints } = workspace.placement({ kind: 'plan', id })
    const problem = withChoices(network, plan)
    const number = network.numberOf(host)
    const reason = explainChokepoints(problem, chokepoints).find((it) => it.host === number)
    if (!reason) throw new Refusal('invalid', `${host} is not a chokepoint of this plan.`)

    const { request, figures } = plan.placement
    const budget = Math.max(figures.cost, judge(request, figures).limits.budget)
    const bound = fixedChokepoints(network.problem).includes(number)
    const best = bound ? null : bestSubstitute(problem, chokepoints, number, budget)
    const today = workspace.resolve(host)
    const services = today === undefined ? [] : servicesOf(workspace.scoped(), today)
    return {
      separates: reason.separates,
      services: services.slice(0, MOST_SERVICES),
      substitute: best && {
        ...workspace.label(network.hosts[best.host]),
        cost: hostCost(problem, best.host),
        largestCluster: best.largestCluster,
      },
    }
  },

  'plan.create': ({ name, request }, { workspace, jobs }) => {
    const { network, inputs } = currentBasis(workspace)
    return jobs.run(planningJob('plan.create', request), async (run) => {
      const placement = await place({ network, request }, run)
      return addPlan(workspace, network, {
        ...inputs,
        name: name ?? defaultName(request),
        placement,
      })
    })
  },

  'plan.adopt': ({ method }, { workspace }) => {
    const comparison = workspace.documents('comparison').get(ONLY)
    const placement = comparison?.placements.find(({ request }) => request.method === method)
    if (!comparison || !placement) throw new Refusal('invalid', 'That method has no result yet.')
    if (workspace.isStale(comparison.fingerprint)) {
      throw new Refusal('invalid', 'The network has changed since this comparison. Run it again.')
    }
    const { network, inputs } = currentBasis(workspace)
    return addPlan(workspace, network, {
      ...inputs,
      name: defaultName(placement.request),
      placement,
    })
  },

  'plan.fromFile': async ({ path, name }, { workspace }) => {
    const entries = await readHostList(path)
    const { network, inputs } = currentBasis(workspace)
    const { statuses } = network.problem
    const hardened = fixedChokepoints(network.problem).filter((host) => statuses[host] === HARDENED)
    const chokepoints = [...new Set([...hardened, ...resolveHostList(workspace, path, entries)])]
    const measured = await measurePlacement(network, chokepoints)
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
    const problem = withChoices(network, plan)
    const starts = [network.findAll(plan.placement.chokepoints)]
    return jobs.run(planningJob('plan.recompute', request), async (run) => {
      const placement = await place({ network, problem, request, starts }, run)
      return changePlan(workspace, id, {
        label: `Recompute "${plan.name}"`,
        network,
        fields: ({ name }) => ({
          ...inputs,
          // A name that only repeats the goal follows it.
          name:
            name === defaultName(plan.placement.request)
              ? unusedName(workspace, defaultName(request), id)
              : name,
          placement,
          required,
          excluded,
          edited: false,
          rotation: null,
        }),
      })
    })
  },

  'plan.refresh': ({ id }, { workspace }) =>
    workspace.inTurn(async () => {
      const plan = workspace.plan(id)
      if (!workspace.isStale(plan.fingerprint)) return planView(workspace, id)
      const { network, inputs } = currentBasis(workspace)
      const problem = withChoices(network, plan)
      const kept = network
        .findAll(plan.placement.chokepoints)
        .filter((host) => problem.statuses[host] !== EXCLUDED)
      const chokepoints = [...new Set([...fixedChokepoints(problem), ...kept])]
      const measured = await measurePlacement(network, chokepoints)
      const placement = { ...plan.placement, ...measured, lowerBound: null, helpful: null }
      return changePlan(workspace, id, {
        label: `Refresh "${plan.name}"`,
        network,
        fields: () => ({ ...inputs, placement, edited: true, rotation: null }),
      })
    }),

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

  'plan.update': ({ id, name, notes, phaseBudgets }, { workspace }) =>
    changePlan(workspace, id, {
      label: `Edit "${workspace.plan(id).name}"`,
      fields: (plan) => ({
        name: unusedName(workspace, name ?? plan.name, id),
        notes: notes ?? plan.notes,
        phaseBudgets: phaseBudgets ?? plan.phaseBudgets,
      }),
    }),

  'plan.track': ({ id, host, progress, note }, { workspace }) =>
    changePlan(workspace, id, {
      label: `Update ${workspace.label(host).name || host}`,
      fields: ({ tracking }) => {
        const earlier = tracking.find((entry) => entry.host === host)
        const entry = { host, progress: progress ?? earlier?.progress, note: note ?? earlier?.note }
        return { tracking: [...tracking.filter((other) => other !== earlier), entry] }
      },
    }),

  'plan.duplicate': ({ id }, { workspace }) => {
    const plan = workspace.plan(id)
    return addPlan(workspace, workspace.savedNetwork(plan.fingerprint), plan)
  },

  'plan.remove': ({ id }, { workspace }) => {
    workspace.edit(`Remove "${workspace.plan(id).name}"`, () => [removeEntry('plan', id)])
    return null
  },
}
