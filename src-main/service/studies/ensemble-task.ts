import {
  runExperiment,
  type Experiment,
  type Measurement,
} from '../../engine/ensembles/experiment.ts'
import { degreeSequence } from '../../engine/ensembles/havel-hakimi.ts'
import { Sampler } from '../../engine/ensembles/sampler.ts'
import type { Graph } from '../../engine/graph.ts'
import type { TaskContext } from '../runtime/task.ts'

export interface EnsembleInput {
  /** The real network, without subnets. */
  graph: Graph
  experiment: Experiment
  samples: number
  /** Shared by all threads: the next graph to measure. 0 is the real one, and samples follow. */
  next: Int32Array
}

export interface EnsembleReport {
  real: boolean
  measurement: Measurement
}

/** A graph that is begun is finished, so a stopped run equals a shorter one with the same seed. */
export function ensemble(
  { graph, experiment, samples, next }: EnsembleInput,
  { report, stopped }: TaskContext<EnsembleReport>,
): void {
  const sampler = new Sampler(degreeSequence(graph), experiment.seed)
  // Stop waits for the real network and one sample, without which there is nothing to show.
  while (!stopped() || Atomics.load(next, 0) <= 1) {
    const index = Atomics.add(next, 0, 1)
    if (index > samples) return
    const real = index === 0
    report({ real, measurement: runExperiment(real ? graph : sampler.draw(index - 1), experiment) })
  }
}
