import { z } from 'zod'

const count = z.number().nonnegative()
const rangeSchema = z.object({ typical: count, bad: count })

/** The largest cluster expected on the next period's traffic alone: typically, and in a bad one. */
export const forecastSchema = rangeSchema.extend({
  /** `periods` if back-tests of the method stand behind it. They say nothing of an edit or a list. */
  basis: z.enum(['periods', 'model']),
  /** Null if the traffic has no periods to learn from, and the stress model stands in. */
  period: z.enum(['hour', 'day', 'week']).nullable(),
  /** How many back-tests corrected the model. */
  backTests: z.int().nonnegative(),
  /** From the first traffic to the last. Null if that is not known. */
  hoursSeen: count.nullable(),
  /** The crown jewels' figures, where there are jewels. */
  exposure: rangeSchema.optional(),
  jewelReach: rangeSchema.optional(),
  /** The factors by which back-tests found the model out. What-if edits keep them. */
  correction: z
    .object({ largestCluster: rangeSchema, exposure: rangeSchema, jewelReach: rangeSchema })
    .optional(),
  /** In back-tests, the figure of robust plans over that of plain ones, if both were tried. */
  robustRatio: count.optional(),
})
export type Forecast = z.infer<typeof forecastSchema>

/** What a placement that was saved without a forecast has in its place. */
export function stressForecast({ typical, bad }: z.infer<typeof rangeSchema>): Forecast {
  return { typical, bad, basis: 'model', period: null, backTests: 0, hoursSeen: null }
}
