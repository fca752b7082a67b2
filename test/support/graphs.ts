// Named graphs with known answers, and arbitrary ones for property tests.
import fc from 'fast-check'
import { buildGraph, type Graph } from '../../src-main/engine/graph.ts'
import {
  EXCLUDED,
  fixedChokepoints,
  FREE,
  HARDENED,
  REQUIRED,
  roundCost,
  totalCost,
  unitProblem,
  type Goal,
  type Problem,
} from '../../src-main/engine/problem.ts'
import { Random } from '../../src-main/engine/random.ts'
import { naiveLargest } from './naive.ts'

export const upTo = (count: number) => Array.from({ length: count }, (_, at) => at)

/** From text such as "0-1 1-2". Hosts run up to the highest one named. */
export function graphOf(links: string, subnets: number[][] = []): Graph {
  const ends = (links.match(/\d+/g) ?? []).map(Number)
  return buildGraph(Math.max(-1, ...ends, ...subnets.flat()) + 1, ends, subnets)
}

function generated(hosts: number, linkedTo: (host: number) => number[]): Graph {
  return buildGraph(
    hosts,
    upTo(hosts).flatMap((host) => linkedTo(host).flatMap((other) => [host, other])),
  )
}

export const path = (hosts: number) => generated(hosts, (host) => (host > 0 ? [host - 1] : []))
export const cycle = (hosts: number) => generated(hosts, (host) => [(host + 1) % hosts])
export const clique = (hosts: number) => generated(hosts, upTo)
/** Host 0 is the hub. */
export const star = (leaves: number) => generated(leaves + 1, () => [0])
export const grid = (width: number, height: number) =>
  generated(width * height, (host) => [
    ...(host % width > 0 ? [host - 1] : []),
    ...(host >= width ? [host - width] : []),
  ])

/** A few busy servers and many quiet clients, like a company network. Low numbers are the hubs. */
export function hubNetwork(hosts: number, links: number, seed = 1): Graph {
  const random = new Random(seed)
  const ends = new Int32Array(2 * links)
  for (let link = 0; link < links; link++) {
    const client = link + 1 < hosts ? link + 1 : Math.floor(hosts * random.fraction() ** 2)
    ends[2 * link] = client
    ends[2 * link + 1] = Math.floor((client + 1) ** random.fraction()) - 1
  }
  return buildGraph(hosts, ends)
}

export interface Shape {
  maxHosts?: number
  /** Up to three subnets, which may overlap. On by default. */
  subnets?: boolean
}

/** From no links to dense, and often disconnected. */
export function anyGraph({ maxHosts = 12, subnets = true }: Shape = {}): fc.Arbitrary<Graph> {
  return fc.tuple(fc.integer({ min: 1, max: maxHosts }), fc.nat(3)).chain(([hosts, density]) => {
    const host = fc.nat(hosts - 1)
    const links = fc.array(fc.tuple(host, host), { maxLength: hosts * (density + 1), size: 'max' })
    const members = fc.uniqueArray(host, { minLength: 1, maxLength: Math.min(hosts, 6) })
    return fc
      .tuple(links, fc.array(members, { maxLength: subnets ? 3 : 0 }))
      .map(([pairs, groups]) => buildGraph(hosts, pairs.flat(), groups))
  })
}

/** A graph, and some of its hosts in any order. */
export function anyPlacement(shape?: Shape): fc.Arbitrary<{ graph: Graph; chokepoints: number[] }> {
  return anyGraph(shape).chain((graph) =>
    fc.shuffledSubarray(upTo(graph.hostCount)).map((chokepoints) => ({ graph, chokepoints })),
  )
}

/** One in three has unit costs. The others have fractional costs, statuses and crown jewels. */
export function anyProblem(shape?: Shape): fc.Arbitrary<Problem> {
  const cost = fc.constantFrom(1, 1, 1, 2, 3, 0.5, 0.1, 0.2, 1.25, 0)
  const status = fc.constantFrom(...Array(9).fill(FREE), EXCLUDED, EXCLUDED, HARDENED, REQUIRED)
  return anyGraph(shape).chain((graph) => {
    const perHost = (value: fc.Arbitrary<number>) =>
      fc.array(value, { minLength: graph.hostCount, maxLength: graph.hostCount })
    const priced = fc.record({
      graph: fc.constant(graph),
      costs: perHost(cost).map((costs) => Float64Array.from(costs)),
      statuses: perHost(status).map((statuses) => Uint8Array.from(statuses)),
      crownJewels: perHost(fc.constantFrom(0, 0, 0, 1)).map((flags) => Uint8Array.from(flags)),
    })
    return fc.oneof(fc.constant(unitProblem(graph)), priced, priced).map((it) => ({ ...it }))
  })
}

/** A problem with a budget or a target that can be met. */
export function anyRequest(shape?: Shape): fc.Arbitrary<{ problem: Problem; goal: Goal }> {
  return anyProblem(shape).chain((problem) => {
    const { graph, statuses } = problem
    const required = totalCost(problem, fixedChokepoints(problem))
    const allowed = upTo(graph.hostCount).filter((host) => statuses[host] !== EXCLUDED)
    const floor = naiveLargest(graph, allowed)
    const room = fc.nat(Math.ceil(graph.hostCount / 2))
    const budget = fc.tuple(room, fc.constantFrom(0, 0, 0.3, 0.5)).map(([whole, part]): Goal => ({
      kind: 'budget',
      budget: roundCost(required + whole + part),
    }))
    const target = room.map((more): Goal => ({ kind: 'target', maxCluster: floor + more }))
    return fc.oneof(budget, target).map((goal) => ({ problem, goal }))
  })
}

/** Costs up to the inventory's limit of 10^12, and a budget that some hosts' costs just add up to. */
export function withHugeCosts(requests: ReturnType<typeof anyRequest>): typeof requests {
  const cost = fc.constantFrom(
    2e9,
    3e9,
    1e12,
    1e12 - 1,
    999_999_999_999.99,
    7e9 + 0.1,
    1e10 / 3,
    0.29,
    1e-7,
  )
  return fc
    .tuple(requests, fc.array(cost, { minLength: 1, maxLength: 3 }), fc.nat(1023))
    .map(([request, palette, bits]) => {
      const { statuses } = request.problem
      const costs = request.problem.costs.map((_, host) => palette[host % palette.length])
      const problem = { ...request.problem, costs }
      const bought = upTo(costs.length).filter(
        (host) => statuses[host] === FREE && (bits >> host) % 4 === 0,
      )
      const budget = totalCost(problem, [...fixedChokepoints(problem), ...bought])
      return {
        problem,
        goal: request.goal.kind === 'budget' ? { kind: 'budget', budget } : request.goal,
      }
    })
}
