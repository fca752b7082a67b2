// One of several threads that run the same BET in step, and split the path counting.
import { sharedInt32 } from '../../engine/graph.ts'
import { bet } from '../../engine/heuristics/bet.ts'
import type { Crew } from '../../engine/heuristics/betweenness/betweenness.ts'
import type { TaskContext } from '../runtime/task.ts'
import { progressTo, refusingOverflow, type HeuristicInput } from './heuristic-task.ts'

const CLAIMS = 0
const ARRIVALS = 1
const WAIT_MILLISECONDS = 200

/** The memory that the threads of one crew share. */
export interface Meeting {
  /** Batches claimed and arrivals at the barrier. Both only ever count up. */
  counters: Int32Array
  /** Two rows a thread, used in turn, so that a fast thread cannot overwrite what a slow one reads. */
  sums: Float64Array[][]
}

export function createMeeting(threads: number, hostCount: number): Meeting {
  const row = (): Float64Array =>
    new Float64Array(new SharedArrayBuffer(hostCount * Float64Array.BYTES_PER_ELEMENT))
  return { counters: sharedInt32(2), sums: Array.from({ length: threads }, () => [row(), row()]) }
}

function joinCrew(
  { counters, sums: rows }: Meeting,
  member: number,
  context: TaskContext<number>,
): Crew {
  let round = 0
  let earlierClaims = 0
  const claim = (): number => (Atomics.add(counters, CLAIMS, 1) - earlierClaims) | 0

  function waitForAll(): void {
    const everyone = ++round * rows.length
    Atomics.add(counters, ARRIVALS, 1)
    Atomics.notify(counters, ARRIVALS)
    for (let arrived; (arrived = Atomics.load(counters, ARRIVALS)) < everyone;) {
      Atomics.wait(counters, ARRIVALS, arrived, WAIT_MILLISECONDS)
      // Throws if the job was cancelled, after which the others never arrive.
      context.stopped()
    }
  }

  return {
    share(batchCount, countBatch, sums) {
      for (let batch = claim(); batch < batchCount; batch = claim()) countBatch(batch)
      // Each thread has made one claim too many.
      earlierClaims += batchCount + rows.length
      const turn = round % 2
      rows[member][turn].set(sums)
      waitForAll()
      for (const theirs of rows.toSpliced(member, 1)) {
        for (let node = 0; node < sums.length; node++) sums[node] += theirs[turn][node]
      }
    },
  }
}

export function betweenness(
  input: HeuristicInput & { meeting: Meeting; member: number },
  context: TaskContext<number>,
): number[] {
  const { problem, goal, seed, sampled, meeting, member } = input
  const onProgress = member === 0 ? progressTo(context) : undefined
  const options = { seed, sampled, onProgress, crew: joinCrew(meeting, member, context) }
  return refusingOverflow(() => bet(problem, goal, options))
}
