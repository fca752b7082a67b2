import { linkDegree } from '../../engine/graph.ts'
import type { Network } from '../network/network.ts'
import type { Workspace } from '../workspace.ts'

const MOST_FOUND = 8
const NO_MATCH = 3

/** 0 for the whole text, 1 for its start, 2 for a part. */
function matchRank(text: string, wanted: string): number {
  const at = text.toLowerCase().indexOf(wanted)
  if (at < 0) return NO_MATCH
  if (at > 0) return 2
  return text.length === wanted.length ? 0 : 1
}

/** Searches a placement's own network, which for a stale plan is not the current one. */
export function searchHosts(workspace: Workspace, network: Network, text: string): number[] {
  const wanted = text.trim().toLowerCase()
  if (!wanted) return []
  const names = new Map(workspace.inventory().rows.map((row) => [row.host, row.name]))
  const found: { host: number; rank: number; links: number }[] = []
  network.hosts.forEach((address, host) => {
    const rank = Math.min(matchRank(address, wanted), matchRank(names.get(address) ?? '', wanted))
    if (rank < NO_MATCH) found.push({ host, rank, links: linkDegree(network.graph, host) })
  })
  return found
    .sort((a, b) => a.rank - b.rank || b.links - a.links)
    .slice(0, MOST_FOUND)
    .map(({ host }) => host)
}
