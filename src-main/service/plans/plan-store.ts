// Making and saving plans. Each function is one edit that the operator can undo.
import { randomUUID } from 'node:crypto'
import { Refusal } from '../../common/refusal.ts'
import type { Placement } from '../../project/documents/placement.ts'
import { planSchema, type Plan } from '../../project/documents/plan.ts'
import { putDocument } from '../../project/entry.ts'
import type { PlanView } from './api.ts'
import type { Source } from '../sources/api.ts'
import type { Network } from '../../network/network.ts'
import { scopeWarning } from '../../network/scope-effects.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import { VERSION } from '../runtime/version.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { withTarget } from './approved.ts'
import { costsOf } from './costs.ts'
import { planView } from './plan-view.ts'
import { settle } from './work-order.ts'

const LONGEST_NAME = 200
const LONGEST_NAME_STEM = 190

/** The current network, with what a plan records of where it came from. */
export interface Basis {
  network: Network
  inputs: Pick<Plan, 'version' | 'fingerprint' | 'hosts' | 'links' | 'scope' | 'sources'> &
    Partial<Pick<Plan, 'assumedCosts'>>
}

/** Taken before computing starts, since the project may change meanwhile. */
export function currentBasis(workspace: Workspace): Basis {
  workspace.file.assertWritable()
  const scoped = workspace.scoped()
  if (workspace.sources().length === 0) throw new Refusal('invalid', 'Import a capture first.')
  if (scoped.network.hosts.length === 0) {
    throw new Refusal('invalid', scopeWarning(scoped) ?? 'The network is empty.')
  }
  const { network, inputs } = basisOf(scoped, workspace.sources())
  return { network, inputs: { ...inputs, assumedCosts: costsOf(workspace).assumed } }
}

export function basisOf({ network, scope }: ScopedNetwork, sources: readonly Source[]): Basis {
  return {
    network,
    inputs: {
      version: VERSION,
      fingerprint: network.fingerprint(),
      hosts: network.graph.hostCount,
      links: network.graph.linkCount,
      scope,
      sources: sources.map(({ receipt }) => receipt),
    },
  }
}

/** `wanted`, numbered if another plan has that name: the command line finds plans by name. */
export function unusedName(workspace: Workspace, wanted: string, exceptId?: string): string {
  const others = [...workspace.documents('plan').values()].filter(({ id }) => id !== exceptId)
  const taken = new Set(others.map(({ name }) => name))
  let name = wanted.slice(0, LONGEST_NAME)
  for (let number = 2; taken.has(name); number++) {
    name = `${wanted.slice(0, LONGEST_NAME_STEM)} (${number})`
  }
  return name
}

/** Saves a new plan. `fields` holds at least what has no default. */
export function addPlan(
  workspace: Workspace,
  network: Network,
  fields: Basis['inputs'] & { name: string; placement: Placement } & Partial<Plan>,
): PlanView {
  const id = randomUUID()
  workspace.edit(`Create "${fields.name}"`, () => {
    const plan = planSchema.parse({
      notes: '',
      edited: false,
      required: [],
      excluded: [],
      phaseBudgets: [],
      rotation: null,
      ...fields,
      id,
      name: unusedName(workspace, fields.name),
      createdAt: Date.now(),
    })
    return [
      ...workspace.keepNetwork(network),
      putDocument('plan', id, withTarget(workspace, network, settle(workspace, network, plan))),
    ]
  })
  return planView(workspace, id)
}

export interface PlanChange {
  label: string
  /** Given when the plan moves to another network. */
  network?: Network
  /** Sees the plan as it is at the moment of saving. */
  fields(plan: Plan): Partial<Plan>
}

export function changePlan(workspace: Workspace, id: string, change: PlanChange): PlanView {
  workspace.edit(change.label, () => {
    const plan = workspace.plan(id)
    const network = change.network ?? workspace.savedNetwork(plan.fingerprint)
    const changed = settle(workspace, network, { ...plan, ...change.fields(plan) }, plan)
    return [
      ...(change.network ? workspace.keepNetwork(change.network) : []),
      putDocument('plan', id, withTarget(workspace, network, changed, plan)),
    ]
  })
  return planView(workspace, id)
}
