import { expect, it } from 'vitest'
import { Histogram, MOST_BINS } from '../../../src-main/engine/ensembles/histogram.ts'
import { Random } from '../../../src-main/engine/random.ts'

const random = new Random(1)
const values = Array.from({ length: 10_000 }, () => random.below(1e6) - 5e5)

function distributionOf(numbers: number[]) {
  const histogram = new Histogram()
  for (const value of numbers) histogram.add(value)
  return histogram.distribution()
}

it('sums up 10,000 values in a bounded number of exact points', () => {
  const { mean, least, most, cumulative } = distributionOf(values)
  expect(mean).toBe(values.reduce((sum, value) => sum + value) / values.length)
  expect([least, most]).toEqual([Math.min(...values), Math.max(...values)])
  expect(cumulative.length).toBeGreaterThan(MOST_BINS / 4)
  expect(cumulative.length).toBeLessThanOrEqual(MOST_BINS)
  for (const { value, share } of cumulative) {
    expect(share).toBe(values.filter((other) => other <= value).length / values.length)
  }
})

it('gives the same distribution in whatever order the values come', () => {
  expect(distributionOf(values.toSorted((a, b) => a - b))).toEqual(distributionOf(values))
})
