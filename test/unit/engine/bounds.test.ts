import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Effort } from '../../../src-main/engine/effort.ts'
import { congestionBound } from '../../../src-main/engine/bounds/congestion.ts'
import { Prices } from '../../../src-main/engine/bounds/prices.ts'
import { probe } from '../../../src-main/engine/bounds/probe.ts'
import { prove } from '../../../src-main/engine/bounds/prove.ts'
import { quickBound } from '../../../src-main/engine/bounds/quick.ts'
import type { OpenSolver } from '../../../src-main/engine/bounds/relaxation.ts'
import { buildGraph } from '../../../src-main/engine/graph.ts'
import {
  EXCLUDED,
  fitsBudget,
  fixedChokepoints,
  totalCost,
  unitProblem,
  type Goal,
  type Problem,
} from '../../../src-main/engine/problem.ts'
import { ceilingOf } from '../../../src-main/engine/purpose.ts'
import { Random } from '../../../src-main/engine/random.ts'
import { isImmovable } from '../../../src-main/engine/watch/rotation.ts'
import { loadSolver } from '../../../src-main/service/placements/bound-solver.ts'
import {
  anyRequest,
  clique,
  grid,
  hubNetwork,
  path,
  upTo,
  withHugeCosts,
} from '../../support/graphs.ts'
import { bruteForce, everyPlacement, naiveLargest } from '../../support/naive.ts'

const RUNS = { seed: 1, numRuns: 250 }
const openSolver = await loadSolver(() => false)
const budgetOf = (budget: number): Goal => ({ kind: 'budget', budget })
const targetOf = (maxCluster: number): Goal => ({ kind: 'target', maxCluster })

/** Clients that share their sets of servers, so that there are twins and leaves to merge. */
const twinRequests = fc
  .tuple(
    anyRequest({ maxHosts: 10 }),
    fc.array(fc.subarray([0, 1, 2]), { minLength: 2, maxLength: 3 }),
  )
  .map(([{ problem, goal }, serverSets]) => {
    const { hostCount } = problem.graph
    const ends = upTo(hostCount)
      .slice(3)
      .flatMap((client) => serverSets[client % serverSets.length].flatMap((it) => [client, it]))
    return { problem: { ...problem, graph: buildGraph(hostCount, ends) }, goal }
  })
  .filter(({ problem, goal }) => bruteForce(problem, goal).value < Infinity)
const requests = fc.oneof(anyRequest({ maxHosts: 10 }), twinRequests)

function expectProvenOptimal(problem: Problem, goal: Goal, optimum: number) {
  const { lowerBound, chokepoints } = prove(problem, goal, { seconds: 10, openSolver })
  expect(lowerBound).toBe(optimum)
  const plan = chokepoints as number[]
  expect(plan).toEqual(expect.arrayContaining(fixedChokepoints(problem)))
  expect(plan.filter((host) => problem.statuses[host] === EXCLUDED)).toEqual([])
  expect(totalCost(problem, plan)).toBeLessThanOrEqual(
    goal.kind === 'budget' ? goal.budget : optimum,
  )
  expect(naiveLargest(problem.graph, plan)).toBeLessThanOrEqual(
    goal.kind === 'budget' ? optimum : goal.maxCluster,
  )
}

describe('the quick bound', () => {
  test('is never above the optimum', () => {
    const property = fc.property(requests, ({ problem, goal }) => {
      expect(quickBound(problem, goal)).toBeLessThanOrEqual(bruteForce(problem, goal).value)
    })
    fc.assert(property, RUNS)
  })

  test('is tight on a very long path', () => {
    const problem = unitProblem(path(100_000))
    expect(quickBound(problem, targetOf(99))).toBe(1000)
    expect(quickBound(problem, budgetOf(999))).toBe(100)
  })

  test('packs many groups into one subnet', () => {
    expect(quickBound(unitProblem(buildGraph(100, [], [upTo(100)])), targetOf(9))).toBe(10)
  })
})

describe('the proof', () => {
  test('finds the optimum of small problems with costs and statuses, and a plan that reaches it', () => {
    const property = fc.property(requests, ({ problem, goal }) =>
      expectProvenOptimal(problem, goal, bruteForce(problem, goal).value),
    )
    fc.assert(property, RUNS)
  })

  test('finds the optimum where it has to branch', () => {
    const problem = unitProblem(grid(4, 3))
    problem.costs.forEach((_, host) => (problem.costs[host] = 1 + (host % 3) / 4))
    for (const goal of [budgetOf(3.5), budgetOf(5), targetOf(2), targetOf(4)]) {
      expectProvenOptimal(problem, goal, bruteForce(problem, goal).value)
    }
    expectProvenOptimal(unitProblem(clique(30)), budgetOf(7), 23)
  })

  test('stays true whatever the solver answers', () => {
    const random = new Random(1)
    const noise = (it: number) => it + (random.below(3) === 0 ? random.fraction() - 0.3 : 0)
    const unreliable: OpenSolver = (costs) => {
      const solver = openSolver(costs)
      const solve = (iterations: number) => {
        const solution = random.below(20) === 0 ? null : solver.solve(iterations)
        return (
          solution && {
            ...solution,
            values: solution.values.map(noise),
            duals: solution.duals.map(noise),
          }
        )
      }
      return { ...solver, solve }
    }
    const property = fc.property(requests, ({ problem, goal }) => {
      const { lowerBound } = prove(problem, goal, { seconds: 0.02, openSolver: unreliable })
      expect(lowerBound).toBeLessThanOrEqual(bruteForce(problem, goal).value)
    })
    fc.assert(property, { ...RUNS, numRuns: 100 })
  })

  test('stays true when stopped at any point, and with costs finer than a millionth', () => {
    const property = fc.property(requests, fc.nat(60), ({ problem, goal }, polls) => {
      const thirds = { ...problem, costs: problem.costs.map((cost) => cost / 3) }
      const { lowerBound } = prove(thirds, goal, {
        seconds: 1,
        openSolver,
        stopped: () => --polls < 0,
      })
      expect(lowerBound).toBeLessThanOrEqual(bruteForce(thirds, goal).value)
    })
    fc.assert(property, RUNS)
  })

  test('closes on a hub-dominated network of thousands of hosts', () => {
    const problem = unitProblem(hubNetwork(3000, 3060))
    const { lowerBound, chokepoints } = prove(problem, budgetOf(40), { seconds: 5, openSolver })
    expect(naiveLargest(problem.graph, chokepoints ?? [])).toBe(lowerBound)
    expect(chokepoints?.length).toBeLessThanOrEqual(40)
  })
})

describe('the congestion bound', () => {
  test('is never above the optimum', () => {
    const property = fc.property(
      fc.oneof(requests, withHugeCosts(requests)),
      ({ problem, goal }) => {
        const prices = new Prices(problem)
        const boundOn = (asked: { affordable: number } | { limit: number }) =>
          congestionBound(problem.graph, prices.units, asked, new Effort({ work: 0.1 }))
        const bound =
          goal.kind === 'budget'
            ? boundOn({ affordable: prices.within(goal.budget) })
            : prices.costOf(boundOn({ limit: ceilingOf(goal) }))
        expect(bound).toBeLessThanOrEqual(bruteForce(problem, goal).value)
      },
    )
    fc.assert(property, { ...RUNS, numRuns: 400 })
  })

  test('shows that a few chokepoints cannot break a mesh', () => {
    const problem = unitProblem(grid(30, 30))
    const { units } = new Prices(problem)
    // Ten hosts on a diagonal cut off a corner of 45.
    const bound = congestionBound(
      problem.graph,
      units,
      { affordable: 10 },
      new Effort({ work: 30 }),
    )
    expect(bound).toBeLessThanOrEqual(900 - 10 - 45)
    expect(bound).toBeGreaterThan(5 * quickBound(problem, budgetOf(10)))
  })
})

describe('with costs up to the limit of the inventory', () => {
  const huge = withHugeCosts(requests)

  test('no bound is above the optimum', () => {
    const property = fc.property(huge, ({ problem, goal }) => {
      const { lowerBound } = prove(problem, goal, { seconds: 0.02, openSolver })
      expect(lowerBound).toBeLessThanOrEqual(bruteForce(problem, goal).value)
    })
    fc.assert(property, RUNS)
  })

  test('a host is called immovable only if no placement does without it', () => {
    const property = fc.property(huge, ({ problem, goal }) => {
      if (goal.kind !== 'budget') return
      const { chokepoints, largestCluster } = bruteForce(problem, goal)
      const limits = { budget: goal.budget, maxCluster: largestCluster, maxMoves: 1 }
      const pinned = chokepoints.filter((host) => isImmovable(problem, host, limits))
      for (const hosts of everyPlacement(problem)) {
        if (!fitsBudget(totalCost(problem, hosts), goal.budget)) continue
        if (naiveLargest(problem.graph, hosts) > largestCluster) continue
        expect(hosts).toEqual(expect.arrayContaining(pinned))
      }
    })
    fc.assert(property, RUNS)
  })

  test.each([2e9, 1e12])('equal costs of %d are proven as tightly as costs of 1', (cost) => {
    const problem = unitProblem(path(11))
    problem.costs.fill(cost)
    expectProvenOptimal(problem, budgetOf(2 * cost), 3)
    expectProvenOptimal(problem, targetOf(3), 2 * cost)
  })
})

test('packing alone beats the quick bound on a mesh, and stays below a known plan', () => {
  const problem = unitProblem(grid(29, 29))
  const { units } = new Prices(problem)
  // Every fifth row and column leaves squares of 16 hosts.
  const known = upTo(29 * 29).filter(
    (host) => (host % 29) % 5 === 4 || Math.floor(host / 29) % 5 === 4,
  )
  const subproblem = { graph: problem.graph, units, limit: 16, affordable: () => Infinity }
  const { bound } = probe(subproblem, new Effort({ work: 90 }))
  expect(bound).toBeGreaterThan(2 * quickBound(problem, targetOf(16)))
  expect(bound).toBeLessThanOrEqual(known.length)
})
