// The integer programme over tree cuts, searched best bound first.
import { MaxHeap } from '../kernels/max-heap.ts'
import type { Effort } from '../effort.ts'
import type { Part } from './parts.ts'
import { doubtOf, Relaxation, type OpenSolver, type Relaxed } from './relaxation.ts'

/** The plans that take the nodes in `taken` and none in `spared`. */
interface Branch {
  taken: number[]
  spared: number[]
}

export interface PartResult {
  /** Units that every plan spends in the part. */
  bound: number
  /** Nodes of the part that meet the limit for exactly `bound`, if they were found. */
  plan: number[] | null
}

/** Raises `known`, a proven bound, until it is the optimum, reaches `enough`, or effort runs out. */
export function branchAndCut(
  part: Part,
  { known, enough }: { known: number; enough(): number },
  openSolver: OpenSolver,
  effort: Effort,
): PartResult {
  const relaxation = new Relaxation(part, openSolver)
  const branches = new Map<number, Branch>()
  const waiting = new MaxHeap()
  let newest = 0
  // Of equal bounds the newest goes first, so the search dives towards whole plans.
  const postpone = (branch: Branch, bound: number): void => {
    branches.set(--newest, branch)
    waiting.push(newest, -bound)
  }

  try {
    postpone({ taken: [], spared: [] }, known)
    while (-waiting.topKey < enough() && !effort.exhausted()) {
      const floor = -waiting.topKey
      const id = waiting.pop()
      const branch = branches.get(id) as Branch
      branches.delete(id)
      const relaxed = relaxation.solve(branch, enough(), effort)
      if (!relaxed) return { bound: floor, plan: null }
      const bound = Math.max(floor, relaxed.bound)
      if (bound >= enough()) continue

      const node = mostTelling(part, relaxed)
      if (node !== null) {
        postpone({ ...branch, spared: [...branch.spared, node] }, bound)
        postpone({ ...branch, taken: [...branch.taken, node] }, bound)
      } else if (bound > -waiting.topKey || !relaxed.complete) {
        postpone(branch, bound)
      } else {
        const plan = Array.from(part.nodes.keys()).filter((it) => relaxed.values[it] > 0.5)
        return { bound, plan }
      }
    }
    return { bound: Math.min(enough(), -waiting.topKey), plan: null }
  } finally {
    relaxation.close()
  }
}

/** The node to branch on: undecided and well connected, or null if all are whole. */
function mostTelling({ offsets, weights }: Part, { values }: Relaxed): number | null {
  let best: number | null = null
  let bestScore = 0
  values.forEach((value, node) => {
    const score = doubtOf(value) * Math.sqrt(weights[node] + offsets[node + 1] - offsets[node])
    if (score <= bestScore) return
    best = node
    bestScore = score
  })
  return best
}
