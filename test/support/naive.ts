// Slow and plain versions of the engine's answers, with subnets spelt out as cliques.
import { buildGraph, linksOf, subnetsOf, type Graph } from '../../src-main/engine/graph.ts'
import {
  fitsBudget,
  fixedChokepoints,
  FREE,
  totalCost,
  type Goal,
  type Problem,
} from '../../src-main/engine/problem.ts'

/** For each ordinary host, the ordinary hosts that it is linked to. */
export function explicitLinks(graph: Graph, chokepoints: Iterable<number> = []) {
  const taken = new Set(chokepoints)
  const linked = new Map<number, Set<number>>()
  for (let host = 0; host < graph.hostCount; host++) {
    if (!taken.has(host)) linked.set(host, new Set())
  }
  const groups = subnetsOf(graph)
  const links = linksOf(graph)
  for (let at = 0; at < links.length; at += 2) groups.push([links[at], links[at + 1]])
  for (const group of groups) {
    for (const a of group) {
      for (const b of group) if (a !== b && !taken.has(b)) linked.get(a)?.add(b)
    }
  }
  return linked
}

export function withCliques(graph: Graph): Graph {
  const ends = [...explicitLinks(graph)].flatMap(([a, others]) =>
    [...others].flatMap((b) => [a, b]),
  )
  return buildGraph(graph.hostCount, ends)
}

/** Each cluster's hosts, ascending, with clusters in order of their lowest host. */
export function naiveClusters(graph: Graph, chokepoints: Iterable<number>): number[][] {
  const linked = explicitLinks(graph, chokepoints)
  const clusters: number[][] = []
  for (const start of linked.keys()) {
    const cluster = new Set([start])
    for (const host of cluster) {
      linked.get(host)?.forEach((other) => cluster.add(other))
      linked.delete(host)
    }
    clusters.push([...cluster].sort((a, b) => a - b))
  }
  return clusters
}

export function naiveLargest(graph: Graph, chokepoints: Iterable<number>): number {
  return Math.max(0, ...naiveClusters(graph, chokepoints).map((cluster) => cluster.length))
}

/** The least total toll of the hosts after `from` on a path to each host that has one. */
export function naiveTolls(graph: Graph, from: number, tollOf: (host: number) => number) {
  return tollsOver(explicitLinks(graph), from, tollOf)
}

function tollsOver(
  linked: Map<number, Set<number>>,
  from: number,
  tollOf: (host: number) => number,
) {
  const tolls = new Map([[from, 0]])
  const improved = [from]
  for (const host of improved) {
    for (const next of linked.get(host) ?? []) {
      const toll = (tolls.get(host) as number) + tollOf(next)
      if (toll >= (tolls.get(next) ?? Infinity)) continue
      tolls.set(next, toll)
      improved.push(next)
    }
  }
  return tolls
}

export function naiveTraversal(graph: Graph, chokepoints: Iterable<number>) {
  const taken = new Set(chokepoints)
  const linked = explicitLinks(graph)
  const ordinary = [...linked.keys()].filter((host) => !taken.has(host))
  const crossings = ordinary.flatMap((from) => {
    const tolls = tollsOver(linked, from, (host) => Number(taken.has(host)))
    return ordinary.filter((to) => to > from).map((to) => tolls.get(to))
  })
  const reachable = crossings.filter((crossed) => crossed !== undefined)
  const pairs = [0]
  for (const crossed of reachable) {
    while (pairs.length <= crossed) pairs.push(0)
    pairs[crossed]++
  }
  return {
    pairs,
    unreachable: crossings.length - reachable.length,
    mean: reachable.reduce((sum, crossed) => sum + crossed, 0) / (reachable.length || 1),
  }
}

/** By the definition: over all pairs, the share of their shortest paths that pass through a host. */
export function naiveBetweenness(graph: Graph, chokepoints: Iterable<number>): number[] {
  const linked = explicitLinks(graph, chokepoints)
  const hosts = [...linked.keys()]
  const hops: number[][] = []
  const ways: number[][] = []
  for (const from of hosts) {
    hops[from] = Array(graph.hostCount).fill(Infinity)
    ways[from] = Array(graph.hostCount).fill(0)
    ways[from][from] = 1
    for (const [host, distance] of tollsOver(linked, from, () => 1)) {
      hops[from][host] = distance
      for (const other of linked.get(host) ?? []) {
        if (hops[from][other] === distance - 1) ways[from][host] += ways[from][other]
      }
    }
  }

  const scores: number[] = Array(graph.hostCount).fill(0)
  for (const a of hosts) {
    for (const b of hosts.filter((host) => host > a && ways[a][host] > 0)) {
      for (const via of hosts) {
        if (via === a || via === b || hops[a][via] + hops[via][b] !== hops[a][b]) continue
        scores[via] += (ways[a][via] * ways[via][b]) / ways[a][b]
      }
    }
  }
  return scores
}

/** Every placement that the statuses allow. Keep to about a dozen hosts. */
export function everyPlacement(problem: Problem): number[][] {
  let placements = [fixedChokepoints(problem)]
  problem.statuses.forEach((status, host) => {
    if (status === FREE) placements = placements.flatMap((hosts) => [hosts, [...hosts, host]])
  })
  return placements
}

/** The optimum of a feasible request. `value` is its largest cluster, or its cost under a target. */
export function bruteForce(problem: Problem, goal: Goal) {
  let best = {
    chokepoints: [] as number[],
    cost: Infinity,
    largestCluster: Infinity,
    value: Infinity,
  }
  for (const chokepoints of everyPlacement(problem)) {
    const cost = totalCost(problem, chokepoints)
    if (!fitsBudget(cost, goal.kind === 'budget' ? goal.budget : best.cost)) continue
    const largestCluster = naiveLargest(problem.graph, chokepoints)
    if (goal.kind === 'target' && largestCluster > goal.maxCluster) continue
    const value = goal.kind === 'budget' ? largestCluster : cost
    if ((value - best.value || cost - best.cost || largestCluster - best.largestCluster) < 0) {
      best = { chokepoints, cost, largestCluster, value }
    }
  }
  return best
}
