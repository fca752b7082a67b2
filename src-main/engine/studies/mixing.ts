// Who links to whom (paper, section 8.2). Only observed links count, never subnets.
import { linkDegree, linksOf, type Graph } from '../graph.ts'

/** The paper's "bottom 15%" and "top 15%". With 71% leaves, they can only be of distinct degrees. */
const TAIL_SHARE = 0.15

/** A host has a low degree up to `low`, and is a hub from `hub`. */
export interface DegreeClasses {
  low: number
  hub: number
}

/** Shares of all links. The rest have an end of middling degree. */
export interface LinkShares {
  lowToHub: number
  lowToLow: number
  hubToHub: number
}

export interface Mixing {
  /** Newman's coefficient, from -1 to 1. Null if all linked hosts have one degree. */
  assortativity: number | null
  linkShares: LinkShares
}

/** `degrees` are in descending order. No degree is in both classes. */
export function degreeClasses(degrees: Int32Array): DegreeClasses {
  const distinct = [...new Set(degrees)].filter((degree) => degree > 0)
  const tail = Math.ceil(TAIL_SHARE * distinct.length)
  const low = distinct.at(-tail) ?? 0
  return { low, hub: Math.max(low + 1, distinct[tail - 1] ?? 0) }
}

export function measureMixing(graph: Graph, { low, hub }: DegreeClasses): Mixing {
  const degrees = new Int32Array(graph.hostCount).map((_, host) => linkDegree(graph, host))
  const ends = linksOf(graph).map((host) => degrees[host])
  const mean = ends.reduce((sum, degree) => sum + degree, 0) / ends.length

  let covariance = 0
  let variance = 0
  let lowToHub = 0
  let lowToLow = 0
  let hubToHub = 0
  for (let at = 0; at < ends.length; at += 2) {
    const lesser = Math.min(ends[at], ends[at + 1])
    const greater = Math.max(ends[at], ends[at + 1])
    covariance += 2 * (lesser - mean) * (greater - mean)
    variance += (lesser - mean) ** 2 + (greater - mean) ** 2
    if (greater <= low) lowToLow++
    else if (lesser >= hub) hubToHub++
    else if (lesser <= low && greater >= hub) lowToHub++
  }

  const share = (links: number): number => links / Math.max(1, graph.linkCount)
  return {
    assortativity: variance > 0 ? covariance / variance : null,
    linkShares: { lowToHub: share(lowToHub), lowToLow: share(lowToLow), hubToHub: share(hubToHub) },
  }
}
