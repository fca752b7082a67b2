import type { Graph } from './graph.ts'

export const FREE = 0
/** A chokepoint already, at no cost. */
export const HARDENED = 1
/** Always a chokepoint, at its cost. */
export const REQUIRED = 2
/** Never a chokepoint. */
export const EXCLUDED = 3

/** A network with its costs and constraints. Every array has one entry a host. */
export interface Problem {
  readonly graph: Graph
  /** Zero or more, possibly fractional. */
  readonly costs: Float64Array
  readonly statuses: Uint8Array
  readonly crownJewels: Uint8Array
}

/**
 * The best plan for a budget, or the cheapest one for a target: a limit on the largest cluster, or
 * on the hosts that reach any crown jewel.
 */
export type Goal =
  | { kind: 'budget'; budget: number }
  | { kind: 'target'; maxCluster: number }
  | { kind: 'exposure'; maxExposure: number }

/** What the optimiser spends a budget on. */
export type Objective = 'cluster' | 'traversal' | 'crownJewels'

/** What spending `cost` leaves. The jewels' figures are missing where they were not measured. */
export interface CurvePoint {
  cost: number
  largestCluster: number
  /** Over all crown jewels, the hosts that reach each unchallenged. */
  exposure?: number
  /** The hosts that reach at least one crown jewel. With a single jewel, the same as `exposure`. */
  jewelReach?: number
}

/** A figure that spending brings down. */
export type CurveFigure = Exclude<keyof CurvePoint, 'cost'>

/** The paper's setting: every host costs 1 and may be chosen. */
export function unitProblem(graph: Graph): Problem {
  return {
    graph,
    costs: new Float64Array(graph.hostCount).fill(1),
    statuses: new Uint8Array(graph.hostCount),
    crownJewels: new Uint8Array(graph.hostCount),
  }
}

/** The hosts that every placement starts with: the hardened ones, then the required ones. */
export function fixedChokepoints({ statuses }: Problem): number[] {
  const hardened: number[] = []
  const required: number[] = []
  statuses.forEach((status, host) => {
    if (status === HARDENED) hardened.push(host)
    if (status === REQUIRED) required.push(host)
  })
  return hardened.concat(required)
}

export function hostCost(problem: Problem, host: number): number {
  return problem.statuses[host] === HARDENED ? 0 : problem.costs[host]
}

/** Costs count to a millionth, so that 0.1 + 0.2 fits a budget of 0.3. */
export function roundCost(cost: number): number {
  const millionths = cost * 1e6
  return millionths < 2 ** 52 ? Math.round(millionths) / 1e6 : cost
}

export function fitsBudget(cost: number, budget: number): boolean {
  return roundCost(cost) <= budget
}

/** By Kahan's summation, so that the error stays within rounding however many hosts there are. */
export function totalCost(problem: Problem, chokepoints: Iterable<number>): number {
  let [cost, lost] = [0, 0]
  for (const host of chokepoints) {
    const term = hostCost(problem, host) + lost
    const sum = cost + term
    lost = term - (sum - cost)
    cost = sum
  }
  return roundCost(cost)
}
