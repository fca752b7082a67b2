// Names for a placement's clusters, from what their hosts share or from the operator.
import { CHOKEPOINT, findClusters, type Clusters } from '../engine/clusters.ts'
import { linkDegree, maskOf } from '../engine/graph.ts'
import { groupItems, rowOf } from '../engine/kernels/rows.ts'
import type { Rename } from '../project/documents/decisions.ts'
import { traitsOf, type Trait, type Traits } from './host-traits.ts'
import { resolverOf } from './identity.ts'
import type { Inventory } from './inventory.ts'
import type { Network } from './network.ts'

/** So much of a cluster must fit its name, or else `SOME` of it and the name says "and others". */
const MOST = 0.75
const SOME = 0.35
/** What nearly the whole network shares tells no cluster from another. */
const EVERYWHERE = 0.9
/** A cluster that has grown or shrunk by more than this factor is no longer the one renamed. */
const MOST_CHANGE = 2
const MOST_REMEMBERED = 200

export interface NamedClusters extends Clusters {
  /** In host order. */
  hostsOf(cluster: number): Int32Array
  /** No two clusters have the same. A lone host has its own name. */
  nameOf(cluster: number): string
  /** The keys of the operator's renames that fit the cluster. The first gives its name. */
  renamesOf(cluster: number): string[]
}

export interface Naming {
  network: Network
  inventory: Inventory
  renames: ReadonlyMap<string, Rename>
}

/** A value that hosts of a cluster have. */
interface Share {
  label(): string
  /** As a part of the cluster. */
  within: number
  /** As a part of all hosts with that value. Only one cluster can hold over half. */
  held: number
}

/** The commonest first. */
function sharesOf({ valueOf, totals, label }: Trait, members: Int32Array): Share[] {
  const counts = new Map<number, number>()
  for (const host of members) counts.set(valueOf[host], (counts.get(valueOf[host]) ?? 0) + 1)
  return [...counts]
    .filter(([value]) => value >= 0 && totals[value] <= EVERYWHERE * valueOf.length)
    .sort((a, b) => b[1] - a[1])
    .map(([value, count]) => ({
      label: () => label(value),
      within: count / members.length,
      held: count / totals[value],
    }))
}

/** It depends on this cluster alone, so a change elsewhere in the plan never renames it. */
function describe(traits: Traits, members: Int32Array, hub: () => string): string {
  const seen: Share[] = []
  const isOwn = ({ held }: Share): boolean => held > 0.5
  for (const kind of ['group', 'owner', 'prefix', 'range'] as const) {
    const levels = traits[kind]().map((trait) => sharesOf(trait, members))
    const [fitting] = levels
      .flatMap((shares) => shares.slice(0, 1))
      .filter((share) => isOwn(share) && share.within >= MOST)
      .sort((a, b) => b.within * b.held - a.within * a.held)
    if (fitting) return fitting.label()
    const [first, second] = kind === 'group' || kind === 'owner' ? levels[0].filter(isOwn) : []
    if (second && first.within + second.within >= MOST) {
      return [first.label(), second.label()].sort().join(' + ')
    }
    seen.push(...levels.flatMap((shares) => shares.slice(0, 3)))
  }
  const partial = seen.find((share) => isOwn(share) && share.within >= SOME)
  if (partial) return `${partial.label()} + others`
  const common = seen.find(({ within }) => within >= MOST)
  return common ? `${common.label()} (${hub()})` : `${hub()}'s cluster`
}

/** For each cluster, the renames of which it holds over half the hosts, the closest first. */
function matchRenames(naming: Naming, { clusterOf, sizes }: Clusters): Map<number, string[]> {
  const resolve = resolverOf(naming.network, naming.inventory)
  const matches = [...naming.renames].flatMap(([key, { hosts, size }]) => {
    const found = Map.groupBy(hosts, (host) => clusterOf[resolve(host) ?? -1] ?? CHOKEPOINT)
    return [...found].flatMap(([cluster, { length }]) => {
      if (cluster === CHOKEPOINT || 2 * length <= hosts.length) return []
      const change = Math.max(sizes[cluster] / size, size / sizes[cluster])
      return change > MOST_CHANGE ? [] : { key, cluster, fit: length / hosts.length / change }
    })
  })
  const keys = new Map<number, string[]>()
  for (const { key, cluster } of matches.sort((a, b) => b.fit - a.fit)) {
    keys.set(cluster, [...(keys.get(cluster) ?? []), key])
  }
  return keys
}

/** What to store, so that `name` follows these hosts through small changes. */
export function renameOf({ hosts }: Network, members: Int32Array, name: string): Rename {
  const stride = Math.ceil(members.length / MOST_REMEMBERED)
  const sample = members.filter((_, at) => at % stride === 0)
  return { name, size: members.length, hosts: Array.from(sample, (host) => hosts[host]) }
}

/**
 * Clusters are numbered as by `findClusters`. Names are given on demand from the largest cluster
 * down, the operator's first, so which of two namesakes is numbered never depends on who asks.
 */
export function nameClusters(naming: Naming, chokepoints: Iterable<number>): NamedClusters {
  const { network, inventory, renames } = naming
  const { graph, hosts } = network
  const clusters = findClusters(graph, maskOf(graph, chokepoints))
  const { clusterOf, sizes } = clusters
  const members = groupItems(sizes.length, graph.hostCount, (host) => clusterOf[host])
  const renamed = matchRenames(naming, clusters)

  const hostName = (host: number): string => inventory.factsOf(hosts[host]).name || hosts[host]
  const suggest = (cluster: number): string => {
    const all = rowOf(members, cluster)
    if (all.length < 2) return all.length === 1 ? hostName(all[0]) : 'No hosts'
    const hub = (): string =>
      hostName(all.reduce((a, b) => (linkDegree(graph, b) > linkDegree(graph, a) ? b : a)))
    return describe(traitsOf(network, inventory), all, hub)
  }

  const names = new Map<number, string>()
  const uses = new Map<string, number>()
  const give = (cluster: number, wanted: string): void => {
    let name = wanted
    while (uses.has(name)) {
      const number = (uses.get(wanted) as number) + 1
      uses.set(wanted, number)
      name = `${wanted} (${number})`
    }
    uses.set(name, 1)
    names.set(cluster, name)
  }
  for (const [cluster, [key]] of renamed) give(cluster, (renames.get(key) as Rename).name)

  const smallestFirst = Array.from(sizes.keys()).sort((a, b) => sizes[a] - sizes[b] || b - a)
  const nameOf = (cluster: number): string => {
    while (!names.has(cluster) && smallestFirst.length > 0) {
      const next = smallestFirst.pop() as number
      if (!names.has(next)) give(next, suggest(next))
    }
    return names.get(cluster) ?? ''
  }
  return {
    ...clusters,
    hostsOf: (cluster) => rowOf(members, cluster),
    nameOf,
    renamesOf: (cluster) => renamed.get(cluster) ?? [],
  }
}
