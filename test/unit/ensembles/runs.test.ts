import { describe, expect, it, vi } from 'vitest'
import { largestCluster } from '../../../src-main/engine/clusters.ts'
import { runExperiment } from '../../../src-main/engine/ensembles/experiment.ts'
import { standIn } from '../../../src-main/engine/ensembles/stand-in.ts'
import { Tally } from '../../../src-main/engine/ensembles/tally.ts'
import { buildGraph, linksOf } from '../../../src-main/engine/graph.ts'
import { HEURISTICS } from '../../../src-main/engine/heuristics/index.ts'
import { unitProblem } from '../../../src-main/engine/problem.ts'
import {
  runEnsemble,
  type EnsembleRequest,
} from '../../../src-main/service/studies/run-ensemble.ts'
import { edgeList, projectWith, star } from '../../support/service.ts'

const graph = standIn({ scale: 0.01 })
const request: EnsembleRequest = { samples: 20, seed: 3, budgets: [2, 9], methods: ['deg', 'grd'] }
const TWO_HUBS = { 'a.txt': edgeList(`${star('a', 6)} ${star('b', 4)} a-b a1-b1 a2-a3`) }

describe('the experiment', () => {
  it('takes the best of the four methods, each as if run at that budget alone', () => {
    const methods = ['deg', 'grd', 'ivb', 'bet'] as const
    const budgets = [1, 4, 12]
    const classes = { low: 1, hub: 9 }
    const { outcomes } = runExperiment(graph, { budgets, methods: [...methods], classes, seed: 1 })
    const best = budgets.map((budget) => {
      const placements = methods.map((method) =>
        HEURISTICS[method](unitProblem(graph), { kind: 'budget', budget }, { seed: 1 }),
      )
      return Math.min(...placements.map((hosts) => largestCluster(graph, hosts)))
    })
    expect(outcomes.map((outcome) => outcome.largestCluster)).toEqual(best)
  })

  it('pools pairs over the samples, and keeps the real network apart', () => {
    const measured = (size: number, pairs: number[], unreachable: number) => ({
      assortativity: -size / 10,
      linkShares: { lowToHub: size / 10, lowToLow: 0, hubToHub: 0 },
      outcomes: [{ largestCluster: size, pairs, unreachable }],
    })
    const tally = new Tally([5])
    tally.add(measured(2, [1, 9], 0))
    tally.add(measured(4, [3, 1, 4], 2))
    expect(tally.beside(measured(9, [10], 0))).toMatchObject({
      samples: 2,
      assortativity: { real: -0.9, random: { least: -0.4, mean: -0.3, most: -0.2 } },
      linkShares: { real: { lowToHub: 0.9 }, random: { lowToHub: 0.3 } },
      budgets: [
        {
          largestCluster: { real: 9, random: { mean: 3 } },
          traversal: {
            real: { crossing: [1], unreachable: 0 },
            random: { crossing: [0.2, 0.5, 0.2], unreachable: 0.1 },
          },
        },
      ],
    })
  })
})

describe('an ensemble', () => {
  it('is the same on any number of threads, with or without subnets, and differs by seed', async () => {
    const alone = await runEnsemble(graph, request, { threads: 1 })
    const withSubnet = buildGraph(graph.hostCount, linksOf(graph), [[100, 101, 102, 103]])
    expect(alone.samples).toBe(20)
    expect(await runEnsemble(withSubnet, request, { threads: 3 })).toEqual(alone)
    expect(await runEnsemble(graph, { ...request, seed: 4 }, { threads: 2 })).not.toEqual(alone)
  })

  it('when stopped, equals a shorter run with the same seed', async () => {
    const stop = new AbortController()
    const run = { threads: 2, stop: stop.signal, progress: () => stop.abort() }
    const stopped = await runEnsemble(graph, { ...request, samples: 10_000 }, run)
    expect(stopped.samples).toBeLessThan(10_000)
    const shorter = { ...request, samples: stopped.samples }
    expect(stopped).toEqual(await runEnsemble(graph, shorter, { threads: 2 }))
  })

  it('has one sample to show if stopped before it starts', async () => {
    const run = { threads: 1, stop: AbortSignal.abort() }
    expect((await runEnsemble(graph, request, run)).samples).toBe(1)
  })

  it('survives reopening, and goes stale when the network changes', async () => {
    const { call, project, add } = await projectWith(TWO_HUBS)
    const drawn = await call('study.runEnsemble', { samples: 5 })
    await call('project.close', {})
    await call('project.open', { path: project })
    expect(await call('study.ensemble', {})).toEqual({ ...drawn, stale: false })
    await add('b.txt', edgeList('a4-b4'))
    expect(await call('study.ensemble', {})).toEqual({ ...drawn, stale: true })
  })

  it('when cancelled, leaves the last result as it was', async () => {
    const { call } = await projectWith(TWO_HUBS)
    const drawn = await call('study.runEnsemble', { samples: 2 })
    const running = call('study.runEnsemble', { samples: 10_000, methods: ['ivb'] })
    const outcome = expect(running).rejects.toMatchObject({ kind: 'cancelled' })
    await vi.waitFor(async () => call('job.cancel', { id: (await call('job.list', {}))[0].id }))
    await outcome
    expect(await call('study.ensemble', {})).toEqual(drawn)
  })

  it('has no assortativity when all degrees are equal', async () => {
    const { call } = await projectWith({ 'pair.txt': edgeList('a-b') })
    const { assortativity, budgets, meanings } = await call('study.runEnsemble', { samples: 2 })
    expect(assortativity).toBeNull()
    expect(budgets).toMatchObject([{ budget: 1, largestCluster: { real: 1 } }])
    expect(Object.values(meanings).join()).not.toContain('NaN')
  })

  it('refuses an empty network, a budget of every host, and an export before any run', async () => {
    const { call, add, path } = await projectWith()
    await expect(call('study.runEnsemble', {})).rejects.toThrow('no links to rewire')
    await add('a.txt', edgeList('a-b b-c'))
    await expect(call('study.runEnsemble', { budgets: [3] })).rejects.toThrow(
      'less than the 3 hosts',
    )
    const exported = call('study.export', { study: 'ensemble', path: path('out.csv') })
    await expect(exported).rejects.toThrow('Run it first')
  })
})
