// What a repaired plan's policy remembers of the plan that it repairs.
import { linkDegree, neighboursOf } from '../../engine/graph.ts'
import type { Network } from '../../network/network.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { PolicyRecord } from '../../project/documents/policy.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { anyPolicyOf } from './policy-of.ts'

/**
 * A repair hardens one end of a link that got round the plan. That link is then traffic of a
 * chokepoint like any other, and its draft would allow it, so it is recorded while it can be told.
 */
export function policyAfterRepair(
  workspace: Workspace,
  plan: Plan,
  { hosts, graph }: Network,
  chokepoints: readonly string[],
): PolicyRecord {
  const before = anyPolicyOf(workspace, plan.id)
  const chosen = new Set(chokepoints)
  const bypasses = hosts.flatMap((host, number) => {
    if (!chosen.has(host)) return []
    const place = before.placeOf(host)
    const peers = neighboursOf(graph, number).subarray(0, linkDegree(graph, number))
    return Array.from(peers, (peer) => hosts[peer])
      .filter((peer) => before.separates(place, before.placeOf(peer)))
      .map((peer): [string, string] => [host, peer])
  })
  return { ...plan.policy, bypasses: plan.policy.bypasses.concat(bypasses) }
}
