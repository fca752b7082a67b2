// Which groups touch, and the few of those links that are worth drawing all the time.
import type { Graph } from '../graph.ts'
import { REMAINDER_ID, type Grouped } from './groups.ts'

/** Two indices into a list of marks. */
export type Link = [number, number]

/** Up to this many links, all are drawn. */
const FEW_LINKS = 40
/** The remainder touches nearly everything, which says nothing about the network's shape. */
const REMAINDER_WEIGHT = 1e-3

/** For each group, how many links join it to each other. Leaves lie around their chokepoint. */
export function countContacts(graph: Graph, { groups, groupOf }: Grouped): Map<number, number>[] {
  const { hostCount, offsets, neighbours } = graph
  const contacts = groups.map(() => new Map<number, number>())
  const isBarrier = groups.map(({ kind }) => kind === 'chokepoint' || kind === 'moreChokepoints')
  const count = (a: number, b: number): void =>
    void contacts[a].set(b, (contacts[a].get(b) ?? 0) + 1)

  for (let host = 0; host < hostCount; host++) {
    const here = groupOf[host]
    if (!isBarrier[here]) continue
    for (let at = offsets[host]; at < offsets[host + 1]; at++) {
      const there = groupOf[neighbours[at]]
      if (there < 0 || there === here || groups[there].kind === 'leaves') continue
      count(here, there)
      if (!isBarrier[there]) count(there, here)
    }
  }
  return contacts
}

/** Strongest first. A link is strong if it is a large part of what both its ends have. */
function rankLinks({ groups }: Grouped, contacts: Map<number, number>[]): Link[] {
  const totals = contacts.map((row, index) => {
    const total = [...row.values()].reduce((sum, links) => sum + links, 0)
    return groups[index].id === REMAINDER_ID ? total / REMAINDER_WEIGHT ** 2 : total
  })
  return contacts
    .flatMap((row, a) =>
      [...row]
        .filter(([b]) => a < b)
        .map(([b, links]) => ({ a, b, strength: links / Math.sqrt(totals[a] * totals[b]) })),
    )
    .sort((one, other) => other.strength - one.strength)
    .map(({ a, b }) => [a, b])
}

/**
 * A maximum spanning forest (Kruskal), so that what is connected looks connected. Each bubble also
 * keeps a second link, to show that it lies between chokepoints.
 */
export function chooseBackbone(grouped: Grouped, contacts: Map<number, number>[]): Link[] {
  const { groups } = grouped
  const ranked = rankLinks(grouped, contacts)
  if (ranked.length <= FEW_LINKS) return ranked

  const parents = groups.map((_, index) => index)
  const rootOf = (index: number): number => {
    while (parents[index] !== index) index = parents[index] = parents[parents[index]]
    return index
  }
  const drawn = groups.map(() => 0)
  const wantsMore = (end: number): boolean => groups[end].kind !== 'chokepoint' && drawn[end] < 2
  return ranked.filter(([a, b]) => {
    const [rootA, rootB] = [rootOf(a), rootOf(b)]
    if (rootA === rootB && !wantsMore(a) && !wantsMore(b)) return false
    parents[rootA] = rootB
    drawn[a]++
    drawn[b]++
    return true
  })
}
