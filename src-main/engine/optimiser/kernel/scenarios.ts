// For robust plans: scenarios, which are the network with links that may yet turn up.
import { buildGraph, linksOf, subnetsOf } from '../../graph.ts'
import type { Problem } from '../../problem.ts'
import type { Random } from '../../random.ts'
import { Leaks } from '../../stress/leaks.ts'
import { NEW_HOST, UnseenLinks } from '../../stress/unseen-links.ts'
import { contract, type Kernel } from './kernel.ts'
import type { Effort } from '../../effort.ts'
import { wholeKernel, type Kernelised } from './kernelise.ts'

/** One scenario lets the search dodge its particular links. Many leave it only the likely ones. */
const SCENARIOS = { fewest: 2, most: 48 }
/** Each scenario should get this many passes of the effort. */
const PASSES_PER_SCENARIO = 300
/** Nodes and arcs in all scenarios together, which bounds the memory. */
const MOST_ENTRIES = 8e6

/**
 * Kernels with the same choices, each with its own draw of unseen links. The `tight` plan
 * shows where the network's real segments are, and links across them are thinned to match.
 */
export function drawScenarios(
  { graph, costs }: Problem,
  { hosts, taken }: Kernelised,
  tight: readonly number[],
  random: Random,
  effort: Effort,
): Kernel[] {
  const entries = graph.nodeCount + graph.neighbours.length
  const affordable = Math.min(effort.stepsLeft() / PASSES_PER_SCENARIO, MOST_ENTRIES) / entries
  const length = Math.max(SCENARIOS.fewest, Math.min(SCENARIOS.most, Math.floor(affordable)))
  const model = new UnseenLinks(graph, random)
  const leaks = new Leaks(graph, tight)
  const observed = linksOf(graph)
  const subnets = subnetsOf(graph)
  return Array.from({ length }, () => {
    const unseen = model.draw()
    leaks.largestWith(unseen, random, (at) => (unseen[at] = unseen[at + 1]))
    const links = new Int32Array(observed.length + unseen.length)
    links.set(observed)
    // A new host is a leaf. Like a doubted link it becomes a self-link, which is dropped.
    links.set(
      unseen.map((host, at) => (host === NEW_HOST ? unseen[at + 1] : host)),
      observed.length,
    )
    const whole = wholeKernel(buildGraph(graph.hostCount, links, subnets), costs)
    unseen.forEach((host, at) => {
      if (host === NEW_HOST) whole.weights[unseen[at + 1]]++
    })
    effort.spend(12 * entries)
    return contract(whole, hosts, taken)
  })
}
