// Chokepoints that could be ordinary hosts again.
import { FREE, type Problem } from '../problem.ts'
import type { Effort } from '../effort.ts'
import { Forest } from './moves/forest.ts'
import { EXPOSURE } from './moves/harm.ts'
import { wholeKernel } from './kernel/kernelise.ts'

export interface Tolerance {
  /** The largest cluster that a returning host may form. */
  cap: number
  /** Whether it must leave the exposure of the crown jewels as it is. */
  guardJewels: boolean
}

export class IdleFinder {
  private readonly problem: Problem
  private readonly forest: Forest

  constructor(problem: Problem, effort: Effort) {
    this.problem = problem
    this.forest = new Forest(wholeKernel(problem.graph, problem.costs, problem.crownJewels), effort)
  }

  /** The chosen hosts, dearest first, of which any one could return. */
  doubtful(chokepoints: number[], tolerance: Tolerance): number[] {
    return this.load(chokepoints).filter((host) => this.canReturn(host, tolerance))
  }

  /** What stays once hosts have returned, dearest first, for as long as any can. */
  strip(chokepoints: number[], tolerance: Tolerance): number[] {
    for (const host of this.load(chokepoints)) {
      if (this.canReturn(host, tolerance)) this.forest.restore(host)
    }
    return chokepoints.filter((host) => this.forest.isCut(host))
  }

  private load(chokepoints: number[]): number[] {
    const { costs, statuses } = this.problem
    this.forest.load(chokepoints)
    return chokepoints.filter((host) => statuses[host] === FREE).sort((a, b) => costs[b] - costs[a])
  }

  private canReturn(host: number, { cap, guardJewels }: Tolerance): boolean {
    const exposes = this.forest.damage(EXPOSURE, host) > 0
    return this.forest.merged <= cap && !(guardJewels && exposes)
  }
}
