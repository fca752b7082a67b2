import { counted, listed, priced } from './wording.ts'

const hosts = (value: number): string => counted(value, 'host')

/**
 * The words for the figure that a plan is judged by. `label` heads it, `brief` fits a column, and
 * `left` says what a value means, as in "leaves …".
 */
export const AIMS = {
  largestCluster: {
    label: 'Largest cluster',
    brief: 'Largest',
    format: (value: number): string => counted(value),
    left: (value: number): string => `a largest cluster of ${hosts(value)}`,
  },
  exposure: {
    label: 'Jewel exposure',
    brief: 'Exposure',
    format: (value: number): string => counted(value),
    left: (value: number): string => `a jewel exposure of ${counted(value)}`,
  },
  jewelReach: {
    label: 'Hosts reaching a jewel',
    brief: 'Reach',
    format: (value: number): string => counted(value),
    left: (value: number): string => `${hosts(value)} in reach of a crown jewel`,
  },
  traversal: {
    label: 'Chokepoints to cross',
    brief: 'To cross',
    format: (value: number): string => value.toFixed(2),
    left: (value: number): string => `${value.toFixed(2)} chokepoints to cross, on average`,
  },
}

/** Null if there is no stopping point. */
export function describeStops(
  stops: readonly { cost: number; value: number }[],
  { aim, unit }: { aim: keyof typeof AIMS; unit: string },
): string | null {
  if (stops.length === 0) return null
  const { left, format } = AIMS[aim]
  const points = stops.map(
    ({ cost, value }, at) => `${priced(cost, unit)} leaves ${(at === 0 ? left : format)(value)}`,
  )
  return `Worth stopping at: ${listed(points)}.`
}
