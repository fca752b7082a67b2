import { z } from 'zod'
import { secondsSchema, seedSchema } from '../../project/documents/placement.ts'
import { planNameSchema } from '../../project/documents/plan.ts'
import { scopeSchema } from '../../project/documents/scope.ts'
import { hostSchema } from '../../project/documents/inventory.ts'
import type { HostLabel } from '../network/api.ts'
import { returns, type Page } from '../runtime/operation.ts'
import { planIdSchema, type Figures } from '../placements/api.ts'
import type { PlanView } from '../plans/api.ts'

/** The traffic that a plan is scored on, under the project's scope. */
const watchedSchema = z.strictObject({
  /** Source ids. Null means all of them. */
  sources: z.array(z.int()).min(1).nullable().default(null),
  /** In place of the scope's window. Null keeps its start but not its end, so new traffic counts. */
  window: scopeSchema.shape.window.unwrap().nullable().default(null),
})
export type Watched = z.infer<typeof watchedSchema>

export interface Standing {
  hosts: number
  links: number
  figures: Figures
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

/** Lists give their `total`, and their first thousand rows. */
export interface Drift {
  /** The largest cluster that the plan is held to. */
  target: number
  holds: boolean
  headline: string
  planned: Standing
  now: Standing
  newHosts: Page<HostLabel>
  vanishedHosts: Page<HostLabel>
  vanishedChokepoints: HostLabel[]
  newLinks: Page<[HostLabel, HostLabel]>
  vanishedLinks: Page<[HostLabel, HostLabel]>
  /** Worst first. */
  bypasses: Page<Bypass>
}

export interface Repair {
  chokepoints: string[]
  added: (HostLabel & { cost: number })[]
  removed: (HostLabel & { cost: number })[]
  figures: Figures
  meetsTarget: boolean
  /** What it does and what it achieves, in plain sentences. */
  summary: string
}

const watching = {
  planId: planIdSchema,
  watched: watchedSchema.prefault({}),
  /** By default the plan's own target, or the largest cluster that its budget achieved. */
  maxCluster: z.int().nonnegative().optional(),
}
const searching = { seconds: secondsSchema.default(3), seed: seedSchema.default(1) }

export const watchApi = {
  'watch.drift': returns<Drift>().given(watching),
  /** A stoppable job: the cheapest further chokepoints that restore the target. */
  'watch.add': returns<Repair>().given({ ...watching, ...searching }),
  /** A stoppable job: the best containment at the same cost. A move swaps one chokepoint. */
  'watch.move': returns<Repair>().given({ ...watching, ...searching, moves: z.int().min(1) }),
  /** Saves a repair as a new plan on the watched traffic. The plan that was watched is kept. */
  'watch.save': returns<PlanView>().given({
    ...watching,
    chokepoints: z.array(hostSchema),
    name: planNameSchema.optional(),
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
