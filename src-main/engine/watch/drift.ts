// How a network has changed since a plan was made, and which of the changes get round the plan.
import { findClusters, type Clusters } from '../clusters.ts'
import { buildGraph, hasLink, linksOf, maskOf, neighboursOf, subnetsOf } from '../graph.ts'
import type { Graph } from '../graph.ts'

export const VANISHED = -1

export interface Change {
  before: Graph
  after: Graph
  /** Each earlier host's number in `after`, or VANISHED. */
  successors: Int32Array
}

/** Links are two host numbers each. What vanished is numbered as in `before`, the rest as in `after`. */
export interface Differences {
  newHosts: number[]
  vanishedHosts: number[]
  newLinks: number[]
  vanishedLinks: number[]
  keptLinks: number[]
  /** The graph of those. */
  kept: Graph
}

export interface Regrouping {
  /** The link by which each new host first meets a cluster, the new host last. */
  attachments: [number, number][]
  /** The clusters with the old links and those alone, and with every link. */
  apart: Clusters
  together: Clusters
}

export interface BypassLink {
  ends: [number, number]
  /** The size of the cluster at each end, without the bypasses. */
  joins: [number, number]
  /** The size of its cluster with them. */
  clusterNow: number
}

export function findDifferences({ before, after, successors }: Change): Differences {
  const keptLinks: number[] = []
  const vanishedLinks: number[] = []
  forEachLink(linksOf(before), (a, b) => {
    const stays = successors[a] !== VANISHED && hasLink(after, successors[a], successors[b])
    if (stays) keptLinks.push(successors[a], successors[b])
    else vanishedLinks.push(a, b)
  })

  const kept = buildGraph(after.hostCount, keptLinks)
  const newLinks: number[] = []
  forEachLink(linksOf(after), (a, b) => {
    if (!hasLink(kept, a, b)) newLinks.push(a, b)
  })

  const known = maskOf(after, successors.filter(isPresent))
  return {
    newHosts: hostsWhere(after, (host) => !known[host]),
    vanishedHosts: hostsWhere(before, (host) => !isPresent(successors[host])),
    newLinks,
    vanishedLinks,
    keptLinks,
    kept,
  }
}

export function regroup(
  after: Graph,
  { newHosts, keptLinks }: Differences,
  chokepoints: readonly number[],
): Regrouping {
  const taken = maskOf(after, chokepoints)
  const attachments = attachNewHosts(after, newHosts, taken)
  const harmless = buildGraph(
    after.hostCount,
    keptLinks.concat(attachments.flat()),
    subnetsOf(after),
  )
  return { attachments, apart: findClusters(harmless, taken), together: findClusters(after, taken) }
}

/**
 * The new links that join clusters. Those in the largest cluster come first, and within a cluster
 * those that put the most pairs of hosts in reach of each other.
 */
export function findBypasses(
  after: Graph,
  differences: Differences,
  chokepoints: readonly number[],
  { apart, together } = regroup(after, differences, chokepoints),
): BypassLink[] {
  const taken = maskOf(after, chokepoints)
  const bypasses: BypassLink[] = []
  forEachLink(differences.newLinks, (a, b) => {
    if (taken[a] || taken[b] || apart.clusterOf[a] === apart.clusterOf[b]) return
    bypasses.push({
      ends: [a, b],
      joins: [apart.sizes[apart.clusterOf[a]], apart.sizes[apart.clusterOf[b]]],
      clusterNow: together.sizes[together.clusterOf[a]],
    })
  })
  const pairs = ({ joins }: BypassLink): number => joins[0] * joins[1]
  return bypasses.sort((a, b) => b.clusterNow - a.clusterNow || pairs(b) - pairs(a))
}

/** A new host's first link grows a cluster, and joins no two. */
function attachNewHosts(
  graph: Graph,
  newHosts: readonly number[],
  taken: Uint8Array,
): [number, number][] {
  const ordinary = newHosts.filter((host) => !taken[host])
  const waiting = maskOf(graph, ordinary)
  const links: [number, number][] = []
  const spreadFrom = (queue: number[]): void => {
    for (const host of queue) {
      for (const other of neighboursOf(graph, host)) {
        if (!waiting[other]) continue
        waiting[other] = 0
        links.push([host, other])
        queue.push(other)
      }
    }
  }
  spreadFrom(hostsWhere(graph, (host) => !taken[host] && !waiting[host]))
  // The rest form clusters of their own.
  for (const host of ordinary) {
    if (!waiting[host]) continue
    waiting[host] = 0
    spreadFrom([host])
  }
  return links
}

function isPresent(successor: number): boolean {
  return successor !== VANISHED
}

function forEachLink(links: ArrayLike<number>, visit: (a: number, b: number) => void): void {
  for (let at = 0; at < links.length; at += 2) visit(links[at], links[at + 1])
}

function hostsWhere({ hostCount }: Graph, passes: (host: number) => boolean): number[] {
  const hosts: number[] = []
  for (let host = 0; host < hostCount; host++) if (passes(host)) hosts.push(host)
  return hosts
}
