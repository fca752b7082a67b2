import { nameClusters, type NamedClusters } from '../../network/cluster-names.ts'
import type { Network } from '../../network/network.ts'
import type { Workspace } from '../runtime/workspace.ts'

/** The clusters that chokepoints leave, named by today's inventory and the operator's renames. */
export function namedClusters(
  workspace: Workspace,
  { network, chokepoints }: { network: Network; chokepoints: Iterable<number> },
): NamedClusters {
  const renames = workspace.documents('clusterName')
  return nameClusters({ network, inventory: workspace.inventory(), renames }, chokepoints)
}
