import { randomInt } from 'node:crypto'
import type { Problem } from '../../engine/problem.ts'
import { Random } from '../../engine/random.ts'
import { reposition as search, type Repositioning } from '../../engine/watch/reposition.ts'
import { isImmovable, Rotator, type Limits } from '../../engine/watch/rotation.ts'
import type { TaskContext } from '../runtime/task.ts'

/** Past periods must not give away future ones, as those of a seeded generator could. */
class SecretRandom extends Random {
  override bits(): number {
    return randomInt(2 ** 32)
  }
}

export interface RotateInput {
  problem: Problem
  first: number[]
  limits: Limits
  periods: number
  seed: number | undefined
}

export function reposition(input: Repositioning, context: TaskContext): number[] {
  return search(input, () => context.stopped())
}

/** Reports the fraction done. */
export function rotate(
  { problem, first, limits, periods, seed }: RotateInput,
  context: TaskContext<number>,
): { placements: number[][]; immovable: number[] } {
  const random = seed === undefined ? new SecretRandom(0) : new Random(seed)
  const rotator = new Rotator(problem, first, limits, random)
  const placements = [first]
  while (placements.length < periods) {
    placements.push(rotator.next())
    context.report(placements.length / (periods + 1))
  }
  const sets = placements.map((hosts) => new Set(hosts))
  const stayed = first.filter((host) => sets.every((hosts) => hosts.has(host)))
  return { placements, immovable: stayed.filter((host) => isImmovable(problem, host, limits)) }
}
