import { z } from 'zod'
import { methodSchema, seedSchema } from './placement.ts'

export const heuristicSchema = methodSchema.exclude(['paper', 'best'])

const distributionSchema = z.object({
  mean: z.number(),
  least: z.number(),
  most: z.number(),
  cumulative: z.array(z.object({ value: z.number(), share: z.number() })),
})
const linkSharesSchema = z.object({
  lowToHub: z.number(),
  lowToLow: z.number(),
  hubToHub: z.number(),
})
const pairSharesSchema = z.object({ crossing: z.array(z.number()), unreachable: z.number() })

/** The last run of random networks, beside the real network that gave them their degrees. */
export const ensembleSchema = z.object({
  fingerprint: z.string(),
  seed: seedSchema,
  methods: z.array(heuristicSchema),
  hosts: z.int(),
  links: z.int(),
  samples: z.int().positive(),
  assortativity: z.object({ real: z.number(), random: distributionSchema }).nullable(),
  linkShares: z.object({ real: linkSharesSchema, random: linkSharesSchema }),
  budgets: z
    .array(
      z.object({
        budget: z.int(),
        largestCluster: z.object({ real: z.number(), random: distributionSchema }),
        traversal: z.object({ real: pairSharesSchema, random: pairSharesSchema }),
      }),
    )
    .min(1),
})
export type Ensemble = z.infer<typeof ensembleSchema>
