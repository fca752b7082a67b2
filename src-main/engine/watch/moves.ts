// Placements that lie a few moves from another. A move gives up one chokepoint and takes one host.
import { explainChokepoints, type Reason } from '../analysis/reasons.ts'
import { FREE, type Problem } from '../problem.ts'

export interface Moves<Host> {
  added: Host[]
  removed: Host[]
}

export function movesBetween<Host>(from: readonly Host[], to: readonly Host[]): Moves<Host> {
  const [before, after] = [new Set(from), new Set(to)]
  return {
    added: to.filter((host) => !before.has(host)),
    removed: from.filter((host) => !after.has(host)),
  }
}

/** With unequal costs, the hosts taken and given up need not pair off: the larger number counts. */
export function countMoves<Host>(from: readonly Host[], to: readonly Host[]): number {
  const { added, removed } = movesBetween(from, to)
  return Math.max(added.length, removed.length)
}

export function without(hosts: readonly number[], ...dropped: number[]): number[] {
  return hosts.filter((host) => !dropped.includes(host))
}

/** The chokepoints that may be given up, starting with those that would be missed least. */
export function leastMissed(problem: Problem, chokepoints: readonly number[]): Reason[] {
  return explainChokepoints(problem, chokepoints)
    .filter(({ host }) => problem.statuses[host] === FREE)
    .sort((a, b) => a.hostsJoined - b.hostsJoined)
}
