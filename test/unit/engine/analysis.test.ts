import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { orderByBenefit } from '../../../src-main/engine/analysis/order.ts'
import {
  crownJewelExposure,
  fewestChokepointPath,
  unchallengedReach,
} from '../../../src-main/engine/analysis/reach.ts'
import { explainChokepoints } from '../../../src-main/engine/analysis/reasons.ts'
import { bestSubstitute } from '../../../src-main/engine/analysis/substitute.ts'
import {
  EXCLUDED,
  fixedChokepoints,
  FREE,
  REQUIRED,
  totalCost,
  unitProblem,
  type Goal,
} from '../../../src-main/engine/problem.ts'
import { Refusal } from '../../../src-main/common/refusal.ts'
import { assertFeasible } from '../../../src-main/service/placements/feasibility.ts'
import { anyProblem, graphOf, path, upTo } from '../../support/graphs.ts'
import {
  bruteForce,
  explicitLinks,
  naiveClusters,
  naiveLargest,
  naiveTolls,
} from '../../support/naive.ts'

const RUNS = { seed: 1, numRuns: 300 }
const nameOf = (host: number) => `host${host}`
const ascending = (hosts: Iterable<number>) => [...hosts].sort((a, b) => a - b)
const without = (hosts: number[], host: number) => hosts.filter((other) => other !== host)

/** A problem, some chokepoints, and any two hosts. */
const cases = anyProblem().chain((problem) => {
  const hosts = upTo(problem.graph.hostCount)
  return fc.record({
    problem: fc.constant(problem),
    chokepoints: fc.shuffledSubarray(hosts, {
      minLength: 1,
      maxLength: Math.ceil(hosts.length / 2),
    }),
    from: fc.constantFrom(...hosts),
    to: fc.constantFrom(...hosts),
  })
})

function clusterWith(clusters: number[][], host: number) {
  return clusters.find((cluster) => cluster.includes(host)) ?? []
}

describe('a request', () => {
  test('is refused exactly when no placement meets it', () => {
    const goals = fc.oneof(
      fc.nat(3).map((budget): Goal => ({ kind: 'budget', budget })),
      fc.nat(2).map((maxCluster): Goal => ({ kind: 'target', maxCluster })),
    )
    const property = fc.property(anyProblem({ maxHosts: 8 }), goals, (problem, goal) => {
      const check = expect(() => assertFeasible(problem, goal, nameOf))
      if (bruteForce(problem, goal).value === Infinity) check.toThrow(Refusal)
      else check.not.toThrow()
    })
    fc.assert(property, RUNS)
  })

  test('over budget names the dearest required hosts and the budget that would do', () => {
    const problem = unitProblem(path(6))
    problem.statuses.fill(REQUIRED, 1)
    problem.costs[4] = 1200.5
    expect(() => assertFeasible(problem, { kind: 'budget', budget: 3 }, nameOf)).toThrow(
      'The required hosts host4, host1, host2 and 2 more cost 1,204.5, which is over the budget of 3. ' +
        'Raise the budget to at least 1,204.5, or require fewer hosts.',
    )
  })

  test('blocked by excluded hosts names them and the target that would do', () => {
    const problem = unitProblem(path(6))
    problem.statuses.fill(EXCLUDED, 2, 5)
    expect(() => assertFeasible(problem, { kind: 'target', maxCluster: 2 }, nameOf)).toThrow(
      /host2, host3 and host4 are excluded and linked.* Raise the target to at least 3,/,
    )
  })
})

test('each reason says what dropping that chokepoint alone would join', () => {
  const property = fc.property(cases, ({ problem, chokepoints }) => {
    const expected = chokepoints.map((host) => {
      const others = without(chokepoints, host)
      const joined = clusterWith(naiveClusters(problem.graph, others), host)
      const sizes = naiveClusters(problem.graph, chokepoints)
        .filter(([member]) => joined.includes(member))
        .map((cluster) => cluster.length)
      return {
        host,
        clustersJoined: sizes.length,
        hostsJoined: joined.length,
        separates: ascending(sizes).reverse().slice(0, 3),
        largestWithout: naiveLargest(problem.graph, others),
      }
    })
    expect(explainChokepoints(problem, chokepoints)).toMatchObject(expected)
  })
  fc.assert(property, RUNS)
})

test('the best substitute is the best affordable swap, or null if none helps', () => {
  const property = fc.property(cases, ({ problem, chokepoints }) => {
    const [host, ...others] = chokepoints
    const budget = totalCost(problem, chokepoints)
    const swaps = upTo(problem.graph.hostCount)
      .filter((other) => problem.statuses[other] === FREE && !chokepoints.includes(other))
      .filter((other) => totalCost(problem, [...others, other]) <= budget)
      .map((other) => ({
        host: other,
        largestCluster: naiveLargest(problem.graph, [...others, other]),
      }))
      .filter(({ largestCluster }) => largestCluster < naiveLargest(problem.graph, others))
      .sort(
        (a, b) =>
          a.largestCluster - b.largestCluster || problem.costs[a.host] - problem.costs[b.host],
      )
    const vacancy = { host, budget, aim: 'largestCluster' } as const
    expect(bestSubstitute(problem, chokepoints, vacancy)).toBe(swaps[0]?.host ?? null)
  })
  fc.assert(property, RUNS)
})

describe('ordering by benefit', () => {
  test('keeps the same hosts, with the fixed ones first', () => {
    const property = fc.property(cases, ({ problem, chokepoints }) => {
      const order = orderByBenefit(problem, chokepoints)
      const fixed = fixedChokepoints(problem).filter((host) => chokepoints.includes(host))
      expect(ascending(order)).toEqual(ascending(chokepoints))
      expect(order.slice(0, fixed.length)).toEqual(fixed)
    })
    fc.assert(property, RUNS)
  })

  test('halves a path first, and puts a dear host last', () => {
    const problem = unitProblem(path(15))
    expect(orderByBenefit(problem, [3, 11, 7])[0]).toBe(7)
    problem.costs[7] = 50
    expect(orderByBenefit(problem, [7, 3, 11])[2]).toBe(7)
  })
})

describe('a compromised host', () => {
  test('reaches its cluster, and runs into the chokepoints around it', () => {
    const property = fc.property(cases, ({ problem: { graph }, chokepoints, from }) => {
      const standing = without(chokepoints, from)
      const cluster = clusterWith(naiveClusters(graph, standing), from)
      const linked = explicitLinks(graph)
      const around = standing.filter((it) => cluster.some((host) => linked.get(it)?.has(host)))
      const { hosts, border } = unchallengedReach(graph, chokepoints, from)
      expect(ascending(hosts)).toEqual(without(cluster, from))
      expect(ascending(border)).toEqual(ascending(around))
    })
    fc.assert(property, RUNS)
  })

  test('has a real path with the fewest chokepoints, then the fewest hops', () => {
    const property = fc.property(cases, ({ problem: { graph }, chokepoints, from, to }) => {
      const tollOf = (host: number) => (chokepoints.includes(host) ? 1001 : 1)
      const found = fewestChokepointPath(graph, chokepoints, from, to)
      const toll = found?.slice(1).reduce((sum, host) => sum + tollOf(host), 0)
      expect(toll).toBe(naiveTolls(graph, from, tollOf).get(to))
      if (!found) return
      const linked = explicitLinks(graph)
      expect([found[0], found.at(-1)]).toEqual([from, to])
      expect(found.slice(1).every((host, at) => linked.get(host)?.has(found[at]))).toBe(true)
    })
    fc.assert(property, RUNS)
  })
})

test('a crown jewel is exposed to the rest of its cluster, or to none as a chokepoint', () => {
  const problem = unitProblem(graphOf('0-1 1-2 2-3 3-4 4-5 5-6'))
  for (const host of [0, 3, 6]) problem.crownJewels[host] = 1
  expect(crownJewelExposure(problem, [3, 5])).toEqual([
    { host: 0, exposure: 2 },
    { host: 3, exposure: 0 },
    { host: 6, exposure: 0 },
  ])
})
