// Measures placements: quickly for the plain figures, and on request for the slow one.
import { collapse } from '../metrics/collapse.ts'
import { traversal } from '../metrics/traversal.ts'
import type { Problem } from '../problem.ts'
import { judge, type Purpose } from '../purpose.ts'
import { solutionOf, type Solution } from './solution.ts'

/** The traversal searches from this many bundles at once. */
const BUNDLES_PER_SEARCH = 32

export class Evaluator {
  /** The steps of one pass over the network. */
  readonly passSteps: number
  private readonly problem: Problem
  private readonly purpose: Purpose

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

  /** Adds the slow figure: the mean traversal. */
  examine(solution: Solution): Solution {
    return { ...solution, mean: traversal(this.problem.graph, solution.chokepoints).mean }
  }

  /**
   * About how many steps `examine` takes, for this placement and those like it. Finding out takes a
   * few passes, so any figure above `limit` may stand for a higher one.
   */
  examineSteps({ chokepoints }: Solution, limit: number): number {
    const collapsing = 4 * this.passSteps
    if (collapsing > limit) return collapsing
    const { hosts, neighbours, chokepointCount } = collapse(this.problem.graph, chokepoints)
    const searches = (hosts.length - chokepointCount) / BUNDLES_PER_SEARCH
    return collapsing + searches * (neighbours.length + 4 * hosts.length)
  }
}
