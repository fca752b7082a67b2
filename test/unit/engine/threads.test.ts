import { Worker } from 'node:worker_threads'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { largestCluster } from '../../../src-main/engine/clusters.ts'
import { buildGraph } from '../../../src-main/engine/graph.ts'
import { HEURISTICS } from '../../../src-main/engine/heuristics/index.ts'
import { unitProblem, type Goal } from '../../../src-main/engine/problem.ts'
import { runBound, sharedAchieved } from '../../../src-main/service/placements/bounds.ts'
import {
  estimateExactBetSeconds,
  runHeuristic,
} from '../../../src-main/service/placements/heuristics.ts'
import { grid, hubNetwork, path, upTo } from '../../support/graphs.ts'

const goal: Goal = { kind: 'budget', budget: 8 }
const mesh = unitProblem(grid(30, 30))
const FOR_EVER = 3600

describe('on worker threads', () => {
  test.each([false, true])(
    'BET picks the same on any number of threads (sampled: %s)',
    async (sampled) => {
      // A grid is full of ties, which any difference in rounding would break differently.
      const options = { seed: 3, sampled }
      const expected = HEURISTICS.bet(mesh, goal, options)
      for (const threads of [1, 3]) {
        expect(await runHeuristic('bet', mesh, goal, options, { threads })).toEqual(expected)
      }
    },
  )

  test('a heuristic reports rising progress', async () => {
    const fractions: number[] = []
    await runHeuristic(
      'grd',
      mesh,
      goal,
      { seed: 1 },
      { threads: 1, progress: (it) => fractions.push(it) },
    )
    expect(fractions).toEqual(upTo(7).map((pick) => (pick + 1) / 8))
  })

  test('where threads must not end, cancelled tasks unwind and their threads serve again', async () => {
    vi.stubEnv('CHOKEPOINT_KEEP_THREADS', '1')
    const terminate = vi.spyOn(Worker.prototype, 'terminate')
    const sent = vi.spyOn(Worker.prototype, 'postMessage')
    onTestFinished(() => void vi.unstubAllEnvs().restoreAllMocks())

    const cancel = new AbortController()
    const run = { threads: 2, signal: cancel.signal, progress: () => cancel.abort() }
    const endless: Goal = { kind: 'budget', budget: 3000 }
    const running = runHeuristic('bet', unitProblem(grid(60, 60)), endless, { seed: 1 }, run)
    await expect(running).rejects.toMatchObject({ kind: 'cancelled' })
    const threads = [...sent.mock.contexts]
    const busy = () => threads.filter((thread) => thread.listenerCount('message') > 0)
    await expect.poll(busy, { timeout: 60_000 }).toEqual([])

    const picks = await runHeuristic('bet', mesh, goal, { seed: 1 }, { threads: 2 })
    expect(picks).toEqual(HEURISTICS.bet(mesh, goal, { seed: 1 }))
    expect(new Set(sent.mock.contexts).size).toBe(threads.length)
    expect(terminate).not.toHaveBeenCalled()
  })

  test('cancelling ends every BET thread', async () => {
    const cancel = new AbortController()
    const run = { threads: 2, signal: cancel.signal, progress: () => cancel.abort() }
    const running = runHeuristic('bet', mesh, { kind: 'budget', budget: 300 }, { seed: 1 }, run)
    await expect(running).rejects.toMatchObject({ kind: 'cancelled' })
  })

  test('BET refuses a network with more paths than it can count', async () => {
    const ends = upTo(1300).flatMap((at) =>
      [1, 2, 3].flatMap((side) => [4 * at, 4 * at + side, 4 * at + side, 4 * at + 4]),
    )
    const running = runHeuristic(
      'bet',
      unitProblem(buildGraph(5201, ends)),
      goal,
      { seed: 1 },
      { threads: 2 },
    )
    await expect(running).rejects.toThrow('Choose another method')
  })

  test('the bound hands back an optimal plan', async () => {
    const problem = unitProblem(path(89))
    const options = { seconds: FOR_EVER, achieved: sharedAchieved() }
    const { lowerBound, chokepoints } = await runBound(problem, goal, options, { threads: 1 })
    expect([lowerBound, largestCluster(problem.graph, chokepoints ?? [])]).toEqual([9, 9])
  })

  test('the bound returns what it has when stopped', async () => {
    const stop = new AbortController()
    const options = { seconds: FOR_EVER, achieved: sharedAchieved(), onBound: () => stop.abort() }
    const target: Goal = { kind: 'target', maxCluster: 30 }
    const { lowerBound } = await runBound(mesh, target, options, { threads: 1, stop: stop.signal })
    expect(lowerBound).toBeGreaterThanOrEqual(Math.floor(900 / 31))
  })

  test('a repeatable bound ignores the clock and the search', async () => {
    const problem = unitProblem(grid(5, 5))
    const boundAfter = (seconds: number, achieved: number) =>
      runBound(
        problem,
        goal,
        { seconds, achieved: sharedAchieved().fill(achieved), repeatable: true },
        { threads: 1 },
      )
    expect(await boundAfter(0.001, 1)).toEqual(await boundAfter(FOR_EVER, Infinity))
  })
})

test('the forecast for exact BET tells a moment from a long wait', () => {
  const forecast = (hosts: number, links: number, budget: number) =>
    estimateExactBetSeconds(unitProblem(hubNetwork(hosts, links)), { kind: 'budget', budget })
  expect(forecast(300, 900, 0)).toBe(0)
  expect(forecast(300, 900, 20)).toBeLessThan(1)
  expect(forecast(100_000, 500_000, 200)).toBeGreaterThan(90)
})
