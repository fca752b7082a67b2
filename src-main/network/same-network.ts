import { hasLink, linksOf, subnetsOf } from '../engine/graph.ts'
import type { Network } from './network.ts'

/** Whether two networks differ only in how their hosts are numbered, which follows the order of the sources. */
export function isSameNetwork(a: Network, b: Network): boolean {
  if (a.graph.nodeCount !== b.graph.nodeCount || a.graph.linkCount !== b.graph.linkCount)
    return false
  const inB = b.findAll(a.hosts)
  if (inB.length !== a.hosts.length || inB.length !== b.hosts.length) return false

  for (const fact of ['costs', 'statuses', 'crownJewels'] as const) {
    if (inB.some((number, host) => a.problem[fact][host] !== b.problem[fact][number])) return false
  }
  const links = linksOf(a.graph)
  for (let at = 0; at < links.length; at += 2) {
    if (!hasLink(b.graph, inB[links[at]], inB[links[at + 1]])) return false
  }
  const subnets = (network: Network): string =>
    JSON.stringify(
      subnetsOf(network.graph)
        .map((members) => JSON.stringify(network.namesOf(members).sort()))
        .sort(),
    )
  return subnets(a) === subnets(b)
}
