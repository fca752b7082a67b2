import { roundCost, type CurvePoint } from '../../engine/problem.ts'
import type { Phase } from './api.ts'

/**
 * Cuts an ordered plan into phases. Point i of `curve` is the plan's first i hosts. What a phase
 * does not spend carries over, and what the budgets do not cover forms a last phase.
 */
export function cutPhases(curve: readonly CurvePoint[], budgets: readonly number[]): Phase[] {
  const phases: Phase[] = []
  let start = 0
  let allowed = 0
  for (const budget of [...budgets, Infinity]) {
    if (start === curve.length - 1) break
    allowed = roundCost(allowed + budget)
    let end = start
    while (end + 1 < curve.length && curve[end + 1].cost <= allowed) end++
    phases.push({
      chokepoints: end - start,
      cost: roundCost(curve[end].cost - curve[start].cost),
      largestCluster: curve[end].largestCluster,
    })
    start = end
  }
  return phases
}
