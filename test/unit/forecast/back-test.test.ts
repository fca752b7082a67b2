import { expect, it } from 'vitest'
import { buildGraph, linksOf, subnetsOf } from '../../../src-main/engine/graph.ts'
import { unitProblem } from '../../../src-main/engine/problem.ts'
import { requestSchema } from '../../../src-main/project/documents/placement.ts'
import { backTest } from '../../../src-main/service/placements/back-test.ts'
import { upTo } from '../../support/graphs.ts'
import { daily } from '../../support/periods.ts'
import { projectWith, star } from '../../support/service.ts'

it('shows a planner nothing of the period that it is scored on, or of a later one', async () => {
  // Period p links host 0 to host p + 1, so every link and subnet member tells when it was seen.
  const linksIn = (period: number) => [0, period + 1]
  const whole = buildGraph(6, upTo(5).flatMap(linksIn), [upTo(6)])
  const periods = upTo(5).map((period) => buildGraph(6, linksIn(period), [linksIn(period)]))
  const shown = []
  const spy = async ({ problem, history }) => {
    const graphs = [problem.graph, ...history.periods]
    const hosts = graphs.flatMap((graph) => [...linksOf(graph), ...subnetsOf(graph).flat()])
    shown.push({ periods: history.periods.length, latest: Math.max(...hosts) - 1 })
    return []
  }
  const request = requestSchema.parse({ goal: { kind: 'budget', budget: 1 }, method: 'deg' })
  const history = { periods, older: new Int32Array() }
  const [tested] = await backTest({ problem: unitProblem(whole), history }, request, spy, {
    threads: 1,
  })
  expect(tested.backTests).toBe(3)
  expect(shown).toEqual([
    { periods: 2, latest: 1 },
    { periods: 3, latest: 2 },
    { periods: 4, latest: 3 },
  ])
})

it.each([{ method: 'deg' }, { method: 'paper' }, { work: 2 }, { work: 2, robust: true }] as const)(
  'is caught out by a hub that is new in the last period, for %o',
  async (how) => {
    const usual = `${star('a', 20)} ${star('b', 20)}`
    const desks = upTo(20).flatMap((at) => [`new-a${at + 1}`, `new-b${at + 1}`])
    const { call } = await projectWith({
      'flows.csv': daily([usual, usual, `${usual} ${desks.join(' ')}`]),
    })
    const request = { goal: { kind: 'budget', budget: 3 }, ...how } as const
    const { figures, forecast } = await call('plan.create', { request })
    // With sight of the last day a plan leaves 1. Without, it leaves the new hub and its 40 desks.
    expect(figures.largestCluster).toBe(1)
    expect(forecast).toMatchObject({ basis: 'periods', backTests: 1 })
    expect(forecast.correction?.largestCluster.typical).toBeCloseTo((41 + 10) / (1 + 10))
    expect(forecast.typical).toBeGreaterThan(30)
  },
)
