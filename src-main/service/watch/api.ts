import { z } from 'zod'
import { secondsSchema, seedSchema } from '../../project/documents/placement.ts'
import { planNameSchema } from '../../project/documents/plan.ts'
import { scopeSchema } from '../../project/documents/scope.ts'
import { hostSchema } from '../../project/documents/inventory.ts'
import type { HostLabel } from '../network/api.ts'
import { returns, type Page } from '../runtime/operation.ts'
import { planIdSchema, type Figures } from '../placements/api.ts'
import type { Approved, PlanView } from '../plans/api.ts'

/** The traffic that a plan is scored on, under the project's scope. */
const watchedSchema = z.strictObject({
  /** Source ids. Null means all of them. */
  sources: z.array(z.int()).min(1).nullable().default(null),
  /** In place of the scope's window. Null keeps its start but not its end, so new traffic counts. */
  window: scopeSchema.shape.window.unwrap().nullable().default(null),
})
export type Watched = z.infer<typeof watchedSchema>

const limitSchema = z.number().nonnegative()

const watching = {
  planId: planIdSchema,
  watched: watchedSchema.prefault({}),
  /** In place of the approved limit, in the plan's own figure. */
  limit: limitSchema.optional(),
  /** The same for a plan for the largest cluster. Any other plan must meet it beside its own. */
  maxCluster: z.int().nonnegative().optional(),
  /** The ids of sources that were brought for this check, and so must each show some traffic. */
  expected: z.array(z.int()).default([]),
}
export type WatchRequest = z.infer<z.ZodObject<typeof watching>>

export interface Standing {
  hosts: number
  links: number
  figures: Figures
  /** Of the figure that the plan is for. */
  value: number
}

/** A new link between two clusters, with no chokepoint at either end. */
export interface Bypass {
  /** The client and the server of its first flow. */
  ends: [HostLabel, HostLabel]
  /** The sizes of the clusters that it joins. */
  joins: [number, number]
  /** The size of its cluster with every new link in place. */
  clusterNow: number
  /** Such as "SMB (445/tcp)". */
  ports: string[]
  firstSeen: number | null
}

/** New traffic that bears on the plan. */
export interface Finding {
  level: 'alarm' | 'warning' | 'note'
  kind: 'jewel' | 'administration' | 'bypass' | 'newHost'
  from: HostLabel
  to: HostLabel
  /** What `from` connects to on `to`, and the other way. With neither, the direction is unknown. */
  services: string[]
  back: string[]
  /** Why it matters, in one sentence. */
  harm: string
  firstSeen: number | null
  /** The ends that could still be hardened. */
  hardenable: HostLabel[]
  /** Whether the plan's policy could block the link, or has been told to. It got through all the same. */
  blocking: 'possible' | 'decided' | null
}

/** The links in newer sources that the plan's policy forbids. */
export interface PolicyNews {
  /** Those that got through, as the hits of a policy that only logs do. */
  wouldBeDenied: number
  denied: number
  summary: string
}

/** How many hosts reach a crown jewel unchallenged. Null where it is no jewel, or is not seen. */
export interface JewelChange extends HostLabel {
  planned: number | null
  now: number | null
}

export interface WatchVerdict {
  /** `unknown`: nothing breaks the target, but the traffic could not have shown it. */
  state: 'holds' | 'missed' | 'unknown'
  /** Good only if the plan holds on newer traffic, with no alarm and no caution. */
  tone: 'good' | 'info' | 'warn' | 'bad'
  headline: string
  /** Whatever else the operator must know before trusting the headline. */
  cautions: string[]
}

/** Lists give their `total`, and their first thousand rows. */
export interface Drift extends WatchVerdict {
  figure: Approved['figure']
  /** The limit on that figure. */
  target: number
  holds: boolean
  planned: Standing
  now: Standing
  /** How many chokepoints have really been hardened, and the figure with those alone. */
  done: { chokepoints: number; of: number; value: number }
  /** The worst change first. */
  jewels: JewelChange[]
  /** The names of expected sources that hold no traffic in scope. */
  silent: string[]
  newHosts: Page<HostLabel>
  vanishedHosts: Page<HostLabel>
  vanishedChokepoints: HostLabel[]
  /** Excluded, blocked or no longer hardened, and so not counted. */
  lostChokepoints: HostLabel[]
  newLinks: Page<[HostLabel, HostLabel]>
  vanishedLinks: Page<[HostLabel, HostLabel]>
  /** Worst first, both. */
  bypasses: Page<Bypass>
  findings: Page<Finding>
  alarms: number
}

/** The plan's figure on each period's traffic alone, oldest first. */
export interface Trend {
  period: 'hour' | 'day' | 'week'
  points: {
    start: number
    /** Watched for only a part of its time, so its figures may flatter. */
    partial: boolean
    plan: number
    /** With only the hosts that have really been hardened by now. */
    done: number
  }[]
}

export interface Repair {
  /** All of them, with those that the watched traffic does not show. */
  chokepoints: string[]
  added: (HostLabel & { cost: number })[]
  removed: (HostLabel & { cost: number })[]
  figures: Figures
  meetsTarget: boolean
  /** What it does and what it achieves, in plain sentences. */
  summary: string
}

const searching = { seconds: secondsSchema.default(3), seed: seedSchema.default(1) }

export const watchApi = {
  'watch.drift': returns<Drift>().given(watching),
  'watch.policy': returns<PolicyNews | null>().given(watching),
  'watch.trend': returns<Trend>().given(watching),
  /** A stoppable job: the cheapest further chokepoints that restore the target. */
  'watch.add': returns<Repair>().given({ ...watching, ...searching }),
  /** A stoppable job: the best for the plan's purpose at no more cost. A move swaps one chokepoint. */
  'watch.move': returns<Repair>().given({ ...watching, ...searching, moves: z.int().min(1) }),
  /** What hardening the operator's own choice of further hosts would do. */
  'watch.harden': returns<Repair>().given({ ...watching, hosts: z.array(hostSchema).min(1) }),
  /** Saves a repair as a new plan on all the traffic. The plan that was watched is kept. */
  'watch.save': returns<PlanView>().given({
    ...watching,
    chokepoints: z.array(hostSchema),
    name: planNameSchema.optional(),
  }),
  /** Watches plan `by` in place of plan `id`, under its name and with its notes, policy and history. */
  'watch.replace': returns<PlanView>().given({ id: planIdSchema, by: planIdSchema }),
  /** Holds the plan to another limit from now on, and records the change. */
  'watch.approve': returns<PlanView>().given({
    planId: planIdSchema,
    limit: limitSchema,
    reason: z.string().trim().max(1000).default(''),
  }),

  /** A job. Without a seed, the choices are drawn from a cryptographic generator. */
  'rotation.create': returns<PlanView>().given({
    planId: planIdSchema,
    periods: z.int().min(2).max(104).default(6),
    days: z.int().min(1).max(366).default(7),
    /** Today, unless given. */
    start: z.iso
      .date()
      .refine((date) => date < '9000', 'Too far ahead')
      .optional(),
    tolerance: z.number().min(0).max(100).default(0.1),
    maxMoves: z.int().min(1).default(5),
    seed: seedSchema.optional(),
  }),
  'rotation.remove': returns<PlanView>().given({ planId: planIdSchema }),
  /** The name of every host in the plan's rotation. */
  'rotation.hosts': returns<HostLabel[]>().given({ planId: planIdSchema }),
}
