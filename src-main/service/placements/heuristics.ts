// The paper's four heuristics, on worker threads.
import { availableParallelism } from 'node:os'
import { estimateBetWork } from '../../engine/heuristics/betweenness/work.ts'
import type { Heuristic } from '../../engine/heuristics/index.ts'
import type { Goal, Problem } from '../../engine/problem.ts'
import { runTask } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'
import { createMeeting } from './betweenness-task.ts'
import type { HeuristicInput } from './heuristic-task.ts'

export type { Heuristic }

/** Sources times arcs that one thread of a modest machine counts in a second. */
const BET_WORK_PER_SECOND = 4e8
/** Below this many links, BET is over before more threads have started. */
const FEWEST_LINKS_TO_SHARE = 1000
/** Each BET thread folds the cluster for itself, so their number times the arcs bounds memory. */
const MOST_ARCS_HELD = 20_000_000
const MOST_BET_THREADS = 16

/** The hardened and required hosts, then the picks in order. The same on any number of threads. */
export function runHeuristic(
  method: Heuristic,
  problem: Problem,
  goal: Goal,
  { seed, sampled }: { seed: number; sampled?: boolean },
  run: Run,
): Promise<number[]> {
  const input = { method, problem, goal, seed, sampled }
  const threads = method === 'bet' ? betThreads(problem, run.threads) : 1
  return threads > 1
    ? runCrew(input, { ...run, threads })
    : runTask('heuristic', input, { signal: run.signal, onReport: (done) => run.progress?.(done) })
}

/** A rough forecast for this machine, good for telling seconds from minutes from hours. */
export function estimateExactBetSeconds(problem: Problem, goal: Goal): number {
  const threads = betThreads(problem, availableParallelism())
  return estimateBetWork(problem, goal) / (BET_WORK_PER_SECOND * threads)
}

function betThreads({ graph }: Problem, available: number): number {
  const arcs = graph.neighbours.length
  if (arcs < 2 * FEWEST_LINKS_TO_SHARE) return 1
  return Math.max(1, Math.min(available, MOST_BET_THREADS, Math.floor(MOST_ARCS_HELD / arcs)))
}

async function runCrew(input: HeuristicInput, run: Run): Promise<number[]> {
  const meeting = createMeeting(run.threads, input.problem.graph.hostCount)
  const members = meeting.sums.map(() => new AbortController())
  const results = members.map(({ signal }, member) =>
    runTask(
      'betweenness',
      { ...input, meeting, member },
      {
        signal: run.signal ? AbortSignal.any([run.signal, signal]) : signal,
        onReport: (done) => run.progress?.(done),
      },
    ),
  )
  try {
    return (await Promise.all(results))[0]
  } finally {
    // If one thread failed, the others would wait for it for ever.
    for (const member of members) member.abort()
  }
}
