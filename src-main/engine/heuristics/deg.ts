// DEG (paper, section 5): again and again, the host with the most links to ordinary hosts.
import { byDegree } from './degree-queue.ts'
import { Degrees } from './degrees.ts'
import { Selection, type HeuristicMethod } from './selection.ts'

export const deg: HeuristicMethod = (problem, goal, options) => {
  const selection = new Selection(problem, goal, options)
  const degrees = new Degrees(problem.graph, selection.order)
  const hosts = new Int32Array(problem.graph.hostCount).map((_, host) => host)
  const candidates = hosts.filter((host) => selection.canTake(host))

  // Under a target this runs until no link is left, which costs less than watching the clusters.
  for (const host of byDegree(candidates, degrees, problem.costs)) {
    if (!selection.isOpen() || degrees.of(host) < Math.min(1, selection.smallEnough)) break
    if (!selection.canTake(host)) continue
    selection.take(host)
    degrees.remove(host)
  }
  return selection.shortestOrder()
}
