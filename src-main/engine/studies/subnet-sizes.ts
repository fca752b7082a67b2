// What smaller subnets would buy, where hosts that share one count as all linked (paper, section 3).
import { largestCluster } from '../clusters.ts'
import { buildGraph, linksOf } from '../graph.ts'
import { deg } from '../heuristics/deg.ts'
import { grd } from '../heuristics/grd.ts'
import type { Goal, Problem } from '../problem.ts'

export interface SubnetSizeInput {
  /** Any subnets of its graph are ignored. */
  problem: Problem
  /** The members of each subnet, in the order in which a split keeps them together. */
  subnets: number[][]
  budget: number
}

export interface SubnetPoint {
  /** No subnet holds more hosts than this. */
  subnetSize: number
  largestCluster: number
  /** With no chokepoints at all. */
  before: number
}

/** The largest size, then powers of two down to one, so that each split refines the one before. */
function sizesToTry(subnets: readonly number[][]): number[] {
  const largest = subnets.reduce((most, members) => Math.max(most, members.length), 1)
  const sizes = [largest]
  for (let size = 2 ** (Math.ceil(Math.log2(largest)) - 1); size >= 1; size /= 2) sizes.push(size)
  return sizes
}

function split(members: readonly number[], size: number): number[][] {
  const parts = Array.from({ length: Math.ceil(members.length / size) }, (_, part) =>
    members.slice(part * size, (part + 1) * size),
  )
  return parts.filter((part) => part.length > 1)
}

/**
 * Smallest subnets first. Each size gets the best of DEG and GRD there, of both on the observed
 * links alone, and of the winner at the size above, so smaller subnets never score worse.
 */
export function containmentBySubnetSize(
  { problem, subnets, budget }: SubnetSizeInput,
  onProgress: (fraction: number) => void = () => {},
): SubnetPoint[] {
  const goal: Goal = { kind: 'budget', budget }
  const links = linksOf(problem.graph)
  const withSubnets = (parts: number[][]): Problem => ({
    ...problem,
    graph: buildGraph(problem.graph.hostCount, links, parts),
  })
  const place = (on: Problem): number[][] =>
    [deg, grd].map((method) => method(on, goal, { seed: 1 }))

  const withoutLeaks = place(withSubnets([]))
  let winner = withoutLeaks[0]
  const points = sizesToTry(subnets).map((subnetSize, at, sizes) => {
    onProgress(at / sizes.length)
    const leaky = withSubnets(subnets.flatMap((members) => split(members, subnetSize)))
    const candidates = [winner, ...withoutLeaks, ...(subnetSize > 1 ? place(leaky) : [])]
    const scores = candidates.map((chokepoints) => largestCluster(leaky.graph, chokepoints))
    const best = Math.min(...scores)
    winner = candidates[scores.indexOf(best)]
    return { subnetSize, largestCluster: best, before: largestCluster(leaky.graph, []) }
  })
  return points.reverse()
}
