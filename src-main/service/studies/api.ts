import { z } from 'zod'
import type { Discovery, LevellingOff } from '../../engine/studies/discovery.ts'
import type { Profile } from '../../engine/studies/profile.ts'
import type { ReadinessCounts } from '../../engine/studies/readiness.ts'
import type { SubnetPoint } from '../../engine/studies/subnet-sizes.ts'
import { heuristicSchema, type Ensemble } from '../../project/documents/ensemble.ts'
import { budgetSchema, seedSchema } from '../../project/documents/placement.ts'
import { pathSchema, returns } from '../runtime/operation.ts'

export const MOST_SAMPLES = 10_000
export const HEURISTIC_NAMES = heuristicSchema.options
export type HeuristicName = z.infer<typeof heuristicSchema>

// Each `meaning` tells the operator what a chart says, in the same words everywhere.

export interface Readiness extends ReadinessCounts {
  /** The warning that goes beside results. Null unless intruders can scan. */
  notice: string | null
  meaning: string
}

export interface DiscoveryView extends Discovery {
  /** `narrow` if nearly every link touches one machine, however long that was watched. */
  state: LevellingOff | 'narrow'
  headline: string
  meaning: string
  /** Links that are left out for want of a time. Otherwise null. */
  caveat: string | null
}

export interface ProfileView extends Profile {
  meanings: { rank: string; ccdf: string; mixing: string }
}

export interface SubnetStudy {
  budget: number
  hosts: number
  /** Which subnets were split, such as "IPv4 /24 and IPv6 /64". */
  basis: string
  /** From one host a subnet up to the subnets as they are. Empty if no two hosts share one. */
  points: SubnetPoint[]
  meaning: string
}

export interface AddressPlanResult {
  hosts: number
  prefix: string
  /** If the prefix is too small to hide hosts in. Otherwise null. */
  warning: string | null
}

/** The paper's figures, by their numbers there. */
export type FigureName = '3' | '4a' | '4b' | '5a' | '5b'

export interface EnsembleView extends Omit<Ensemble, 'fingerprint'> {
  /** The network has changed since. */
  stale: boolean
  meanings: Record<FigureName, string>
}

const studyNameSchema = z.enum(['readiness', 'subnets', 'discovery', 'profile', 'ensemble'])
export type StudyName = z.infer<typeof studyNameSchema>

const prefixSchema = z.string().max(100)

export const studiesApi = {
  'study.readiness': returns<Readiness>().given({}),
  'study.discovery': returns<DiscoveryView>().given({}),
  'study.profile': returns<ProfileView>().given({}),

  /** A job: containment against subnet size, with chokepoints chosen anew for each size. */
  'study.runSubnets': returns<SubnetStudy>().given({ budget: budgetSchema }),
  /** The last result, until the network changes. */
  'study.subnets': returns<SubnetStudy | null>().given({}),

  /** A stoppable job. The result is saved, and announced as `studies`. */
  'study.runEnsemble': returns<EnsembleView>().given({
    samples: z.int().min(1).max(MOST_SAMPLES).default(100),
    seed: seedSchema.default(1),
    /** Numbers of chokepoints. By default 20 to 200 as in the paper, or fewer on a small network. */
    budgets: z.array(z.int().positive()).min(1).max(20).optional(),
    /** Each network gets the best of these at each budget. */
    methods: z.array(heuristicSchema).min(1).default(['deg', 'grd']),
  }),
  'study.ensemble': returns<EnsembleView | null>().given({}),

  /** Writes a study's data as CSV. */
  'study.export': returns<null>().given({ study: studyNameSchema, path: pathSchema }, 'write'),
  /** Refuses a prefix that cannot hold the address plan. */
  'study.checkPrefix': returns<null>().given({ prefix: prefixSchema }),
  /** A job: writes a CSV that gives each host a /126 at random within `prefix`. */
  'study.addressPlan': returns<AddressPlanResult>().given(
    { prefix: prefixSchema, path: pathSchema },
    'write',
  ),
  /** A job: writes the stand-in for the paper's network as an edge list. */
  'study.standIn': returns<{ hosts: number; links: number }>().given(
    {
      scale: z.number().min(0.01).max(10).default(1),
      seed: seedSchema.default(1),
      path: pathSchema,
    },
    'write',
  ),
}
