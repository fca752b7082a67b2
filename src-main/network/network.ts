import { createHash } from 'node:crypto'
import { largestCluster } from '../engine/clusters.ts'
import type { Graph } from '../engine/graph.ts'
import { EXCLUDED, FREE, HARDENED, REQUIRED, type Problem } from '../engine/problem.ts'
import { Refusal } from '../common/refusal.ts'
import type { HostStatus } from '../project/documents/inventory.ts'
import type { StoredNetwork } from '../project/stored-network.ts'
import { NO_TIMELINE, type Timeline } from './history.ts'
import { once } from '../common/once.ts'

export const STATUS_CODES: Record<HostStatus, number> = {
  free: FREE,
  hardened: HARDENED,
  required: REQUIRED,
  excluded: EXCLUDED,
}

export function statusName(code: number): HostStatus {
  const names = Object.keys(STATUS_CODES) as HostStatus[]
  return names.find((name) => STATUS_CODES[name] === code) ?? 'free'
}

/** A problem for the engine, with the host that each of its numbers stands for. */
export class Network implements StoredNetwork {
  readonly hosts: readonly string[]
  readonly problem: Problem
  readonly graph: Graph
  /** A network that was saved with a plan has none: only today's has its flows. */
  readonly timeline: () => Timeline

  constructor({ hosts, problem }: StoredNetwork, timeline = (): Timeline => NO_TIMELINE) {
    this.timeline = once(timeline)
    this.hosts = hosts
    this.problem = problem
    this.graph = problem.graph
  }

  /** Covers everything that can change a placement, and nothing else, such as names or owners. */
  readonly fingerprint = once(() => {
    const { graph, costs, statuses, crownJewels } = this.problem
    const hash = createHash('sha256').update(JSON.stringify(this.hosts))
    for (const part of [graph.offsets, graph.neighbours, costs, statuses, crownJewels]) {
      hash.update(part)
    }
    return hash.digest('hex')
  })

  /** The largest cluster with no chokepoints at all. */
  readonly before = once(() => largestCluster(this.graph, []))

  private readonly numbers = once(() => {
    const numbers = new Map<string, number>()
    this.hosts.forEach((host, number) => numbers.set(host, number))
    return numbers
  })

  find(host: string): number | undefined {
    return this.numbers().get(host)
  }

  numberOf(host: string): number {
    const number = this.find(host)
    if (number === undefined) throw new Refusal('invalid', `${host} is not a host of this network.`)
    return number
  }

  /** The numbers of those of `hosts` that are in this network. */
  findAll(hosts: readonly string[]): number[] {
    return hosts.map((host) => this.find(host)).filter((number) => number !== undefined)
  }

  namesOf(numbers: readonly number[]): string[] {
    return numbers.map((number) => this.hosts[number])
  }
}
