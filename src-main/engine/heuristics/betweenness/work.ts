import { findClusters } from '../../clusters.ts'
import { maskOf } from '../../graph.ts'
import { Flood } from '../../kernels/flood.ts'
import { fixedChokepoints, type Goal, type Problem } from '../../problem.ts'
import { deg } from '../deg.ts'
import { Degrees } from '../degrees.ts'
import { Folder } from './fold.ts'

const PROBES = 4
/** The forecast must be prompt, so larger graphs are folded only once, and the largest not at all. */
const MOST_ARCS = { probed: 400_000, folded: 2_000_000 }

/**
 * Roughly how many sources times arcs exact BET will count, summed over its picks. DEG's picks
 * stand in for BET's, and the largest cluster is folded at a few points along them.
 */
export function estimateBetWork(problem: Problem, goal: Goal): number {
  const { offsets, neighbours, hostCount } = problem.graph
  const order = deg(problem, goal, { seed: 0 })
  const fixed = fixedChokepoints(problem).length
  const picks = order.length - fixed
  if (neighbours.length > MOST_ARCS.folded) {
    let leaves = 0
    for (let host = 0; host < hostCount; host++) if (offsets[host + 1] - offsets[host] < 2) leaves++
    return picks * (hostCount - leaves) * Math.max(0, neighbours.length - 2 * leaves)
  }

  const probes = Math.min(picks, neighbours.length > MOST_ARCS.probed ? 1 : PROBES)
  let work = 0
  for (let probe = 0; probe < probes; probe++) {
    // The probes crowd towards the start, where clusters shrink fastest.
    const [from, to] = [probe, probe + 1].map((edge) => picks * (edge / probes) ** 2)
    work += (to - from) * workOfPick(problem, order.slice(0, fixed + (2 * from + to) / 3))
  }
  return work
}

function workOfPick({ graph }: Problem, chokepoints: number[]): number {
  const taken = maskOf(graph, chokepoints)
  const { clusterOf, sizes, largest } = findClusters(graph, taken)
  const flood = new Flood(graph, taken)
  flood.fill(clusterOf.indexOf(sizes.indexOf(largest)))
  const folder = new Folder(new Degrees(graph, chokepoints), taken)
  const { core } = folder.fold(flood.hosts(), new Float64Array(graph.hostCount))
  return core.size * (core.size + core.neighbours.length)
}
