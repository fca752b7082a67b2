// How a placement holds once links turn up that the capture missed.
import type { Graph } from '../graph.ts'
import { Random } from '../random.ts'
import { Leaks } from './leaks.ts'
import { unseenLinkCount, UnseenLinks } from './unseen-links.ts'

/** The largest cluster with `addedLinks` more links: the median draw, and the worst in ten. */
export interface Stress {
  typical: number
  bad: number
  addedLinks: number
}

/** Large networks get fewer draws, since theirs differ less. */
const FEWEST_DRAWS = 3
const ESTIMATE = { draws: 41, links: 45_000 }
const BAD_RANK = 0.9

/** Draws of unseen links for one network, on which any number of placements can be tried. */
export class StressTest {
  readonly seed: number
  private readonly graph: Graph
  private readonly draws: Int32Array[]

  /** Makes at most so many draws, of about so many links in all. */
  constructor(graph: Graph, seed: number, most: { draws: number; links: number }) {
    const affordable = Math.floor(most.links / (unseenLinkCount(graph) || 1))
    const length = Math.max(FEWEST_DRAWS, Math.min(most.draws, affordable))
    const model = new UnseenLinks(graph, new Random(seed, -1))
    this.graph = graph
    this.seed = seed
    this.draws = Array.from({ length }, () => model.draw())
  }

  /** The largest cluster in each draw, ascending. */
  outcomes(chokepoints: readonly number[]): number[] {
    const leaks = new Leaks(this.graph, chokepoints)
    return this.draws
      .map((links, draw) => leaks.largestWith(links, new Random(this.seed, -2 - draw)))
      .sort((a, b) => a - b)
  }
}

/** The draws do not depend on the placement, so what-if edits of one network share them. */
const tests = new WeakMap<Graph, StressTest>()

export function stressTestOf(graph: Graph, seed: number): StressTest {
  let test = tests.get(graph)
  if (test?.seed !== seed) tests.set(graph, (test = new StressTest(graph, seed, ESTIMATE)))
  return test
}

export function estimateStress(graph: Graph, chokepoints: readonly number[], seed: number): Stress {
  const test = stressTestOf(graph, seed)
  // New hosts could take a cluster past today's whole network, which would only puzzle a reader.
  const ordinary = graph.hostCount - new Set(chokepoints).size
  const outcomes = test.outcomes(chokepoints).map((largest) => Math.min(largest, ordinary))
  return {
    typical: outcomes[outcomes.length >> 1],
    bad: outcomes[Math.floor(BAD_RANK * outcomes.length)],
    addedLinks: unseenLinkCount(graph),
  }
}
