import type { Experiment, Measurement } from '../../engine/ensembles/experiment.ts'
import { degreeSequence } from '../../engine/ensembles/havel-hakimi.ts'
import { Tally, type EnsembleFigures } from '../../engine/ensembles/tally.ts'
import { buildGraph, linksOf, sharedInt32, type Graph } from '../../engine/graph.ts'
import { degreeClasses } from '../../engine/studies/mixing.ts'
import { runTask } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'
import { counted } from '../../common/wording.ts'
import type { EnsembleReport } from './ensemble-task.ts'

export interface EnsembleRequest extends Omit<Experiment, 'classes'> {
  samples: number
}

/** Measures a network's observed links, and random networks with its degrees, on all threads. */
export async function runEnsemble(
  network: Graph,
  { samples, ...settings }: EnsembleRequest,
  { threads, signal, stop, progress }: Run,
): Promise<EnsembleFigures> {
  const hasSubnets = network.nodeCount > network.hostCount
  const graph = hasSubnets ? buildGraph(network.hostCount, linksOf(network)) : network
  const experiment = { ...settings, classes: degreeClasses(degreeSequence(graph)) }
  const input = { graph, experiment, samples, next: sharedInt32(1) }

  const tally = new Tally(experiment.budgets)
  let ofRealNetwork: Measurement | undefined
  const onReport = ({ real, measurement }: EnsembleReport): void => {
    if (real) ofRealNetwork = measurement
    else tally.add(measurement)
    progress?.(tally.samples / samples, `${counted(tally.samples)} of ${counted(samples)}`)
  }
  const workers = Array.from({ length: Math.min(threads, samples + 1) }, () =>
    runTask('ensemble', input, { signal, stop, onReport }),
  )
  await Promise.all(workers)
  return tally.beside(ofRealNetwork as Measurement)
}
