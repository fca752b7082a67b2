import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { degreeSequence, havelHakimi } from '../../../src-main/engine/ensembles/havel-hakimi.ts'
import { Sampler } from '../../../src-main/engine/ensembles/sampler.ts'
import { standIn, standInDegrees } from '../../../src-main/engine/ensembles/stand-in.ts'
import { SwapChain } from '../../../src-main/engine/ensembles/swap-chain.ts'
import { buildGraph, linksOf } from '../../../src-main/engine/graph.ts'
import { Random } from '../../../src-main/engine/random.ts'

const SEEDED = { seed: 6, numRuns: 200 }

/** From sparse to dense, so that hosts fall on both sides of the chain's hub matrix. */
const anyDegrees = fc
  .tuple(fc.integer({ min: 1, max: 40 }), fc.nat(400), fc.nat())
  .map(([hosts, links, seed]) => {
    const random = new Random(seed)
    const ends = Array.from({ length: 2 * links }, () => random.below(1 + random.below(hosts)))
    return degreeSequence(buildGraph(hosts, ends))
  })

function degreesOf(hosts: number, links: ArrayLike<number>) {
  const degrees = new Int32Array(hosts)
  for (const host of Array.from(links)) degrees[host]++
  return degrees
}

function expectSimpleWithDegrees(links: Int32Array, degrees: Int32Array) {
  expect(degreesOf(degrees.length, links)).toEqual(degrees)
  // A graph drops repeats and self-links, so any of them would leave it short.
  expect(buildGraph(degrees.length, links).linkCount).toBe(links.length / 2)
}

/** Every simple graph on so many hosts, as `linksOf` lists it. */
function allGraphs(hosts: number) {
  let graphs: number[][] = [[]]
  for (let a = 0; a < hosts; a++) {
    for (let b = a + 1; b < hosts; b++)
      graphs = graphs.flatMap((links) => [links, [...links, a, b]])
  }
  return graphs
}

describe('Havel-Hakimi', () => {
  it('builds a simple graph with the degrees of any graph', () => {
    const holds = (degrees: Int32Array) => expectSimpleWithDegrees(havelHakimi(degrees), degrees)
    fc.assert(fc.property(anyDegrees, holds), SEEDED)
  })

  it('refuses exactly the sequences that no graph on five hosts has', () => {
    const possible = new Set(allGraphs(5).map((links) => degreesOf(5, links).join()))
    for (let code = 0; code < 6 ** 5; code++) {
      const degrees = Int32Array.from(code.toString(6).padStart(5, '0'), Number)
      if (degrees.some((degree, at) => degree > degrees[at - 1])) continue
      if (possible.has(degrees.join())) expectSimpleWithDegrees(havelHakimi(degrees), degrees)
      else expect(() => havelHakimi(degrees)).toThrow('No network has these degrees')
    }
  })
})

describe('double edge swaps', () => {
  it('keep every degree, and keep the graph simple', () => {
    const holds = (degrees: Int32Array, seed: number) => {
      const chain = new SwapChain(degrees)
      chain.swap(2000, new Random(seed))
      expectSimpleWithDegrees(chain.links(), degrees)
    }
    fc.assert(fc.property(anyDegrees, fc.nat(), holds), SEEDED)
  })

  it('stay simple with more busy hosts than the hub matrix holds', () => {
    const degrees = new Int32Array(9000).fill(10)
    const chain = new SwapChain(degrees)
    expect(chain.swap(200_000, new Random(1))).toBeGreaterThan(100_000)
    expectSimpleWithDegrees(chain.links(), degrees)
  })
})

describe('sampling', () => {
  // The limits are the 99.9th percentiles of chi-squared with one degree of freedom fewer than graphs.
  it.each([
    { degrees: [3, 3, 2, 2, 1, 1], graphs: 17, limit: 39.25 },
    // Two triangles allow more swaps than a hexagon: a chain that retried refusals would favour them.
    { degrees: [2, 2, 2, 2, 2, 2], graphs: 70, limit: 111.06 },
  ])('is uniform over all $graphs graphs with degrees $degrees', ({ degrees, graphs, limit }) => {
    const matching = allGraphs(6).filter((links) => degreesOf(6, links).join() === degrees.join())
    const counts = new Map(matching.map((links) => [links.join(), 0]))
    const each = 200
    const sampler = new Sampler(Int32Array.from(degrees), 1)
    for (let index = 0; index < each * graphs; index++) {
      const key = linksOf(sampler.draw(index)).join()
      counts.set(key, (counts.get(key) ?? 0) + 1)
    }
    expect([matching.length, counts.size]).toEqual([graphs, graphs])
    const chiSquared = [...counts.values()].reduce(
      (sum, seen) => sum + (seen - each) ** 2 / each,
      0,
    )
    expect(chiSquared).toBeLessThan(limit)
  })

  it('gives a graph that depends on its seed and index alone', () => {
    const degrees = standInDegrees(0.02)
    const used = new Sampler(degrees, 7)
    const other = linksOf(used.draw(0))
    const third = linksOf(new Sampler(degrees, 7).draw(3))
    expect(linksOf(used.draw(3))).toEqual(third)
    expect(other).not.toEqual(third)
    expect(linksOf(new Sampler(degrees, 8).draw(3))).not.toEqual(third)
  })

  it('ends on a star, which allows no swap', () => {
    const star = new Sampler(Int32Array.of(3, 1, 1, 1), 1).draw(0)
    expect([...linksOf(star)]).toEqual([0, 1, 0, 2, 0, 3])
  })
})

describe('the stand-in', () => {
  it("has the paper's number of hosts and share of leaves", () => {
    const graph = standIn()
    expect([graph.hostCount, graph.linkCount]).toEqual([15_509, 56_708])
    const leaves = degreeSequence(graph).filter((degree) => degree === 1)
    expect(leaves.length / graph.hostCount).toBeCloseTo(0.71, 2)
  })

  it.each([0.01, 0.013, 0.37, 10])('has degrees that a graph can have at scale %d', (scale) => {
    const degrees = standInDegrees(scale)
    expect(degrees).toHaveLength(Math.round(15_509 * scale))
    expect(degreesOf(degrees.length, havelHakimi(degrees)).join()).toBe(degrees.join())
  })
})
