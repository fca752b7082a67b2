// A plan's figure in each period, on that period's links alone.
import { measureAim, type Aim } from '../analysis/aim.ts'
import { buildGraph, maskOf, subnetsOf } from '../graph.ts'
import type { Problem } from '../problem.ts'

export interface TrendInput {
  problem: Problem
  aim: Aim
  /** Each period's links, two host numbers each. */
  periods: Int32Array[]
  placements: number[][]
}

/** For each period, the figure of each placement. A subnet links only the hosts seen in it then. */
export function trendOf({ problem, aim, periods, placements }: TrendInput): number[][] {
  const subnets = subnetsOf(problem.graph)
  return periods.map((links) => {
    const seen = maskOf(problem.graph, links)
    const present = subnets.map((members) => members.filter((host) => seen[host]))
    const graph = buildGraph(problem.graph.hostCount, links, present)
    return placements.map((chokepoints) => measureAim({ ...problem, graph }, chokepoints, aim))
  })
}
