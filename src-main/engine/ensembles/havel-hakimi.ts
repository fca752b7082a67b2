// Havel (1955) and Hakimi (1962): a simple graph with given degrees (paper, section 7).
import { linkDegree, type Graph } from '../graph.ts'

/** Every host's count of observed links, highest first. */
export function degreeSequence(graph: Graph): Int32Array {
  const degrees = new Int32Array(graph.hostCount).map((_, host) => linkDegree(graph, host))
  return degrees.sort().reverse()
}

/**
 * Links, two host numbers each, that give host `h` exactly `degrees[h]`. The degrees must be in
 * descending order. Each host in turn joins those with the most links still to make, in O(n + m).
 */
export function havelHakimi(degrees: Int32Array): Int32Array {
  const wanted = degrees.slice()
  const links = new Int32Array(degrees.reduce((sum, degree) => sum + degree, 0))
  // `wanted` stays in descending order, and `runEnd[d]` is where its run of value d ends.
  const runEnd = new Int32Array((degrees[0] ?? 0) + 1)
  for (const degree of degrees) runEnd[degree]++
  for (let degree = runEnd.length - 2; degree >= 0; degree--) runEnd[degree] += runEnd[degree + 1]

  let filled = 0
  for (let host = 0; host < wanted.length && wanted[host] > 0; host++) {
    const last = host + wanted[host]
    if (last >= wanted.length || wanted[last] === 0) {
      throw new RangeError('No network has these degrees.')
    }
    // Taking the last host of each run keeps the order. Lower runs go first, so none is taken twice.
    for (let at = last; at > host; at--) {
      const other = --runEnd[wanted[at]]
      wanted[other]--
      links[filled++] = host
      links[filled++] = other
    }
  }
  return links
}
