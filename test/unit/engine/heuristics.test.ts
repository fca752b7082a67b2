import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { largestCluster } from '../../../src-main/engine/clusters.ts'
import { buildGraph, maskOf, type Graph } from '../../../src-main/engine/graph.ts'
import { Betweenness } from '../../../src-main/engine/heuristics/betweenness/betweenness.ts'
import { Degrees } from '../../../src-main/engine/heuristics/degrees.ts'
import { HEURISTICS, type Heuristic } from '../../../src-main/engine/heuristics/index.ts'
import { playRounds } from '../../../src-main/engine/heuristics/ivb.ts'
import { perCost, Selection } from '../../../src-main/engine/heuristics/selection.ts'
import {
  fitsBudget,
  fixedChokepoints,
  FREE,
  totalCost,
  unitProblem,
  type Goal,
  type Problem,
} from '../../../src-main/engine/problem.ts'
import {
  anyPlacement,
  anyRequest,
  clique,
  graphOf,
  grid,
  hubNetwork,
  path,
  star,
  upTo,
} from '../../support/graphs.ts'
import {
  explicitLinks,
  naiveBetweenness,
  naiveClusters,
  naiveLargest,
  withCliques,
} from '../../support/naive.ts'

const RUNS = { seed: 1, numRuns: 300 }
const METHODS = Object.keys(HEURISTICS) as Heuristic[]
const requests = anyRequest({ maxHosts: 16 })

function spend(method: Heuristic, graph: Graph, budget: number, options = {}) {
  return HEURISTICS[method](unitProblem(graph), { kind: 'budget', budget }, { seed: 1, ...options })
}

function allowedAfter(problem: Problem, goal: Goal, earlier: number[]) {
  return upTo(problem.graph.hostCount).filter(
    (host) =>
      problem.statuses[host] === FREE &&
      !earlier.includes(host) &&
      (goal.kind === 'target' || fitsBudget(totalCost(problem, [...earlier, host]), goal.budget)),
  )
}

function largestOf(clusters: number[][]) {
  return clusters.reduce((best, next) => (next.length > best.length ? next : best), [])
}

function largestPiece(graph: Graph, cluster: number[], chokepoints: number[]) {
  const pieces = naiveClusters(graph, chokepoints).filter(([host]) => cluster.includes(host))
  return largestOf(pieces).length
}

/** `rule` gives the hosts that may be picked next, each with its benefit. */
function expectEveryPickObeys(
  method: Heuristic,
  rule: (graph: Graph, earlier: number[], allowed: number[]) => [number, number][],
) {
  const property = fc.property(requests, ({ problem, goal }) => {
    const order = HEURISTICS[method](problem, goal, { seed: 1 })
    for (let at = fixedChokepoints(problem).length; at < order.length; at++) {
      const earlier = order.slice(0, at)
      const benefits = rule(problem.graph, earlier, allowedAfter(problem, goal, earlier))
      const scores = new Map(benefits.map(([host, it]) => [host, perCost(it, problem.costs[host])]))
      expect(scores.get(order[at])).toBeGreaterThanOrEqual(Math.max(...scores.values()) * 0.999999)
    }
  })
  fc.assert(property, RUNS)
}

describe.each(METHODS)('%s', (method) => {
  test('starts with the fixed hosts, adds only free ones, and meets the goal', () => {
    const property = fc.property(requests, ({ problem, goal }) => {
      const order = HEURISTICS[method](problem, goal, { seed: 1 })
      const fixed = fixedChokepoints(problem)
      expect(order.slice(0, fixed.length)).toEqual(fixed)
      for (let at = fixed.length; at < order.length; at++) {
        expect(allowedAfter(problem, goal, order.slice(0, at))).toContain(order[at])
      }
      if (goal.kind === 'target') {
        expect(naiveLargest(problem.graph, order)).toBeLessThanOrEqual(goal.maxCluster)
        const needless = naiveLargest(problem.graph, order.slice(0, -1)) <= goal.maxCluster
        expect(needless && order.length > fixed.length).toBe(false)
      } else {
        // It stops only when nothing more can be done about the largest cluster.
        const largest = largestOf(naiveClusters(problem.graph, order))
        const left = allowedAfter(problem, goal, order).filter((host) => largest.includes(host))
        expect(largest.length > 1 ? left : []).toEqual([])
      }
    })
    fc.assert(property, RUNS)
  })

  test('treats subnets exactly as cliques', () => {
    const property = fc.property(requests, ({ problem, goal }) => {
      const explicit = { ...problem, graph: withCliques(problem.graph) }
      expect(HEURISTICS[method](problem, goal, { seed: 1 })).toEqual(
        HEURISTICS[method](explicit, goal, { seed: 1 }),
      )
    })
    fc.assert(property, RUNS)
  })

  test('takes the hub of a star, and spends no more', () => {
    expect(spend(method, star(9), 5)).toEqual([0])
  })

  test('copes with no hosts, a very long path and a very large subnet', () => {
    expect(spend(method, buildGraph(0, []), 2)).toEqual([])
    expect(spend(method, path(50_000), 2)).toHaveLength(2)
    expect(spend(method, buildGraph(50_000, [], [upTo(50_000)]), 2)).toHaveLength(2)
  })

  test('returns its picks so far when asked to stop', () => {
    let polls = 0
    const order = spend(method, clique(30), 20, { stopped: () => ++polls > 3 })
    expect(order).toEqual(spend(method, clique(30), 3))
  })
})

test('every DEG pick has the most links per cost', () => {
  expectEveryPickObeys('deg', (graph, earlier, allowed) => {
    const linked = explicitLinks(graph, earlier)
    return allowed.map((host) => [host, linked.get(host)?.size ?? 0])
  })
})

test('every BET pick has the most betweenness per cost', () => {
  expectEveryPickObeys('bet', (graph, earlier, allowed) => {
    const scores = naiveBetweenness(graph, earlier)
    return allowed.map((host) => [host, scores[host]])
  })
})

test('every GRD pick shrinks the largest cluster most per cost, or failing a split has most links', () => {
  expectEveryPickObeys('grd', (graph, earlier, allowed) => {
    const cluster = largestOf(naiveClusters(graph, earlier))
    const linked = explicitLinks(graph, earlier)
    const gains = allowed
      .filter((host) => cluster.includes(host))
      .map((host) => [host, cluster.length - largestPiece(graph, cluster, [...earlier, host])])
    const splits = gains.some(([, gain]) => gain > 1)
    return gains.map(([host, gain]) => [host, splits ? gain : (linked.get(host)?.size ?? 0)])
  })
})

test('every IVB round takes the better of a true bisection and DEG at its cost', () => {
  let bisectionsWon = 0
  const property = fc.property(requests, ({ problem, goal }) => {
    const { graph, costs } = problem
    const selection = new Selection(problem, goal, { seed: 1 })
    playRounds(selection, 1, ({ bisection, byDegree, chosen }) => {
      const earlier = [...selection.order]
      const cluster = largestOf(naiveClusters(graph, earlier))
      const leftBy = (picks: number[]) => largestPiece(graph, cluster, [...earlier, ...picks])
      const inCluster = (host: number) => cluster.includes(host)

      byDegree.picks.forEach((pick, at) => {
        const before = byDegree.picks.slice(0, at)
        const linked = explicitLinks(graph, [...earlier, ...before])
        const score = (host: number) => perCost(linked.get(host)?.size ?? 0, costs[host])
        const rivals = allowedAfter(problem, goal, [...earlier, ...before])
          .filter(inCluster)
          .filter((host) => totalCost(problem, [...before, host]) <= (bisection?.cost ?? Infinity))
        expect(rivals).toContain(pick)
        expect(score(pick)).toBe(Math.max(...rivals.map(score)))
      })
      const pieces = naiveClusters(graph, [...earlier, ...(bisection?.picks ?? [])])
      expect(pieces.filter(([host]) => inCluster(host)).length > 1).toBe(bisection !== null)
      expect(leftBy(chosen.picks)).toBe(
        Math.min(leftBy(byDegree.picks), leftBy(bisection?.picks ?? [])),
      )
      if (leftBy(chosen.picks) < leftBy(byDegree.picks)) bisectionsWon++
    })
  })
  fc.assert(property, RUNS)
  expect(bisectionsWon).toBeGreaterThan(0)
})

test('BET and GRD find the bridge between two cliques, which DEG misses', () => {
  const barbell = graphOf('3-8 8-4', [upTo(4), [4, 5, 6, 7]])
  expect(spend('bet', barbell, 1)).toEqual([8])
  expect(spend('grd', barbell, 1)).toEqual([8])
  expect(spend('deg', barbell, 1)).toEqual([3])
})

test('IVB cuts across a grid, where degree is no guide', () => {
  const graph = grid(30, 4)
  expect(largestCluster(graph, spend('ivb', graph, 6))).toBeLessThan(65)
  expect(largestCluster(graph, spend('deg', graph, 6))).toBeGreaterThan(100)
})

describe('betweenness', () => {
  function expectDefinition(graph: Graph, chokepoints: number[]) {
    const betweenness = new Betweenness(new Degrees(graph, chokepoints), maskOf(graph, chokepoints))
    for (const hosts of naiveClusters(graph, chokepoints))
      betweenness.update(Int32Array.from(hosts))
    naiveBetweenness(graph, chokepoints).forEach((score, host) => {
      expect(betweenness.scores[host]).toBeCloseTo(score, 5)
    })
  }

  test('equals its definition, through trees, twins and overlapping subnets', () => {
    const placements = anyPlacement({ maxHosts: 24 })
    fc.assert(
      fc.property(placements, (it) => expectDefinition(it.graph, it.chokepoints.slice(0, 3))),
      RUNS,
    )
  })

  test('equals its definition over several batches of sources', () => {
    expectDefinition(hubNetwork(150, 330), [])
  })

  test('counts more paths than a floating-point number holds', () => {
    // A chain of 700 diamonds, each three hosts wide, has 3^700 paths from end to end.
    const ends = upTo(700).flatMap((at) =>
      [1, 2, 3].flatMap((side) => [4 * at, 4 * at + side, 4 * at + side, 4 * at + 4]),
    )
    expect(spend('bet', buildGraph(2801, ends), 1)).toEqual([1400])
  })

  test('when sampled, repeats for a seed and contains nearly as well', () => {
    const graph = hubNetwork(1500, 3500)
    const sampled = spend('bet', graph, 15, { sampled: true })
    expect(spend('bet', graph, 15, { sampled: true })).toEqual(sampled)
    const exact = largestCluster(graph, spend('bet', graph, 15))
    expect(largestCluster(graph, sampled)).toBeLessThan(1.05 * exact)
  })
})
