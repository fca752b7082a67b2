// The order in which to harden a set of chokepoints.
import { findClusters } from '../clusters.ts'
import { linkDegree, maskOf } from '../graph.ts'
import { MaxHeap } from '../kernels/max-heap.ts'
import { Regrowth } from '../kernels/regrowth.ts'
import { fixedChokepoints, type Problem } from '../problem.ts'

/** Once chokepoints times their links pass this, near ties count as ties, to keep the work down. */
const MOST_EXACT_WORK = 2e7
const SLACK_PER_CHOKEPOINT = 1 / 20_000

/** What putting a host back does, from the sizes of the clusters around it and its cost. */
type Harm = (sizes: number[], cost: number) => number

const clusterFormed = (sizes: number[]): number => sizes.reduce((sum, size) => sum + size, 1)

const growthPerCost: Harm = (sizes, cost) =>
  (clusterFormed(sizes) - sizes.reduce((most, size) => Math.max(most, size), 0)) / cost

/**
 * The same hosts, hardened and required ones first, then ordered so that the early ones contain
 * the most. Of the given order and two greedy ones, the least area under the curve wins.
 */
export function orderByBenefit(problem: Problem, chokepoints: readonly number[]): number[] {
  const { graph, costs } = problem
  const chosen = new Set(chokepoints)
  const fixed = fixedChokepoints(problem).filter((host) => chosen.delete(host))
  const free = [...chosen]
  const clusters = findClusters(graph, maskOf(graph, chokepoints))

  // An order is judged from its end, by putting its hosts back one at a time.
  const judge = (lastFirst: (regrowth: Regrowth) => Iterable<number>): Judged => {
    const regrowth = new Regrowth(graph, chokepoints, clusters)
    const putBack: number[] = []
    let area = 0
    for (const host of lastFirst(regrowth)) {
      regrowth.putBack(host)
      putBack.push(host)
      area += regrowth.largest * costs[host]
    }
    return { order: putBack.reverse(), area }
  }
  const candidates = [
    judge((regrowth) => leastHarmFirst(problem, free, regrowth, clusterFormed)),
    judge((regrowth) => leastHarmFirst(problem, free, regrowth, growthPerCost)),
    judge(() => free.toReversed()),
  ]
  return fixed.concat(candidates.reduce((best, it) => (it.area < best.area ? it : best)).order)
}

interface Judged {
  order: number[]
  area: number
}

/** The caller puts each host back before asking for the next. */
function* leastHarmFirst(
  { graph, costs }: Problem,
  hosts: number[],
  regrowth: Regrowth,
  harm: Harm,
): Generator<number> {
  const harmOf = (host: number): number => harm(regrowth.sizesAround(host), costs[host])
  const work = hosts.length * hosts.reduce((sum, host) => sum + 1 + linkDegree(graph, host), 0)
  const slack = work > MOST_EXACT_WORK ? 1 + hosts.length * SLACK_PER_CHOKEPOINT : 1
  const waiting = new MaxHeap()
  for (const host of hosts) waiting.push(host, -harmOf(host))

  while (waiting.size > 0) {
    const host = waiting.pop()
    const current = harmOf(host)
    if (current > -waiting.topKey * slack) waiting.push(host, -current)
    else yield host
  }
}
