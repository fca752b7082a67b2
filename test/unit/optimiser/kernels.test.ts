import fc from 'fast-check'
import { expect, it } from 'vitest'
import { contract } from '../../../src-main/engine/optimiser/kernel/kernel.ts'
import { Effort } from '../../../src-main/engine/effort.ts'
import { Forest } from '../../../src-main/engine/optimiser/moves/forest.ts'
import { GainFinder } from '../../../src-main/engine/optimiser/moves/gains.ts'
import { SQUARE } from '../../../src-main/engine/optimiser/moves/harm.ts'
import { CUT, Partition } from '../../../src-main/engine/optimiser/moves/partition.ts'
import { kernelise, wholeKernel } from '../../../src-main/engine/optimiser/kernel/kernelise.ts'
import { cheapestBorder, territoryOf } from '../../../src-main/engine/optimiser/moves/regions.ts'
import type { Graph } from '../../../src-main/engine/graph.ts'
import { unitProblem } from '../../../src-main/engine/problem.ts'
import { anyGraph, anyPlacement, anyProblem, star, upTo } from '../../support/graphs.ts'
import { everyPlacement, naiveClusters, naiveLargest } from '../../support/naive.ts'
import { target } from './support.ts'

const RUNS = { seed: 5, numRuns: 200 }
const unlimited = () => new Effort({ work: Infinity })
const coreOf = (graph: Graph) => wholeKernel(graph, new Float64Array(graph.nodeCount).fill(1))
const squares = (graph: Graph, chokepoints: number[]) =>
  naiveClusters(graph, chokepoints).reduce((sum, cluster) => sum + cluster.length ** 2, 0)

it('leaves the same largest cluster in a kernel, and in a kernel of that kernel, as in the network', () => {
  const picks = fc.array(fc.nat(3), { minLength: 24, maxLength: 24 })
  const property = fc.property(anyProblem({ maxHosts: 24 }), picks, (problem, roles) => {
    const { kernel, hosts, taken } = kernelise(problem, target(1))
    const inRole = (...wanted: number[]) =>
      upTo(kernel.choices).filter((at) => wanted.includes(roles[at]))
    const expected = naiveLargest(problem.graph, [...taken, ...inRole(0, 1).map((at) => hosts[at])])
    const forest = new Forest(kernel, unlimited())
    forest.load(inRole(0, 1))
    expect(forest.largest).toBe(expected)

    const smaller = new Forest(
      contract(kernel, [...inRole(1), ...inRole(2)], inRole(0)),
      unlimited(),
    )
    smaller.load(upTo(inRole(1).length))
    expect(smaller.largest).toBe(expected)
  })
  fc.assert(property, RUNS)
})

it('folds the leaves of a star into its hub, unless they are cheaper', () => {
  const problem = unitProblem(star(50))
  expect(kernelise(problem, target(1)).kernel).toMatchObject({
    nodeCount: 1,
    weights: Int32Array.of(51),
  })
  problem.costs[7] = 0.5
  expect(kernelise(problem, target(1)).hosts).toEqual([0, 7])
})

it('keeps exact clusters through any run of cuts and returns', () => {
  const flips = fc.array(fc.nat(), { maxLength: 40, size: 'max' })
  const property = fc.property(anyGraph({ maxHosts: 30 }), flips, (graph, hosts) => {
    const partition = new Partition(coreOf(graph), [], unlimited())
    const { labels, sizes } = partition
    for (const host of hosts.map((number) => number % graph.hostCount)) {
      if (labels[host] === CUT) partition.restore(host)
      else partition.remove(host)
      for (const cluster of naiveClusters(graph, partition.cut)) {
        expect(new Set(cluster.map((member) => labels[member])).size).toBe(1)
        expect(sizes[labels[cluster[0]]]).toBe(cluster.length)
      }
    }
  })
  fc.assert(property, { ...RUNS, numRuns: 80 })
})

it('knows the harm that cutting or returning any one host would change', () => {
  const property = fc.property(anyPlacement({ maxHosts: 16 }), ({ graph, chokepoints }) => {
    const kernel = coreOf(graph)
    const gains = new Float64Array(kernel.choices)
    new GainFinder(kernel.nodeCount, unlimited()).add(kernel, chokepoints, SQUARE, gains)
    const forest = new Forest(kernel, unlimited())
    forest.load(chokepoints)
    const now = squares(graph, chokepoints)
    for (const host of upTo(graph.hostCount)) {
      const others = chokepoints.filter((other) => other !== host)
      if (forest.isCut(host)) expect(forest.damage(SQUARE, host)).toBe(squares(graph, others) - now)
      else expect(gains[host]).toBe(now - squares(graph, [...others, host]))
    }
  })
  fc.assert(property, RUNS)
})

it('finds the border that best trades its price against the hosts left in reach', () => {
  const prices = fc.constantFrom(0.5, 1.5, 2, 3.25)
  const property = fc.property(
    anyGraph({ maxHosts: 9, subnets: false }),
    prices,
    (graph, price) => {
      const anchors = upTo(Math.min(2, graph.hostCount))
      const lossOf = (border: number[]) =>
        price * border.length +
        naiveClusters(graph, border)
          .filter((cluster) => cluster.some((host) => anchors.includes(host)))
          .flat().length
      const forest = new Forest(coreOf(graph), unlimited())
      forest.load([])
      const territory = territoryOf(forest, anchors)
      const anchored = Uint8Array.from(territory.members, (host) => Number(anchors.includes(host)))
      const border = cheapestBorder(forest.kernel, territory, { anchored, price }, unlimited())
      expect(lossOf([...(border?.cut ?? [])])).toBe(
        Math.min(...everyPlacement(unitProblem(graph)).map(lossOf)),
      )
    },
  )
  fc.assert(property, { ...RUNS, numRuns: 80 })
})
