import fc from 'fast-check'
import { expect, it } from 'vitest'
import { largestCluster } from '../../../src-main/engine/clusters.ts'
import { buildGraph, hasLink, linksOf, type Graph } from '../../../src-main/engine/graph.ts'
import { deg } from '../../../src-main/engine/heuristics/deg.ts'
import { unitProblem } from '../../../src-main/engine/problem.ts'
import { Random } from '../../../src-main/engine/random.ts'
import { estimateStress } from '../../../src-main/engine/stress/stress.ts'
import { NEW_HOST, UnseenLinks } from '../../../src-main/engine/stress/unseen-links.ts'
import { anyPlacement, hubNetwork, star, upTo } from '../../support/graphs.ts'
import { hideLinks } from '../../support/hidden-links.ts'

const stressOf = (graph: Graph, chokepoints: number[]) =>
  estimateStress(unitProblem(graph), chokepoints)

it('lies between the planned cluster and the number of ordinary hosts', () => {
  const property = fc.property(anyPlacement({ maxHosts: 30 }), ({ graph, chokepoints }) => {
    const { typical, bad } = stressOf(graph, chokepoints)
    expect(typical).toBeGreaterThanOrEqual(largestCluster(graph, chokepoints))
    expect(bad).toBeGreaterThanOrEqual(typical)
    expect(bad).toBeLessThanOrEqual(graph.hostCount - chokepoints.length)
  })
  fc.assert(property, { seed: 2, numRuns: 200 })
})

it('expects the newcomers of a star to talk to its hub too', () => {
  expect(stressOf(star(500), [0])).toEqual({ typical: 1, bad: 1, addedLinks: 30 })
})

it('gives one answer, whatever was asked before', () => {
  const [fresh, used] = [hubNetwork(2000, 5000), hubNetwork(2000, 5000)]
  stressOf(used, upTo(9))
  stressOf(used, upTo(5))
  expect(stressOf(used, upTo(80))).toEqual(stressOf(fresh, upTo(80)))
})

it('draws links between real hosts, and nearly all of them new', () => {
  const graph = hubNetwork(2000, 8000)
  const links = new UnseenLinks(graph, new Random(1)).draw()
  const pairs = upTo(links.length / 2).map((link) => [links[2 * link], links[2 * link + 1]])
  const known = pairs.filter(([a, b]) => a !== NEW_HOST && (a === b || hasLink(graph, a, b)))
  expect(Math.min(...links)).toBeGreaterThanOrEqual(NEW_HOST)
  expect(Math.max(...links)).toBeLessThan(graph.hostCount)
  expect(pairs.length).toBeGreaterThan(0.05 * graph.linkCount)
  expect(known.length).toBeLessThan(0.1 * pairs.length)
})

it('comes far closer than the planned figure to what held-out links really do', () => {
  const whole = hubNetwork(6000, 14_000)
  const seen = hideLinks(whole, 1)
  const chokepoints = deg(unitProblem(seen), { kind: 'budget', budget: 200 }, { seed: 1 })
  const truth = largestCluster(whole, chokepoints)
  const miss = Math.abs(stressOf(seen, chokepoints).typical - truth)
  expect(miss).toBeLessThan((truth - largestCluster(seen, chokepoints)) / 3)
})

it('does not expect departments that share only well-used hubs to run together', () => {
  const department = linksOf(hubNetwork(100, 400))
  const [hub, otherHub] = [1000, 1001]
  const links = upTo(10).flatMap((at) => Array.from(department, (host) => 100 * at + host))
  links.push(...upTo(1000).flatMap((host) => [host, hub, host, otherHub]))
  expect(stressOf(buildGraph(1002, links), [hub, otherHub]).typical).toBeLessThan(150)
})
