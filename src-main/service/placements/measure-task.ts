import { findClusters, sizeDistribution } from '../../engine/clusters.ts'
import { maskOf } from '../../engine/graph.ts'
import { traversal } from '../../engine/metrics/traversal.ts'
import type { Problem } from '../../engine/problem.ts'
import { outcomeOf } from '../../engine/purpose.ts'
import { estimateStress } from '../../engine/stress/stress.ts'
import type { Figures } from './api.ts'

export interface MeasureInput {
  problem: Problem
  chokepoints: number[]
}

export function measure({ problem, chokepoints }: MeasureInput): Figures {
  const { graph } = problem
  const clusters = findClusters(graph, maskOf(graph, chokepoints))
  return {
    chokepoints: chokepoints.length,
    ...outcomeOf(problem, chokepoints),
    sizes: sizeDistribution(clusters),
    traversal: traversal(graph, chokepoints),
    stress: estimateStress(problem, chokepoints),
  }
}
