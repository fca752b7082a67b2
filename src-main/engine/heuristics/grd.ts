// GRD (paper, section 5): again and again, the host that shrinks the largest cluster the most.
import { CutScan } from '../kernels/cut-scan.ts'
import { ClusterQueue } from './cluster-queue.ts'
import { Degrees } from './degrees.ts'
import { Selection, type HeuristicMethod } from './selection.ts'

export const grd: HeuristicMethod = (problem, goal, options) => {
  const selection = new Selection(problem, goal, options)
  const degrees = new Degrees(problem.graph, selection.order)
  const clusters = new ClusterQueue(selection)
  const cuts = new CutScan(problem.graph, selection.taken)

  while (selection.wantsMore(clusters.largest)) {
    const size = clusters.largest
    const nodes = cuts.scan(clusters.pop())
    const gainOf = (host: number): number => size - cuts.largestPiece[host]
    const splits = nodes.some((node) => gainOf(node) > 1 && selection.canTake(node))
    const host = selection.best(nodes, splits ? gainOf : (it) => degrees.of(it), degrees)
    if (host === null) break
    selection.take(host)
    degrees.remove(host)
    clusters.addPiecesAround([host])
  }
  return selection.order
}
