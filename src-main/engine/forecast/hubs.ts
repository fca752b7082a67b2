// DEG for many graphs at once: again and again, the host with the most links over all of them.
import { linkDegree, type Graph } from '../graph.ts'
import { MaxHeap } from '../kernels/max-heap.ts'

/** The `hosts` that have links left when their turn comes, by links for their cost. */
export function hubOrder(
  graphs: readonly Graph[],
  costs: Float64Array,
  { hosts, taken }: { hosts: readonly number[]; taken: readonly number[] },
): number[] {
  const links = new Int32Array(costs.length)
  for (const graph of graphs) {
    for (let host = 0; host < links.length; host++) links[host] += linkDegree(graph, host)
  }
  const take = (host: number): void => {
    for (const { offsets, neighbours } of graphs) {
      for (let at = offsets[host]; at < offsets[host + 1]; at++) {
        if (neighbours[at] < links.length) links[neighbours[at]]--
      }
    }
  }
  taken.forEach(take)

  const order: number[] = []
  const waiting = new MaxHeap()
  for (const host of hosts) waiting.push(host, links[host] / costs[host])
  while (waiting.size > 0) {
    const host = waiting.pop()
    const worth = links[host] / costs[host]
    if (worth < waiting.topKey) waiting.push(host, worth)
    else if (worth > 0) {
      order.push(host)
      take(host)
    }
  }
  return order
}
