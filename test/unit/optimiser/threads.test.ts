import { expect, it } from 'vitest'
import { largestCluster } from '../../../src-main/engine/clusters.ts'
import { unitProblem, type CurvePoint } from '../../../src-main/engine/problem.ts'
import { runOptimiser } from '../../../src-main/service/placements/optimise.ts'
import { grid, path } from '../../support/graphs.ts'
import { budget, target } from './support.ts'

/** A test that waited for these seconds would time out. */
const ENDLESS = { seed: 1, seconds: 3600 }
const hard = unitProblem(grid(60, 60))

it('reproduces a seed with fixed work exactly, on any number of threads', async () => {
  const problem = unitProblem(grid(14, 14))
  const planWith = (threads: number) =>
    runOptimiser(problem, target(20), { ...ENDLESS, work: 6 }, { threads })
  const [alone, shared] = await Promise.all([planWith(1), planWith(3)])
  expect(shared).toEqual(alone)
})

it.each([1, 2])('returns a small plan once proven, on %i threads', async (threads) => {
  const problem = unitProblem(path(11))
  const { chokepoints, lowerBound } = await runOptimiser(problem, budget(2), ENDLESS, { threads })
  expect(chokepoints.toSorted()).toEqual([3, 7])
  expect(lowerBound).toBe(3)
})

it('reports improvements live, and on Stop returns a plan at least as good', async () => {
  const stop = new AbortController()
  const seen: CurvePoint[] = []
  const onImproved = (best: CurvePoint) => {
    if (seen.push(best) === 2) stop.abort()
  }
  const run = { threads: 2, stop: stop.signal }
  const { chokepoints } = await runOptimiser(hard, budget(150), { ...ENDLESS, onImproved }, run)
  const sizes = seen.map((best) => best.largestCluster)
  expect(sizes).toEqual(sizes.toSorted((a, b) => b - a))
  expect(largestCluster(hard.graph, chokepoints)).toBe(sizes.at(-1))
})

it('rejects on Cancel', async () => {
  const cancel = new AbortController()
  const options = { ...ENDLESS, onImproved: () => cancel.abort() }
  const planned = runOptimiser(hard, budget(150), options, { threads: 2, signal: cancel.signal })
  await expect(planned).rejects.toMatchObject({ kind: 'cancelled' })
})
