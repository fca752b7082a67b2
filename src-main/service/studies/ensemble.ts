import { Refusal } from '../../common/refusal.ts'
import type { Ensemble } from '../../project/documents/ensemble.ts'
import { ONLY } from '../../project/documents/index.ts'
import { putDocument } from '../../project/entry.ts'
import type { EnsembleView, HeuristicName } from './api.ts'
import { runEnsemble } from './run-ensemble.ts'
import type { Run } from '../runtime/task.ts'
import { counted } from '../../common/wording.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { explainEnsemble } from './ensemble-meanings.ts'

/** The paper tries 20 to 200 chokepoints. A small network gets steps of a hundredth of its hosts. */
const BUDGETS = { count: 10, step: 20, shareOfHosts: 0.01 }

interface EnsembleOptions {
  samples: number
  seed: number
  budgets?: number[]
  methods: HeuristicName[]
}

function chooseBudgets(hosts: number, wanted?: number[]): number[] {
  if (wanted?.some((budget) => budget >= hosts)) {
    throw new Refusal('invalid', `Every budget must be less than the ${counted(hosts, 'host')}.`)
  }
  if (wanted) return [...new Set(wanted)].sort((a, b) => a - b)
  const step = Math.min(BUDGETS.step, Math.ceil(BUDGETS.shareOfHosts * hosts))
  const budgets = Array.from({ length: BUDGETS.count }, (_, at) => (at + 1) * step)
  return budgets.filter((budget) => budget <= hosts / 2)
}

function viewOf(workspace: Workspace, { fingerprint, ...ensemble }: Ensemble): EnsembleView {
  return { ...ensemble, stale: workspace.isStale(fingerprint), meanings: explainEnsemble(ensemble) }
}

export function savedEnsemble(workspace: Workspace): EnsembleView | null {
  const ensemble = workspace.documents('ensemble').get(ONLY)
  return ensemble ? viewOf(workspace, ensemble) : null
}

export async function studyEnsemble(
  workspace: Workspace,
  options: EnsembleOptions,
  run: Run,
): Promise<EnsembleView> {
  const network = workspace.network()
  const { hostCount: hosts, linkCount: links } = network.graph
  if (links === 0) throw new Refusal('invalid', 'The network has no links to rewire.')
  if (workspace.file.readOnly) {
    throw new Refusal('storage', 'The project is read-only. Use Save As to work on a copy.')
  }

  const { samples, seed } = options
  const methods = [...new Set(options.methods)]
  const budgets = chooseBudgets(hosts, options.budgets)
  const figures = await runEnsemble(network.graph, { samples, seed, methods, budgets }, run)
  const ensemble = { fingerprint: network.fingerprint(), seed, methods, hosts, links, ...figures }
  workspace.save(() => [...workspace.keepNetwork(network), putDocument('ensemble', ONLY, ensemble)])
  return viewOf(workspace, ensemble)
}
