// Where chokepoints barely help: what budget would.
import { findObstacle } from '../../engine/analysis/feasibility.ts'
import type { CurvePoint, Goal, Problem } from '../../engine/problem.ts'
import { figureOf, outcomeOf } from '../../engine/purpose.ts'
import type { Run } from '../runtime/task.ts'
import { runTask } from '../runtime/threads.ts'
import type { PlacementRequest } from './api.ts'
import { runHeuristic } from './heuristics.ts'

/** Chokepoints barely help if they leave over this share of the largest cluster standing. */
const BARELY_HELPS = 0.75
/** They do help once they leave this share. */
const HELPS = 0.1
/** On larger networks even a brief search would take longer than the plan did, so DEG advises. */
const SEARCH = { mostSeconds: 1, share: 0.2, mostLinks: 1_000_000 }

/** Searches at most once, so it can be asked while the plan is still being improved. */
export class Advisor {
  private readonly problem: Problem
  private readonly before: number
  private readonly request: PlacementRequest
  private readonly run: Run
  private found: Promise<CurvePoint | null> | undefined

  constructor(problem: Problem, before: number, request: PlacementRequest, run: Run) {
    this.problem = problem
    this.before = before
    this.request = request
    this.run = { threads: 1, signal: run.signal }
  }

  /** A budget that is known to be enough, because a placement at that cost was found. */
  async helpfulBudget({ largestCluster }: CurvePoint): Promise<CurvePoint | null> {
    const { request, before } = this
    const isAboutClusters = request.goal.kind === 'budget' && figureOf(request) === 'largestCluster'
    if (!isAboutClusters || largestCluster <= BARELY_HELPS * before) return null
    return (this.found ??= this.find())
  }

  private async find(): Promise<CurvePoint | null> {
    const { problem, before, run } = this
    const { method, seed, work, seconds } = this.request
    const goal: Goal = { kind: 'target', maxCluster: Math.max(1, Math.floor(HELPS * before)) }
    if (before <= goal.maxCluster || findObstacle(problem, goal)) return null
    const purpose = { goal, objective: 'cluster' } as const
    const search = {
      job: { ...purpose, problem, seed, lane: 1, starts: [] },
      allowance: {
        deadline: Date.now() + 1000 * Math.min(SEARCH.mostSeconds, SEARCH.share * seconds),
      },
      enough: Float64Array.of(0),
    }
    const chokepoints =
      method === 'best' && work === undefined && problem.graph.linkCount <= SEARCH.mostLinks
        ? (await runTask('search', search, run)).chokepoints
        : await runHeuristic('deg', problem, goal, { seed }, run)
    const { cost, largestCluster } = outcomeOf(problem, chokepoints)
    return { cost, largestCluster }
  }
}
