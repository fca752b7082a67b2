// Exact cuts around the crown jewels: starts for the search, points of the curve, and a lower bound.
import { Prices } from '../bounds/prices.ts'
import type { Effort } from '../effort.ts'
import type { Goal, Problem } from '../problem.ts'
import { ceilingOf, outcomeOf } from '../purpose.ts'
import { placementOf, type Kernelised } from './kernel/kernelise.ts'
import { Frontier, type Limit } from './moves/frontier.ts'

/** Of the effort left: for all jewels together, for the corners of their curve, and for one alone. */
const SHARES = { together: 0.7, corners: 0.5, leastAlone: 1 / 8 }
/** So many cuts on either side of the limit also serve as starts. */
const NEAR_MISSES = 3

export interface Shield {
  /** Proven: of the exposure under a budget, of the cost under a limit on exposure. */
  bound: number
  /** Placements to start from. They need not meet the goal. */
  starts: number[][]
  /** Placements for the curve: its exact corners, and the best that were met between them. */
  points: number[][]
}

/** `kernelised` must know the jewels. */
export function shield(
  problem: Problem,
  goal: Goal,
  kernelised: Kernelised,
  effort: Effort,
): Shield {
  const { kernel, hosts } = kernelised
  const prices = new Prices(problem)
  const costs = Float64Array.from(hosts, (host) => prices.units[host])
  const cap = ceilingOf(goal)
  const limit: Limit =
    goal.kind === 'budget'
      ? {
          spare: Math.min(
            prices.within(goal.budget),
            costs.reduce((sum, cost) => sum + cost, 0),
          ),
        }
      : {
          cap,
          confirms: (cut) => outcomeOf(problem, placementOf(kernelised, cut)).jewelReach <= cap,
        }

  function frontierOf(jewels: number[], share: number): Frontier {
    // A jewel does not reach itself. It counts as reaching others only if no cut can part them.
    const weights = kernel.weights.slice()
    for (const node of jewels) if ('spare' in limit || kernel.jewels[node] === 1) weights[node]--
    return new Frontier({ ...kernel, costs, weights }, jewels, limit, effort.part(share))
  }

  const jewels = Array.from(kernel.jewels.keys()).filter((node) => kernel.jewels[node] > 0)
  const together = frontierOf(jewels, SHARES.together)
  const bound = together.solve()
  together.trace(effort.part(SHARES.corners))
  const starts = [together.best ?? [], ...together.aroundLimit(NEAR_MISSES)]

  // Exposure is a sum over the jewels, and none can do better than with the whole budget to itself.
  let summed = 0
  if (goal.kind === 'budget' && jewels.length > 1) {
    const walls = new Set<number>()
    for (let at = 0; at < jewels.length && !effort.exhaustedNow(); at++) {
      const alone = frontierOf([jewels[at]], Math.max(SHARES.leastAlone, 1 / (jewels.length - at)))
      summed += kernel.jewels[jewels[at]] * alone.solve()
      starts.push(alone.best ?? [])
      alone.best?.forEach((node) => walls.add(node))
    }
    starts.push([...walls])
  } else if (jewels.length === 1) summed = kernel.jewels[jewels[0]] * bound

  return {
    bound: goal.kind === 'budget' ? Math.max(bound, summed) : prices.costOf(bound),
    starts: starts.map((cut) => placementOf(kernelised, cut)),
    points: together.front.map(({ cut }) => placementOf(kernelised, cut)),
  }
}
