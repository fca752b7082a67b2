// Measures placements: quickly for the plain figures, and on request for the slow one.
import { collapse } from '../metrics/collapse.ts'
import { traversal } from '../metrics/traversal.ts'
import { fitsBudget, type Problem } from '../problem.ts'
import { StressTest } from '../stress/stress.ts'
import { answerOf, type Answer, type Wish } from './answer.ts'

/** The traversal searches from this many bundles at once. */
const BUNDLES_PER_SEARCH = 32
const JURY = { draws: 120, links: 120_000 }
/** Neither the search nor the stress figure that is shown ever sees the jury's draws. */
const JURY_SEED = 0x5eed

export class Judge {
  /** The steps of one pass over the network. */
  readonly passSteps: number
  private readonly problem: Problem
  private readonly wish: Wish
  private jury: StressTest | undefined

  constructor(problem: Problem, wish: Wish) {
    this.problem = problem
    this.wish = wish
    this.passSteps = problem.graph.nodeCount + problem.graph.neighbours.length
  }

  /** Null if the placement does not meet the goal. */
  admit(chokepoints: number[]): Answer | null {
    const { goal } = this.wish
    const answer = answerOf(this.problem, chokepoints)
    if (goal.kind === 'budget') return fitsBudget(answer.cost, goal.budget) ? answer : null
    return answer.largestCluster <= goal.maxCluster ? answer : null
  }

  /** Adds the slow figure: the mean traversal, or for a robust plan the stress. */
  examine(answer: Answer): Answer {
    const { graph } = this.problem
    if (this.wish.objective !== 'robust') {
      return { ...answer, mean: traversal(graph, answer.chokepoints).mean }
    }
    this.jury ??= new StressTest(graph, JURY_SEED, JURY)
    const outcomes = this.jury.outcomes(answer.chokepoints)
    const worseHalf = outcomes.slice(outcomes.length >> 1)
    return { ...answer, stressed: worseHalf.reduce((a, b) => a + b) / worseHalf.length }
  }

  /**
   * About how many steps `examine` takes, for this placement and those like it. Finding out takes a
   * few passes, so any figure above `limit` may stand for a higher one.
   */
  examineSteps({ chokepoints }: Answer, limit: number): number {
    if (this.wish.objective === 'robust') return 2 * (this.passSteps + JURY.links)
    const collapsing = 4 * this.passSteps
    if (collapsing > limit) return collapsing
    const { hosts, neighbours, chokepointCount } = collapse(this.problem.graph, chokepoints)
    const searches = (hosts.length - chokepointCount) / BUNDLES_PER_SEARCH
    return collapsing + searches * (neighbours.length + 4 * hosts.length)
  }
}
