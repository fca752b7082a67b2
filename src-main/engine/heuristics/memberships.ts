import { linkDegree, type Graph } from '../graph.ts'
import { buildRows, groupEqualRows, rowOf, type Rows } from '../kernels/rows.ts'

export const NO_SUBNET = -1

/**
 * Hosts grouped by the set of subnets that they are in. Subnets link all hosts of two overlapping
 * memberships, and no others. That lets degrees and path counts treat subnets as cliques without
 * building them, and count a pair once however many subnets and links join it.
 */
export class Memberships {
  /** Each host's membership, or NO_SUBNET. */
  readonly of: Int32Array
  readonly count: number
  /** For each membership, those that share a subnet with it, itself included, ascending. */
  readonly overlaps: Rows
  /** For each host, its observed links to hosts that it shares no subnet with. */
  readonly links: Rows

  constructor(graph: Graph) {
    const { hostCount, nodeCount, offsets, neighbours } = graph
    this.of = new Int32Array(hostCount).fill(NO_SUBNET)
    if (nodeCount === hostCount) {
      this.count = 0
      this.overlaps = buildRows(0, () => {})
      this.links = graph
      return
    }

    const subnets = buildRows(hostCount, (add) => {
      for (let subnet = hostCount; subnet < nodeCount; subnet++) {
        for (const host of rowOf(graph, subnet)) add(host, subnet - hostCount)
      }
    })
    const { groupOf, firstRows } = groupEqualRows(subnets)
    groupOf.forEach((membership, host) => {
      if (subnets.offsets[host] < subnets.offsets[host + 1]) this.of[host] = membership
    })
    this.count = firstRows.length
    this.overlaps = findOverlaps(
      firstRows.map((host) => rowOf(subnets, host)),
      nodeCount - hostCount,
    )
    this.links = buildRows(hostCount, (add) => {
      for (let host = 0; host < hostCount; host++) {
        for (let at = offsets[host], end = at + linkDegree(graph, host); at < end; at++) {
          if (!shareEntry(subnets, host, neighbours[at])) add(host, neighbours[at])
        }
      }
    })
  }
}

function findOverlaps(subnetsOf: Int32Array[], subnetCount: number): Rows {
  const membershipsIn = buildRows(subnetCount, (add) => {
    subnetsOf.forEach((subnets, membership) => subnets.forEach((it) => add(it, membership)))
  })
  return buildRows(subnetsOf.length, (add) => {
    const lastAdded = new Int32Array(subnetsOf.length).fill(-1)
    subnetsOf.forEach((subnets, membership) => {
      for (const subnet of subnets) {
        for (const other of rowOf(membershipsIn, subnet)) {
          if (lastAdded[other] !== membership) add(other, membership)
          lastAdded[other] = membership
        }
      }
    })
  })
}

/** Both rows must be ascending. */
function shareEntry({ offsets, neighbours }: Rows, a: number, b: number): boolean {
  for (let atA = offsets[a], atB = offsets[b]; atA < offsets[a + 1] && atB < offsets[b + 1];) {
    if (neighbours[atA] === neighbours[atB]) return true
    if (neighbours[atA] < neighbours[atB]) atA++
    else atB++
  }
  return false
}
