import { z } from 'zod'
import type { CurvePoint, Goal, Objective } from '../../engine/problem.ts'
import type { Forecast } from '../../project/documents/forecast.ts'
import { hostSchema } from '../../project/documents/inventory.ts'
import {
  budgetSchema,
  entrantSchema,
  secondsSchema,
  seedSchema,
  type Entrant,
  type Figures,
  type Method,
  type PlacementRequest,
} from '../../project/documents/placement.ts'
import type { Contact, HostLabel } from '../network/api.ts'
import { returns } from '../runtime/operation.ts'

export type { CurvePoint, Entrant, Figures, Forecast, Goal, Method, Objective, PlacementRequest }

export const planIdSchema = z.string().min(1).max(100)

/** A method of the comparison, a plan, or the current network with no chokepoints. */
export const placementRefSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('method'), method: entrantSchema }),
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
  /** Whether `support` says that a robust plan would do better. */
  robustWouldHelp: boolean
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
  method: Entrant
  /** Such as "Degree (DEG)" or "Betweenness (BET, sampled)". */
  label: string
  state: 'waiting' | 'running' | 'done'
  /** The optimiser's best so far, while it runs. */
  live: CurvePoint | null
  /** These are null or empty until it is done. */
  figures: Figures | null
  forecast: Forecast | null
  verdict: Verdict | null
  /** The crown jewels that other hosts still reach, most exposed first. */
  exposedJewels: (HostLabel & { exposure: number })[]
  curve: CurvePoint[]
  lowerBound: number | null
  elapsedSeconds: number | null
}

export interface ComparisonView {
  budget: number
  seed: number
  /** What the methods are judged by. */
  aim: 'largestCluster' | 'exposure'
  hosts: number
  crownJewels: number
  /** The largest cluster with no chokepoints. */
  before: number
  /** The network has changed since. */
  stale: boolean
  results: MethodResult[]
  /** The labels of the methods that it ended without. */
  unfinished: string[]
  /** The finished method with the best forecast, and the stopping points of its curve. */
  leader: Entrant | null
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
  /**
   * A stoppable job. Each method is saved, and announced as `comparison`, as it finishes. If it is
   * cancelled, the last whole comparison comes back.
   */
  'compare.run': returns<ComparisonView>().given({
    budget: budgetSchema,
    objective: z.enum(['cluster', 'crownJewels']).default('cluster'),
    /** By default all, with `robust` where `compare.estimate` offers it. */
    methods: z
      .array(entrantSchema.exclude(['paper']))
      .min(1)
      .optional(),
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
    /** There is enough traffic to plan ahead by. */
    robust: boolean
    crownJewels: number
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
