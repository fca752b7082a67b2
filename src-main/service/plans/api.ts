import { z } from 'zod'
import type { Aim } from '../../engine/analysis/aim.ts'
import { costSettingsSchema } from '../../project/documents/decisions.ts'
import { hostSchema } from '../../project/documents/inventory.ts'
import { entrantSchema, requestSchema } from '../../project/documents/placement.ts'
import {
  dueSchema,
  noteSchema,
  phaseBudgetsSchema,
  phaseDatesSchema,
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

export type { Aim, Progress, Rotation }

export interface Costs {
  unit: string
  /** Null until the operator has set it. Hosts with no price then cost 1. */
  defaultCost: number | null
  /** Of the hosts that a plan is free to choose. */
  priced: number
  unpriced: number
  /** `unpriced`, if those are most hosts and nobody has said what they cost. Otherwise 0. */
  assumed: number
}

export interface PlanSummary {
  id: string
  name: string
  createdAt: number
  request: PlacementRequest
  /** The figure that it is judged by. `AIMS` has the words for each. */
  aim: Aim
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
  /** It was done before this plan took it, so its cost here is 0. */
  paidEarlier: boolean
  /** From the inventory, or `required` by this plan. */
  status: HostStatus
  crownJewel: boolean
  links: number
  /** From 1. */
  phase: number
  /** Its set in the plan's `together`, from 1. Null if it helps by itself. */
  together: number | null
  /** The aim's figure once it and those above it are hardened. A long plan skips some traversals. */
  after: number | null
  /** The largest cluster once this host and those above it are hardened. */
  largestAfter: number
  /** The largest cluster if this host alone is left out. */
  largestWithout: number
  /** One sentence on what it separates. */
  reason: string
  progress: Progress
  note: string
  /** YYYY-MM-DD: its own date, or else its phase's. */
  due: string | null
  ownDue: string | null
}

/** The aim's figure once `cost` is spent. */
export interface AimPoint {
  cost: number
  value: number
}

export interface Phase {
  chokepoints: number
  cost: number
  /** The true containment once this phase and those before it are done. */
  largestCluster: number
  /** The aim's figure at that point. */
  after: number
  due: string | null
}

/** Hosts that only help together: with the last of them, the aim's figure makes this step. */
export interface Together {
  hosts: string[]
  cost: number
  before: number | null
  after: number | null
}

export interface ExposedCluster {
  name: string
  size: number
  crownJewels: number
  /** Its best connected hosts. */
  examples: HostLabel[]
}

/** The target that Watch holds a plan to: the least mean traversal, or the most of another figure. */
export interface Approved {
  figure: Aim
  limit: number
  /** Such as "a largest cluster of at most 100 hosts". */
  text: string
  /** The plan's own figure, and whether it meets the limit. */
  value: number
  met: boolean
}

export interface PlanView extends PlanSummary {
  notes: string
  version: string
  scope: Plan['scope']
  sources: Plan['sources']
  /** The largest cluster with no chokepoints. */
  before: number
  /** The aim's figure with no chokepoints, with the hosts that are done today, and with this plan. */
  score: { before: number; today: number; after: number }
  /** The aim's figure if its blocked hosts stay as they are. Null if none is blocked. */
  withoutBlocked: number | null
  /** The largest cluster with the hosts that are done today. */
  largestToday: number
  /** For `priced`. */
  costUnit: string
  /** The plan's cost, split by whether its hosts are done. */
  spent: number
  remaining: number
  /** How many hosts cost 1 only because nobody has said otherwise. */
  assumedCosts: number
  verdict: Verdict
  lowerBound: number | null
  /** Proven, for a budget spent on the crown jewels. */
  exposureBound: number | null
  /** After what-if edits: it costs more than its budget, or misses its target. */
  missesGoal: boolean
  /** The aim's figure against cost, as this plan's own hosts are hardened in order. */
  path: AimPoint[]
  /** The best known for each budget, often by other hosts. It says nothing of the traversal. */
  curve: CurvePoint[]
  /** Up to three points of `curve` worth stopping at, for `describeStops`. The first is the knee. */
  stops: AimPoint[]
  knee: CurvePoint | null
  /** The chokepoints as the method listed them. */
  picked: string[]
  /** In the order to harden them. */
  rows: PlanRow[]
  phaseBudgets: number[]
  phaseDates: (string | null)[]
  phases: Phase[]
  together: Together[]
  /** This plan's own choices, which `plan.recompute` keeps. */
  required: HostLabel[]
  excluded: HostLabel[]
  /** Hosts outside the plan that recomputing will not pick, because they are blocked. */
  blocked: HostLabel[]
  /** The ten largest clusters. */
  exposed: ExposedCluster[]
  /** How many other hosts reach each unchallenged: before, today and after. Most exposed first. */
  crownJewels: (HostLabel & {
    before: number
    today: number
    exposure: number
    chokepoint: boolean
  })[]
  rotation: Rotation | null
  approved: Approved
  /** Changes of the target, repairs and refreshes, oldest first. */
  history: Plan['history']
}

export interface ChokepointDetail {
  /** The sizes of the largest clusters it stands between. */
  separates: number[]
  services: ServedPort[]
  /** The aim's figure if this host alone is left out. */
  without: number
  /** `after` is the aim's figure with it in this host's place. */
  substitute: (HostLabel & { cost: number; largestCluster: number; after: number }) | null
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
  'plan.adopt': returns<PlanView>().given({ method: entrantSchema }),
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
    phaseDates: phaseDatesSchema.optional(),
  }),
  /** Records the host's progress for every plan, and answers with this one. */
  'plan.track': returns<PlanView>().given({
    id,
    host: hostSchema,
    progress: progressSchema.optional(),
    note: noteSchema.optional(),
    due: dueSchema.optional(),
  }),
  'plan.duplicate': returns<PlanView>().given({ id }),
  'plan.remove': returns<null>().given({ id }),

  'costs.get': returns<Costs>().given({}),
  /** What is left out stays as it is. */
  'costs.set': returns<null>().given({
    unit: costSettingsSchema.shape.unit.unwrap().optional(),
    defaultCost: costSettingsSchema.shape.defaultCost.unwrap().optional(),
  }),
}
