import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { buildGraph, linksOf } from '../../../src-main/engine/graph.ts'
import { EXCLUDED, fixedChokepoints, FREE, totalCost } from '../../../src-main/engine/problem.ts'
import { Random } from '../../../src-main/engine/random.ts'
import { findBypasses, findDifferences } from '../../../src-main/engine/watch/drift.ts'
import { countMoves } from '../../../src-main/engine/watch/moves.ts'
import { reposition } from '../../../src-main/engine/watch/reposition.ts'
import { isImmovable, Rotator } from '../../../src-main/engine/watch/rotation.ts'
import { anyGraph, anyPlacement, anyProblem, upTo } from '../../support/graphs.ts'
import { everyPlacement, naiveClusters, naiveLargest } from '../../support/naive.ts'

const RUNS = { seed: 1, numRuns: 300 }

const pairs = (ends) => upTo(ends.length / 2).map((at) => [ends[2 * at], ends[2 * at + 1]])
const keyOf = (pair) => pair.toSorted().join()

/** A problem with a placement that obeys its statuses, and some further free hosts. */
const anyStart = anyProblem({ maxHosts: 9 }).chain((problem) => {
  const free = upTo(problem.graph.hostCount).filter((host) => problem.statuses[host] === FREE)
  return fc.shuffledSubarray(free).map((chosen) => ({
    problem,
    start: [...fixedChokepoints(problem), ...chosen],
    others: free.filter((host) => !chosen.includes(host)),
  }))
})

function naiveExposures({ graph, crownJewels }, chokepoints) {
  const clusters = naiveClusters(graph, chokepoints)
  const exposureOf = (jewel) => (clusters.find((it) => it.includes(jewel))?.length ?? 1) - 1
  return new Map(
    upTo(graph.hostCount)
      .filter((host) => crownJewels[host])
      .map((jewel) => [jewel, exposureOf(jewel)]),
  )
}

function expectWithin(problem, chokepoints, { budget, maxMoves }, previous) {
  expect(new Set(chokepoints).size).toBe(chokepoints.length)
  expect(totalCost(problem, chokepoints)).toBeLessThanOrEqual(budget)
  expect(countMoves(previous, chokepoints)).toBeLessThanOrEqual(maxMoves)
  expect(chokepoints).toEqual(expect.arrayContaining(fixedChokepoints(problem)))
  expect(chokepoints.filter((host) => problem.statuses[host] === EXCLUDED)).toEqual([])
}

describe('drift', () => {
  it('finds the hosts and links that a comparison of sets does', () => {
    const holds = (before, after, shift) => {
      const successors = Int32Array.from(upTo(before.hostCount), (host) =>
        host >= shift && host - shift < after.hostCount ? host - shift : -1,
      )
      const found = findDifferences({ before, after, successors })
      const carried = (pair) => keyOf(pair.map((host) => successors[host]))
      const [old, now] = [pairs(linksOf(before)), pairs(linksOf(after))]
      expect(pairs(found.newLinks)).toEqual(
        now.filter((link) => !old.map(carried).includes(keyOf(link))),
      )
      expect(pairs(found.vanishedLinks)).toEqual(
        old.filter((link) => !now.map(keyOf).includes(carried(link))),
      )
      expect(found.newHosts).toEqual(upTo(after.hostCount).filter((it) => !successors.includes(it)))
      expect(found.vanishedHosts).toEqual(upTo(before.hostCount).filter((it) => successors[it] < 0))
    }
    fc.assert(fc.property(anyGraph(), anyGraph(), fc.nat(3), holds), RUNS)
  })

  it('lists every link that joins clusters: without them, no two earlier clusters meet', () => {
    const shape = { subnets: false }
    const holds = (before, { graph: after, chokepoints }) => {
      const successors = Int32Array.from(upTo(before.hostCount), (host) =>
        host < after.hostCount ? host : -1,
      )
      const changes = findDifferences({ before, after, successors })
      const bypasses = findBypasses(after, changes, chokepoints)
      const listed = bypasses.map(({ ends }) => keyOf(ends))
      const rest = pairs(linksOf(after)).filter((link) => !listed.includes(keyOf(link)))
      const clustersOf = (ends) => naiveClusters(buildGraph(after.hostCount, ends), chokepoints)
      const oldHostsOf = (clusters) =>
        clusters
          .map((cluster) => keyOf(cluster.filter((host) => host < before.hostCount)))
          .filter(Boolean)
          .sort()
      const apart = clustersOf(rest.flat())
      expect(oldHostsOf(apart)).toEqual(oldHostsOf(clustersOf(changes.keptLinks)))
      for (const { ends, joins } of bypasses) {
        const [one, other] = ends.map((host) => apart.find((cluster) => cluster.includes(host)))
        expect(one).not.toBe(other)
        expect(joins).toEqual([one.length, other.length])
      }
    }
    fc.assert(fc.property(anyGraph(shape), anyPlacement(shape), holds), RUNS)
  })
})

describe('repositioning', () => {
  it('keeps to the budget, the moves and the statuses, and never does worse', () => {
    const holds = ({ problem, start, others }, maxMoves) => {
      const request = { problem, start, maxMoves, budget: totalCost(problem, start) }
      const moved = reposition({ ...request, additions: [others.slice(0, maxMoves)] })
      expectWithin(problem, moved, request, start)
      const { graph } = problem
      expect(naiveLargest(graph, moved)).toBeLessThanOrEqual(naiveLargest(graph, start))
    }
    fc.assert(fc.property(anyStart, fc.integer({ min: 1, max: 3 }), holds), RUNS)
  })

  it("finds the best single swap for the jewels' exposure", () => {
    const holds = ({ problem, start }) => {
      const budget = totalCost(problem, start)
      const total = (it) => [...naiveExposures(problem, it).values()].reduce((a, b) => a + b, 0)
      const swaps = everyPlacement(problem).filter(
        (it) =>
          it.length === start.length &&
          countMoves(start, it) <= 1 &&
          totalCost(problem, it) <= budget,
      )
      const moved = reposition({
        problem,
        aim: 'exposure',
        start,
        budget,
        maxMoves: 1,
        additions: [],
      })
      expect(total(moved)).toBe(Math.min(...swaps.map(total)))
    }
    fc.assert(fc.property(anyStart, holds), RUNS)
  })

  it('finds the best single swap', () => {
    const holds = ({ problem, start }) => {
      const budget = totalCost(problem, start)
      const swaps = everyPlacement(problem).filter(
        (it) =>
          it.length === start.length &&
          countMoves(start, it) <= 1 &&
          totalCost(problem, it) <= budget,
      )
      const moved = reposition({ problem, start, budget, maxMoves: 1, additions: [] })
      expect(naiveLargest(problem.graph, moved)).toBe(
        Math.min(...swaps.map((it) => naiveLargest(problem.graph, it))),
      )
    }
    fc.assert(fc.property(anyStart, holds), RUNS)
  })
})

describe('rotation', () => {
  const anyRotation = fc
    .tuple(anyStart, fc.nat(2), fc.integer({ min: 1, max: 3 }))
    .map(([{ problem, start }, slack, maxMoves]) => ({
      problem,
      start,
      limits: {
        budget: totalCost(problem, start),
        maxCluster: naiveLargest(problem.graph, start) + slack,
        maxMoves,
      },
    }))
  const allowed = (problem, limits) =>
    everyPlacement(problem).filter(
      (it) =>
        totalCost(problem, it) <= limits.budget &&
        naiveLargest(problem.graph, it) <= limits.maxCluster,
    )

  it('keeps every period within the limits', () => {
    const holds = ({ problem, start, limits }) => {
      const rotator = new Rotator(problem, start, limits, new Random(1))
      let previous = start
      for (let period = 0; period < 4; period++) {
        const next = rotator.next()
        expectWithin(problem, next, limits, previous)
        expect(naiveLargest(problem.graph, next)).toBeLessThanOrEqual(limits.maxCluster)
        previous = next
      }
    }
    fc.assert(fc.property(anyRotation, holds), RUNS)
  })

  it('exposes no jewel beyond its own limit, and calls a guard immovable only if it is', () => {
    const holds = ({ problem, start, limits: given }) => {
      const maxExposures = naiveExposures(problem, start)
      const guards = (it) =>
        [...naiveExposures(problem, it)].every(
          ([jewel, exposure]) => exposure <= maxExposures.get(jewel),
        )
      const limits = { ...given, maxExposures }
      const rotator = new Rotator(problem, start, limits, new Random(1))
      expect(
        upTo(4)
          .map(() => rotator.next())
          .every(guards),
      ).toBe(true)
      const placements = allowed(problem, limits).filter(guards)
      for (const host of start.filter((it) => isImmovable(problem, it, limits))) {
        expect(placements.every((it) => it.includes(host))).toBe(true)
      }
    }
    fc.assert(fc.property(anyRotation, holds), RUNS)
  })

  it('moves whenever one host can stand in for a chokepoint that is needed', () => {
    const holds = ({ problem, start, limits }) => {
      const needsItsNewHost = (placement) =>
        naiveLargest(
          problem.graph,
          placement.filter((host) => start.includes(host)),
        ) > limits.maxCluster
      const canMove = allowed(problem, limits).some(
        (it) => it.length === start.length && countMoves(start, it) === 1 && needsItsNewHost(it),
      )
      fc.pre(canMove)
      const next = new Rotator(problem, start, limits, new Random(1)).next()
      expect(countMoves(start, next)).toBeGreaterThan(0)
    }
    fc.assert(fc.property(anyRotation, holds), RUNS)
  })

  it('calls a host immovable only if every allowed placement holds it', () => {
    let proven = 0
    const holds = ({ problem, start, limits }) => {
      for (const host of start.filter((it) => isImmovable(problem, it, limits))) {
        expect(allowed(problem, limits).every((it) => it.includes(host))).toBe(true)
        if (problem.statuses[host] === FREE) proven++
      }
    }
    fc.assert(fc.property(anyRotation, holds), RUNS)
    expect(proven).toBeGreaterThan(0)
  })
})
