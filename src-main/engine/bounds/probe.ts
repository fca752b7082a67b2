// One subproblem: how much must be spent to leave no cluster over a limit?
import type { Graph } from '../graph.ts'
import { branchAndCut } from './branch-and-cut.ts'
import type { Effort } from '../effort.ts'
import { packCuts } from './packing.ts'
import type { Part } from './parts.ts'
import { presolve } from './presolve.ts'
import type { OpenSolver } from './relaxation.ts'

/** The reductions take about as long as this many looks at each arc. */
export const PRESOLVE_PASSES = 60
const PACKING_SHARE = 0.25
/** Parts up to this size are always worth the integer programme, and beyond LARGE never. */
const SMALL_PART = 1000
const LARGE_PART = 4000
/** Between the two, only if packing got this close. */
const CLOSE = 0.75

export interface Subproblem {
  graph: Graph
  units: Float64Array
  limit: number
  /** Spending beyond this need not be told apart. It may fall while the subproblem is open. */
  affordable(): number
}

export interface ProbeResult {
  /** Proven units. */
  bound: number
  /** A cheapest plan, without the hosts that are chokepoints anyway. */
  plan: number[] | null
}

/** Presolves, packs cuts, and given a solver, goes on to the integer programme. */
export function probe(
  subproblem: Subproblem,
  effort: Effort,
  openSolver?: OpenSolver,
): ProbeResult {
  const { graph, units, limit, affordable } = subproblem
  effort.spend(PRESOLVE_PASSES * (graph.nodeCount + graph.neighbours.length))
  const { forced, forcedUnits, parts } = presolve(graph, units, limit, affordable())
  const bounds = parts.map(() => 0)
  let total = forcedUnits

  /** Each part gets effort in proportion to its size, and passes on what it leaves. */
  function raise(
    allowed: Effort,
    boundOf: (at: number, enough: () => number, own: Effort) => number,
  ): void {
    let nodesLeft = parts.reduce((sum, part) => sum + part.nodes.length, 0)
    for (let at = 0; at < parts.length && total <= affordable() && !allowed.exhausted(); at++) {
      const others = total - bounds[at]
      const own = allowed.part(Math.sqrt(parts[at].nodes.length / nodesLeft))
      bounds[at] = Math.max(
        bounds[at],
        boundOf(at, () => affordable() + 1 - others, own),
      )
      total = others + bounds[at]
      nodesLeft -= parts[at].nodes.length
    }
  }

  const plans: number[][] = []
  raise(effort.part(openSolver ? PACKING_SHARE : 1), (at, enough, own) =>
    packCuts(parts[at], enough(), own),
  )
  if (openSolver) {
    const isClose = total >= CLOSE * affordable()
    const isWithinReach = ({ nodes }: Part): boolean =>
      nodes.length <= (isClose ? LARGE_PART : SMALL_PART)
    raise(effort, (at, enough, own) => {
      if (!isWithinReach(parts[at])) return 0
      const { bound, plan } = branchAndCut(
        parts[at],
        { known: bounds[at], enough },
        openSolver,
        own,
      )
      if (plan) plans.push(plan.map((node) => parts[at].nodes[node]))
      return bound
    })
  }

  const most = affordable()
  const isSolved = total <= most && plans.length === parts.length
  return { bound: Math.min(total, most + 1), plan: isSolved ? forced.concat(plans.flat()) : null }
}
