import { z } from 'zod'
import { hostSchema } from '../../project/documents/inventory.ts'
import { methodSchema, requestSchema } from '../../project/documents/placement.ts'
import {
  noteSchema,
  phaseBudgetsSchema,
  planNameSchema,
  progressSchema,
  type Plan,
  type Progress,
  type Rotation,
} from '../../project/documents/plan.ts'
import type { HostLabel, HostStatus, ServedPort } from '../network/api.ts'
import { pathSchema, returns } from '../runtime/operation.ts'
import {
  planIdSchema,
  type CurvePoint,
  type Figures,
  type Forecast,
  type PlacementRequest,
  type Verdict,
} from '../placements/api.ts'

export type { Progress, Rotation }

export interface PlanSummary {
  id: string
  name: string
  createdAt: number
  request: PlacementRequest
  methodLabel: string
  hosts: number
  links: number
  figures: Figures
  forecast: Forecast
  /** Its sources, scope, costs or statuses have changed since. It still shows its own network. */
  stale: boolean
  edited: boolean
}

export interface PlanRow extends HostLabel {
  owner: string
  role: string
  cost: number
  /** From the inventory, or `required` by this plan. */
  status: HostStatus
  crownJewel: boolean
  links: number
  /** From 1. */
  phase: number
  /** The largest cluster once this host and those above it are hardened. */
  largestAfter: number
  /** The largest cluster if this host alone is left out. */
  largestWithout: number
  /** One sentence on what it separates. */
  reason: string
  progress: Progress
  note: string
}

export interface Phase {
  chokepoints: number
  cost: number
  /** The true containment once this phase and those before it are done. */
  largestCluster: number
}

export interface ExposedCluster {
  size: number
  crownJewels: number
  /** Its best connected hosts. */
  examples: HostLabel[]
}

export interface PlanView extends PlanSummary {
  notes: string
  version: string
  scope: Plan['scope']
  sources: Plan['sources']
  /** The largest cluster with no chokepoints. */
  before: number
  verdict: Verdict
  lowerBound: number | null
  /** Proven, for a budget spent on the crown jewels. */
  exposureBound: number | null
  /** After what-if edits: it costs more than its budget, or misses its target. */
  missesGoal: boolean
  curve: CurvePoint[]
  knee: CurvePoint | null
  /** In the order to harden them. */
  rows: PlanRow[]
  phaseBudgets: number[]
  phases: Phase[]
  /** This plan's own choices, which `plan.recompute` keeps. */
  required: HostLabel[]
  excluded: HostLabel[]
  /** The ten largest clusters. */
  exposed: ExposedCluster[]
  /** How many other hosts reach each unchallenged, before and after. Most exposed first. */
  crownJewels: (HostLabel & { before: number; exposure: number; chokepoint: boolean })[]
  rotation: Rotation | null
}

export interface ChokepointDetail {
  /** The sizes of the largest clusters it stands between. */
  separates: number[]
  services: ServedPort[]
  substitute: (HostLabel & { cost: number; largestCluster: number }) | null
}

/** `add` and `drop` try something out. `require` and `exclude` also bind `plan.recompute`. */
const editSchema = z.enum(['add', 'drop', 'require', 'exclude', 'release'])
export type PlanEdit = z.infer<typeof editSchema>

const id = planIdSchema

export const plansApi = {
  /** Oldest first. */
  'plans.list': returns<PlanSummary[]>().given({}),
  'plan.get': returns<PlanView>().given({ id }),
  'plan.chokepoint': returns<ChokepointDetail>().given({ id, host: hostSchema }),

  /** A stoppable job, whose `detail` is the best answer so far. */
  'plan.create': returns<PlanView>().given({
    name: planNameSchema.optional(),
    request: requestSchema,
  }),
  /** A plan from one method of the comparison, without computing again. */
  'plan.adopt': returns<PlanView>().given({ method: methodSchema }),
  /** A plan from a file of chokepoints, one host a line. */
  'plan.fromFile': returns<PlanView>().given(
    { path: pathSchema, name: planNameSchema.optional() },
    'read',
  ),
  /** A stoppable job: computes again on the current network, around the plan's own choices. */
  'plan.recompute': returns<PlanView>().given({ id, request: requestSchema.optional() }),
  /** Moves a stale plan to the current network, keeping the chokepoints that are still there. */
  'plan.refresh': returns<PlanView>().given({ id }),

  'plan.edit': returns<PlanView>().given({ id, host: hostSchema, edit: editSchema }),
  'plan.substitute': returns<PlanView>().given({ id, host: hostSchema, by: hostSchema }),
  'plan.update': returns<PlanView>().given({
    id,
    name: planNameSchema.optional(),
    notes: noteSchema.optional(),
    phaseBudgets: phaseBudgetsSchema.optional(),
  }),
  'plan.track': returns<PlanView>().given({
    id,
    host: hostSchema,
    progress: progressSchema.optional(),
    note: noteSchema.optional(),
  }),
  'plan.duplicate': returns<PlanView>().given({ id }),
  'plan.remove': returns<null>().given({ id }),
}
