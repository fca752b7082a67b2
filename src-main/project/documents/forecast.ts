import { z } from 'zod'

const count = z.number().nonnegative()
const rangeSchema = z.object({ typical: count, bad: count })

/** The largest cluster expected on the next period's traffic alone: typically, and in a bad one. */
export const forecastSchema = rangeSchema.extend({
  /** `periods` if back-tests of the method stand behind it. */
  basis: z.enum(['periods', 'model']),
  /** Null if the traffic has no periods to learn from, and the stress model stands in. */
  period: z.enum(['hour', 'day', 'week']).nullable(),
  backTests: z.int().nonnegative(),
  /** From the first traffic to the last. Null if that is not known. */
  hoursSeen: count.nullable(),
  /** The crown jewels' figures, where there are jewels. */
  exposure: rangeSchema.optional(),
  jewelReach: rangeSchema.optional(),
})
export type Forecast = z.infer<typeof forecastSchema>

/** What a placement that was saved without a forecast has in its place. */
export function stressForecast({ typical, bad }: z.infer<typeof rangeSchema>): Forecast {
  return { typical, bad, basis: 'model', period: null, backTests: 0, hoursSeen: null }
}
