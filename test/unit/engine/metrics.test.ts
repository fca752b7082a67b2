import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { buildGraph } from '../../../src-main/engine/graph.ts'
import { findKnee, findStops, prefixCurve } from '../../../src-main/engine/metrics/curve.ts'
import { traversal } from '../../../src-main/engine/metrics/traversal.ts'
import { totalCost } from '../../../src-main/engine/problem.ts'
import { Random } from '../../../src-main/engine/random.ts'
import {
  anyPlacement,
  anyProblem,
  cycle,
  graphOf,
  grid,
  hubNetwork,
  path,
  star,
  upTo,
} from '../../support/graphs.ts'
import { naiveLargest, naiveTraversal } from '../../support/naive.ts'

const RUNS = { seed: 1, numRuns: 400 }

describe('traversal', () => {
  test('equals a host-by-host count, disconnected graphs and subnets included', () => {
    const property = fc.property(anyPlacement({ maxHosts: 25 }), ({ graph, chokepoints }) => {
      expect(traversal(graph, chokepoints)).toEqual(naiveTraversal(graph, chokepoints))
    })
    fc.assert(property, RUNS)
  })

  test('equals a host-by-host count with hundreds of clusters', () => {
    const random = new Random(1)
    for (const graph of [hubNetwork(400, 1400), hubNetwork(400, 500), grid(18, 18)]) {
      const chokepoints = upTo(graph.hostCount).filter((host) => host < 30 || random.below(2))
      expect(traversal(graph, chokepoints)).toEqual(naiveTraversal(graph, chokepoints))
    }
  })

  test('puts two leaves of one chokepoint one apart, not zero', () => {
    expect(traversal(star(4), [0])).toEqual({ pairs: [0, 6], unreachable: 0, mean: 1 })
  })

  test('leaves pairs without a path out of the mean', () => {
    expect(traversal(graphOf('0-1 1-2 3-4'), [1])).toEqual({
      pairs: [1, 1],
      unreachable: 4,
      mean: 0.5,
    })
  })

  test('goes round a ring whichever way has fewer chokepoints', () => {
    expect(traversal(cycle(8), [0, 2, 4, 6]).pairs).toEqual([0, 4, 2])
  })

  test('has no pairs without hosts', () => {
    expect(traversal(buildGraph(0, []), [])).toEqual({ pairs: [0], unreachable: 0, mean: 0 })
  })

  test('counts more pairs than 32 bits hold, along a very long path', () => {
    expect(traversal(path(200_001), [100_000]).pairs).toEqual([100_000 * 99_999, 100_000 ** 2])
  })
})

test('each point of the curve is the cost and largest cluster of that prefix', () => {
  const orders = anyProblem().chain((problem) =>
    fc.tuple(fc.constant(problem), fc.shuffledSubarray(upTo(problem.graph.hostCount))),
  )
  const property = fc.property(orders, ([problem, order]) => {
    const expected = upTo(order.length + 1).map((length) => ({
      cost: totalCost(problem, order.slice(0, length)),
      largestCluster: naiveLargest(problem.graph, order.slice(0, length)),
    }))
    expect(prefixCurve(problem, order)).toEqual(expected)
  })
  fc.assert(property, RUNS)
})

describe('the knee', () => {
  const curveOf = (...sizes: number[]) =>
    sizes.map((largestCluster, cost) => ({ cost, largestCluster }))

  test('is where returns start to diminish', () => {
    expect(findKnee(curveOf(100, 60, 20, 18, 17, 16))).toEqual({ cost: 2, largestCluster: 20 })
  })

  test('is not claimed while more money still pays in proportion', () => {
    const costs = [0, 2, 10, 40, 56, 80]
    const curve = curveOf(8140, 3487, 1645, 469, 112, 19).map((it, at) => ({
      ...it,
      cost: costs[at],
    }))
    expect(findStops(curve)).toEqual([])
    expect(findKnee([...curve, { cost: 400, largestCluster: 12 }])?.cost).toBe(80)
  })

  test('is the first of a few stopping points, on any figure', () => {
    const steps = [
      [0, 9000],
      [5, 100],
      [20, 95],
      [25, 30],
      [90, 29],
      [100, 28],
    ]
    const curve = steps.map(([cost, exposure]) => ({ cost, exposure, largestCluster: 9000 }))
    expect(findStops(curve, 'exposure').map(({ cost }) => cost)).toEqual([5, 25])
    expect(findStops(curve)).toEqual([])
  })

  test('is not claimed while most of the risk is left', () => {
    expect(findKnee(curveOf(900, 660, 650, 640, 630, 620, 490))).toBeNull()
  })

  test('ignores what hardened hosts give for nothing', () => {
    const curve = [{ cost: 0, largestCluster: 9000 }, ...curveOf(100, 60, 20, 18, 17, 16)]
    expect(findKnee(curve)?.cost).toBe(2)
  })

  test.each([[[]], [[9]], [[9, 1]], [[9, 9, 9]], [[9, 6, 3, 0]], [[9, 9, 8, 1]]])(
    'is absent from %j',
    (sizes) => expect(findKnee(curveOf(...sizes))).toBeNull(),
  )
})
