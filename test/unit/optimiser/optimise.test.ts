import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { largestCluster } from '../../../src-main/engine/clusters.ts'
import { buildGraph } from '../../../src-main/engine/graph.ts'
import { deg } from '../../../src-main/engine/heuristics/deg.ts'
import { grd } from '../../../src-main/engine/heuristics/grd.ts'
import { traversal } from '../../../src-main/engine/metrics/traversal.ts'
import {
  EXCLUDED,
  fitsBudget,
  fixedChokepoints,
  FREE,
  REQUIRED,
  totalCost,
  unitProblem,
  type Problem,
} from '../../../src-main/engine/problem.ts'
import { Random } from '../../../src-main/engine/random.ts'
import { anyRequest, graphOf, grid, hubNetwork, path, star, upTo } from '../../support/graphs.ts'
import {
  bruteForce,
  everyPlacement,
  naiveClusters,
  naiveLargest,
  naiveTraversal,
} from '../../support/naive.ts'
import { budget, runLane, target } from './support.ts'

const RUNS = { seed: 3, numRuns: 120 }
const anyBudget = anyRequest({ maxHosts: 9 }).filter(({ goal }) => goal.kind === 'budget')

function naiveExposure({ graph, crownJewels }: Problem, chokepoints: number[]) {
  const exposures = naiveClusters(graph, chokepoints).map(
    (cluster) => cluster.filter((host) => crownJewels[host]).length * (cluster.length - 1),
  )
  return exposures.reduce((sum, exposure) => sum + exposure, 0)
}

describe('on small graphs with costs and statuses', () => {
  it('finds the optimum, within the goal and the statuses', () => {
    const property = fc.property(anyRequest({ maxHosts: 11 }), ({ problem, goal }) => {
      const { chokepoints } = runLane(problem, goal)
      const cost = totalCost(problem, chokepoints)
      const largest = naiveLargest(problem.graph, chokepoints)
      const fixed = fixedChokepoints(problem)
      expect(chokepoints.slice(0, fixed.length)).toEqual(fixed)
      expect(new Set(chokepoints).size).toBe(chokepoints.length)
      for (const host of chokepoints.slice(fixed.length)) expect(problem.statuses[host]).toBe(FREE)
      if (goal.kind === 'budget') expect(cost).toBeLessThanOrEqual(goal.budget)
      else expect(largest).toBeLessThanOrEqual(goal.maxCluster)
      expect(goal.kind === 'budget' ? largest : cost).toBe(bruteForce(problem, goal).value)
    })
    fc.assert(property, RUNS)
  })

  it('spends on no host that improves neither the largest cluster nor the traversal', () => {
    const property = fc.property(anyBudget, ({ problem, goal }) => {
      const { graph, statuses } = problem
      const { chokepoints, largestCluster } = runLane(problem, goal)
      const { mean } = naiveTraversal(graph, chokepoints)
      for (const host of chokepoints.filter((host) => statuses[host] === FREE)) {
        const others = chokepoints.filter((other) => other !== host)
        if (naiveLargest(graph, others) > largestCluster) continue
        expect(naiveTraversal(graph, others).mean).toBeLessThan(mean)
      }
    })
    fc.assert(property, RUNS)
  })

  it('draws a curve that never rises, ends at the plan, and can be achieved at every point', () => {
    const property = fc.property(anyRequest({ maxHosts: 8 }), ({ problem, goal }) => {
      const { curve, cost, largestCluster } = runLane(problem, goal)
      const required = totalCost(problem, fixedChokepoints(problem))
      expect(curve.at(-1)).toEqual({ cost, largestCluster })
      curve.forEach((point, at) => {
        expect(point.cost).toBeGreaterThan(curve[at - 1]?.cost ?? -1)
        expect(point.largestCluster).toBeLessThanOrEqual(curve[at - 1]?.largestCluster ?? Infinity)
        if (point.cost < required) return
        const { value } = bruteForce(problem, budget(point.cost))
        expect(point.largestCluster).toBeGreaterThanOrEqual(value)
      })
    })
    fc.assert(property, RUNS)
  })

  it('finds the least exposure of the crown jewels', () => {
    const property = fc.property(anyBudget, ({ problem, goal }) => {
      const limit = goal.kind === 'budget' ? goal.budget : 0
      const exposures = everyPlacement(problem)
        .filter((hosts) => fitsBudget(totalCost(problem, hosts), limit))
        .map((hosts) => naiveExposure(problem, hosts))
      const { chokepoints } = runLane(problem, goal, { objective: 'crownJewels' })
      expect(totalCost(problem, chokepoints)).toBeLessThanOrEqual(limit)
      expect(naiveExposure(problem, chokepoints)).toBe(Math.min(...exposures))
    })
    fc.assert(property, RUNS)
  })

  it.each([{ objective: 'traversal' }] as const)(
    'keeps to budget and statuses for %o',
    (purpose) => {
      const property = fc.property(anyBudget, ({ problem, goal }) => {
        const { chokepoints } = runLane(problem, goal, { ...purpose, work: 0.3 })
        expect(totalCost(problem, chokepoints)).toBeLessThanOrEqual(
          goal.kind === 'budget' ? goal.budget : 0,
        )
        expect(chokepoints).toEqual(expect.arrayContaining(fixedChokepoints(problem)))
        expect(chokepoints.map((host) => problem.statuses[host])).not.toContain(EXCLUDED)
      })
      fc.assert(property, { ...RUNS, numRuns: RUNS.numRuns / 3 })
    },
  )
})

describe('on graphs with known answers', () => {
  it('takes only the hub of a star, whatever the budget', () => {
    expect(runLane(unitProblem(star(30)), budget(10)).chokepoints).toEqual([0])
  })

  it('cuts a path into equal parts', () => {
    expect(runLane(unitProblem(path(109)), budget(9), { work: 10 }).largestCluster).toBe(10)
    expect(runLane(unitProblem(path(109)), target(10), { work: 10 }).cost).toBe(9)
  })

  it('cuts a long grid across, where no single host gains anything', () => {
    expect(runLane(unitProblem(grid(41, 6)), budget(6), { work: 10 }).largestCluster).toBe(120)
  })

  it('finds the few hosts that join dense groups, though they are no hubs', () => {
    // Eight groups of 40 in a ring. Each next pair is joined by three hosts with few links.
    const random = new Random(1)
    const links = upTo(8).flatMap((group) => {
      const member = (of: number) => 40 * (of % 8) + random.below(40)
      const inside = upTo(900).flatMap(() => [member(group), member(group)])
      const joins = upTo(18).flatMap((at) => [
        320 + 3 * group + (at % 3),
        member(group + Number(at >= 9)),
      ])
      return inside.concat(joins)
    })
    const problem = unitProblem(buildGraph(344, links))
    expect(runLane(problem, target(45), { work: 5 }).cost).toBe(24)
    expect(runLane(problem, target(90), { work: 20 }).cost).toBe(12)
  })

  it('pays less for each looser target, even with no time to search', () => {
    const random = new Random(1)
    const problem = unitProblem(
      buildGraph(
        2000,
        upTo(6000).map(() => random.below(2000)),
      ),
    )
    const costs = [50, 150, 400, 800].map(
      (most) => runLane(problem, target(most), { work: 1e-6 }).cost,
    )
    expect(costs).toEqual(costs.toSorted((a, b) => b - a))
  })

  it('gives a tie on the largest cluster to the longer traversal', () => {
    // The excluded clique fixes the largest cluster, so only the traversal can tell hosts apart.
    const problem = unitProblem(graphOf('0-1 0-2 0-3 0-4 0-5 5-6 6-7 7-8 7-9'))
    problem.statuses.fill(EXCLUDED, 0, 5)
    problem.statuses[5] = REQUIRED
    expect(runLane(problem, budget(2)).chokepoints).toEqual([5, 7])
  })

  it('walls in a crown jewel that cannot itself be hardened', () => {
    const problem = unitProblem(hubNetwork(400, 900))
    const { offsets } = problem.graph
    const jewel = upTo(400).findLast((host) => offsets[host + 1] - offsets[host] === 3) as number
    problem.crownJewels[jewel] = 1
    problem.statuses[jewel] = EXCLUDED
    const plan = runLane(problem, budget(6), { objective: 'crownJewels', work: 5 })
    expect(plan.exposure).toBe(0)
    expect(plan.chokepoints).toHaveLength(6)
  })
})

describe('on a company network', () => {
  const problem = unitProblem(hubNetwork(1500, 2400))
  const { graph } = problem

  it('matches DEG and GRD with next to no work, and beats them with some', () => {
    const rivals = [deg, grd].map((method) => method(problem, budget(60), { seed: 1 }))
    const toBeat = Math.min(...rivals.map((hosts) => largestCluster(graph, hosts)))
    expect(runLane(problem, budget(60), { work: 1e-6 }).largestCluster).toBeLessThanOrEqual(toBeat)
    expect(runLane(problem, budget(60), { work: 10 }).largestCluster).toBeLessThan(toBeat)
  })

  it('never ends worse than a valid start, and repairs one that is not', () => {
    const good = runLane(problem, target(40), { work: 20 })
    const starts = [[...good.chokepoints, good.chokepoints[0], -1, 10 ** 6]]
    expect(runLane(problem, target(40), { work: 1e-6, starts }).cost).toBeLessThanOrEqual(good.cost)

    const changed = { ...problem, statuses: problem.statuses.slice() }
    changed.statuses[good.chokepoints[20]] = EXCLUDED
    const repaired = runLane(changed, target(40), { starts })
    expect(repaired.chokepoints).not.toContain(good.chokepoints[20])
    expect(largestCluster(graph, repaired.chokepoints)).toBeLessThanOrEqual(40)
  })

  it('draws its curve at or below the first hosts of every start', () => {
    const start = runLane(problem, budget(30), { work: 20 }).chokepoints
    const { curve } = runLane(problem, budget(120), { work: 1e-6, starts: [start] })
    for (const spent of upTo(start.length + 1)) {
      const point = curve.findLast(({ cost }) => cost <= spent)
      const rival = largestCluster(graph, start.slice(0, spent))
      expect(point?.largestCluster).toBeLessThanOrEqual(rival)
    }
  })

  it('lengthens the traversal when that is the main goal', () => {
    const ladder = unitProblem(grid(12, 5))
    const meanOf = (objective: 'cluster' | 'traversal') =>
      traversal(ladder.graph, runLane(ladder, budget(10), { objective, work: 10 }).chokepoints).mean
    expect(meanOf('traversal')).toBeGreaterThan(meanOf('cluster'))
  })
})

it('plans for a network without hosts or links', () => {
  expect(runLane(unitProblem(buildGraph(0, [])), budget(3)).chokepoints).toEqual([])
  expect(runLane(unitProblem(buildGraph(5, [])), budget(3)).chokepoints).toEqual([])
})
