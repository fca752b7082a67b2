import { z } from 'zod'
import type { CurvePoint, Goal, Objective } from '../../engine/problem.ts'
import type { Forecast } from '../../project/documents/forecast.ts'
import { hostSchema } from '../../project/documents/inventory.ts'
import {
  budgetSchema,
  methodSchema,
  secondsSchema,
  seedSchema,
  type Figures,
  type Method,
  type PlacementRequest,
} from '../../project/documents/placement.ts'
import type { Contact, HostLabel } from '../network/api.ts'
import { returns } from '../runtime/operation.ts'

export type { CurvePoint, Figures, Forecast, Goal, Method, Objective, PlacementRequest }

export const planIdSchema = z.string().min(1).max(100)

/** A method of the comparison, a plan, or the current network with no chokepoints. */
export const placementRefSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('method'), method: methodSchema }),
  z.strictObject({ kind: z.literal('plan'), id: planIdSchema }),
  z.strictObject({ kind: z.literal('none') }),
])
export type PlacementRef = z.infer<typeof placementRefSchema>

/** Show `headline`, then `support`. The other sentences are for a place that wants one alone. */
export interface Headline {
  headline: string
  support: string[]
  /** What the headline speaks of. Unless that is the traffic seen, nothing near it may be green. */
  leads: 'seen' | 'forecast' | 'caution'
  /** "On the traffic seen, an intruder can reach at most 212 hosts unchallenged, down from 15,509." */
  seen: string
  /** What to expect on the next period, and what that rests on. */
  forecast: string
  /** Why the evidence is thin. While it is, nothing may be green either. */
  caution: string | null
}

/** The figures in plain sentences, the same on every screen, in the report and in the terminal. */
export interface Verdict extends Headline {
  /** "Optimal: …" or "No plan within this budget gets below 180." or "Not proven: …" Null without a bound. */
  bound: string | null
  /** `bound`, or else why there is none. */
  proof: string
  optimal: boolean
  /** Where chokepoints barely help: says so, and what budget would. */
  advice: string | null
}

export interface MethodResult {
  method: Method
  /** Such as "Degree (DEG)" or "Betweenness (BET, sampled)". */
  label: string
  state: 'waiting' | 'running' | 'done'
  /** The optimiser's best so far, while it runs. */
  live: CurvePoint | null
  /** These are null or empty until it is done. */
  figures: Figures | null
  forecast: Forecast | null
  verdict: Verdict | null
  curve: CurvePoint[]
  lowerBound: number | null
  elapsedSeconds: number | null
}

export interface ComparisonView {
  budget: number
  seed: number
  hosts: number
  /** The largest cluster with no chokepoints. */
  before: number
  /** The network has changed since. */
  stale: boolean
  results: MethodResult[]
  /** The finished method that contains best, and the stopping points of its curve. */
  leader: Method | null
  stops: CurvePoint[]
  /** The first of them. */
  knee: CurvePoint | null
}

export interface Overlap {
  shared: HostLabel[]
  onlyLeft: HostLabel[]
  onlyRight: HostLabel[]
}

export interface Reach {
  /** How many other hosts it reaches without crossing a chokepoint. */
  hosts: number
  /** The best connected of them, at most 200. */
  sample: HostLabel[]
  crownJewels: HostLabel[]
  /** The chokepoints that it runs into. */
  border: HostLabel[]
}

export interface PathStep extends HostLabel {
  chokepoint: boolean
  /** From the step before to this one. Null for the first. */
  contact: Contact | null
}

export const placementsApi = {
  /** A stoppable job. Each method is saved, and announced as `comparison`, as it finishes. */
  'compare.run': returns<ComparisonView>().given({
    budget: budgetSchema,
    methods: z
      .array(methodSchema.exclude(['paper']))
      .min(1)
      .default(['deg', 'grd', 'ivb', 'best', 'bet']),
    seed: seedSchema.default(1),
    seconds: secondsSchema.default(5),
    sampledBet: z.boolean().default(false),
  }),
  'compare.get': returns<ComparisonView | null>().given({}),
  /** A budget worth starting from, and whether exact BET at `budget` would take minutes. */
  'compare.estimate': returns<{
    suggestedBudget: number
    exactBetSeconds: number
    offerSampled: boolean
  }>().given({ budget: budgetSchema.optional() }),

  'placement.overlap': returns<Overlap>().given({
    left: placementRefSchema,
    right: placementRefSchema,
  }),
  /** If this host is compromised. */
  'placement.reach': returns<Reach>().given({ placement: placementRefSchema, host: hostSchema }),
  /** The path with the fewest chokepoints, ends included, or null if there is none. */
  'placement.path': returns<PathStep[] | null>().given({
    placement: placementRefSchema,
    from: hostSchema,
    to: hostSchema,
  }),
}
