import { findClusters, sizeDistribution } from '../../engine/clusters.ts'
import { maskOf } from '../../engine/graph.ts'
import { traversal } from '../../engine/metrics/traversal.ts'
import type { Problem } from '../../engine/problem.ts'
import { outcomeOf } from '../../engine/purpose.ts'
import { estimateStress, stressTestOf } from '../../engine/stress/stress.ts'
import type { Figures } from './api.ts'

/** The same draws for every placement, so that their stress figures compare fairly. */
const STRESS_SEED = 1

export interface MeasureInput {
  problem: Problem
  chokepoints: number[]
}

/** Makes the stress draws, which are most of the first measuring of a network on this thread. */
export function prepareToMeasure({ graph }: Problem): void {
  stressTestOf(graph, STRESS_SEED)
}

export function measure({ problem, chokepoints }: MeasureInput): Figures {
  const { graph } = problem
  const clusters = findClusters(graph, maskOf(graph, chokepoints))
  return {
    chokepoints: chokepoints.length,
    ...outcomeOf(problem, chokepoints),
    sizes: sizeDistribution(clusters),
    traversal: traversal(graph, chokepoints),
    stress: estimateStress(graph, chokepoints, STRESS_SEED),
  }
}
