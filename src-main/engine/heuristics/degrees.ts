import type { Graph } from '../graph.ts'
import { rowOf } from '../kernels/rows.ts'
import { Memberships, NO_SUBNET } from './memberships.ts'

/** How many ordinary hosts each ordinary host is linked to, with subnets counted as cliques. */
export class Degrees {
  readonly memberships: Memberships
  private readonly byLinks: Int32Array
  /** For each membership, the ordinary hosts in any of its subnets. */
  private readonly bySubnets: Int32Array

  constructor(graph: Graph, chokepoints: Iterable<number>) {
    this.memberships = new Memberships(graph)
    const { of, count, overlaps, links } = this.memberships
    this.byLinks = of.map((_, host) => links.offsets[host + 1] - links.offsets[host])

    const members = new Int32Array(count)
    for (const membership of of) if (membership !== NO_SUBNET) members[membership]++
    this.bySubnets = members.map((_, membership) =>
      rowOf(overlaps, membership).reduce((sum, other) => sum + members[other], 0),
    )
    for (const host of chokepoints) this.remove(host)
  }

  of(host: number): number {
    return this.byLinks[host] + this.subnetPeers(host)
  }

  /** How many other ordinary hosts share a subnet with `host`. */
  subnetPeers(host: number): number {
    const membership = this.memberships.of[host]
    return membership === NO_SUBNET ? 0 : this.bySubnets[membership] - 1
  }

  remove(host: number): void {
    this.change(host, -1)
  }

  restore(host: number): void {
    this.change(host, 1)
  }

  private change(host: number, by: number): void {
    const { of, overlaps, links } = this.memberships
    for (let at = links.offsets[host]; at < links.offsets[host + 1]; at++) {
      this.byLinks[links.neighbours[at]] += by
    }
    if (of[host] === NO_SUBNET) return
    for (const membership of rowOf(overlaps, of[host])) this.bySubnets[membership] += by
  }
}
