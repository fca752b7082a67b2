// Measures placements: quickly for the plain figures, and on request for the slow one.
import { collapse } from '../metrics/collapse.ts'
import { traversal } from '../metrics/traversal.ts'
import type { Problem } from '../problem.ts'
import { judge, type Purpose } from '../purpose.ts'
import { StressTest } from '../stress/stress.ts'
import { solutionOf, type Solution } from './solution.ts'

/** The traversal searches from this many bundles at once. */
const BUNDLES_PER_SEARCH = 32
const VALIDATION = { draws: 120, links: 120_000 }
/** Neither the search nor the stress figure that is shown ever sees the validation draws. */
const VALIDATION_SEED = 0x5eed

export class Evaluator {
  /** The steps of one pass over the network. */
  readonly passSteps: number
  private readonly problem: Problem
  private readonly purpose: Purpose
  private validation: StressTest | undefined

  constructor(problem: Problem, purpose: Purpose) {
    this.problem = problem
    this.purpose = purpose
    this.passSteps = problem.graph.nodeCount + problem.graph.neighbours.length
  }

  /** Null if the placement does not meet the goal. */
  admit(chokepoints: number[]): Solution | null {
    const solution = solutionOf(this.problem, chokepoints)
    return judge(this.purpose, solution).meetsGoal ? solution : null
  }

  /** Adds the slow figure: the mean traversal, or for a robust plan the stress. */
  examine(solution: Solution): Solution {
    const { graph } = this.problem
    if (!this.purpose.robust) {
      return { ...solution, mean: traversal(graph, solution.chokepoints).mean }
    }
    this.validation ??= new StressTest(graph, VALIDATION_SEED, VALIDATION)
    const outcomes = this.validation.outcomes(solution.chokepoints)
    const worseHalf = outcomes.slice(outcomes.length >> 1)
    return { ...solution, stressed: worseHalf.reduce((a, b) => a + b) / worseHalf.length }
  }

  /**
   * About how many steps `examine` takes, for this placement and those like it. Finding out takes a
   * few passes, so any figure above `limit` may stand for a higher one.
   */
  examineSteps({ chokepoints }: Solution, limit: number): number {
    if (this.purpose.robust) return 2 * (this.passSteps + VALIDATION.links)
    const collapsing = 4 * this.passSteps
    if (collapsing > limit) return collapsing
    const { hosts, neighbours, chokepointCount } = collapse(this.problem.graph, chokepoints)
    const searches = (hosts.length - chokepointCount) / BUNDLES_PER_SEARCH
    return collapsing + searches * (neighbours.length + 4 * hosts.length)
  }
}
