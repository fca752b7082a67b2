// From a problem to its kernel, without losing every best plan.
import type { Graph } from '../../graph.ts'
import { groupEqualRows } from '../../kernels/rows.ts'
import {
  fixedChokepoints,
  FREE,
  roundCost,
  totalCost,
  type Goal,
  type Problem,
} from '../../problem.ts'
import { contract, type Kernel, type Cut } from './kernel.ts'

/** Just under half the millionth to which costs are rounded. */
export const COST_SLACK = 4e-7

export interface Kernelised {
  readonly kernel: Kernel
  /** The host of each choice. */
  readonly hosts: Cut
  /** Chokepoints of every cut: the fixed hosts, and those that cost nothing. */
  readonly taken: Cut
  /** What a cut may cost. Infinite under a target. */
  readonly spare: number
}

export function placementOf({ hosts, taken }: Kernelised, cut: Cut): number[] {
  return taken.concat(cut.map((choice) => hosts[choice]))
}

/** What is left of the goal's budget once the fixed hosts are paid for. */
function spareBudget(problem: Problem, goal: Goal): number {
  if (goal.kind !== 'budget') return Infinity
  const nearest = roundCost(goal.budget)
  const budget = nearest > goal.budget ? nearest - 1e-6 : nearest
  return Math.max(0, budget - totalCost(problem, fixedChokepoints(problem)) + COST_SLACK)
}

/** A graph as it stands, for `contract`: every node is a real one. */
export function wholeKernel(graph: Graph, costs: Float64Array, crownJewels?: Uint8Array): Kernel {
  const { nodeCount, offsets, neighbours } = graph
  const weights = new Int32Array(nodeCount).fill(1, 0, graph.hostCount)
  const jewels = new Int32Array(nodeCount)
  if (crownJewels) jewels.set(crownJewels)
  return { choices: nodeCount, nodeCount, offsets, neighbours, weights, jewels, costs, floor: 0 }
}

const CLOSED = 0
const OPEN = 1
/** Open, and must stay so because it stands in for a closed twin. */
const PINNED = 2
const TAKEN = 3

/**
 * Closes leaves, and any t twins with at most t neighbours that are open and no dearer. A plan that
 * cuts some of them does as well by cutting that many of the neighbours.
 */
function closeDominated(whole: Kernel, states: Uint8Array): void {
  const { nodeCount, offsets, neighbours, costs, jewels } = whole
  const eligible = (node: number): boolean => states[node] === OPEN && jewels[node] === 0
  const { groupOf } = groupEqualRows(whole, eligible)
  const twinCount = new Int32Array(nodeCount)
  for (const group of groupOf) twinCount[group]++

  function isDominated(node: number): boolean {
    let degree = 0
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      const other = neighbours[at]
      if (states[other] === TAKEN) continue
      if (states[other] === CLOSED || costs[other] > costs[node]) return false
      if (++degree > twinCount[groupOf[node]]) return false
    }
    return true
  }

  for (let node = 0; node < nodeCount; node++) {
    if (!eligible(node) || !isDominated(node)) continue
    states[node] = CLOSED
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (states[neighbours[at]] === OPEN) states[neighbours[at]] = PINNED
    }
  }
}

/** Exact as long as the best plan leaves an ordinary host. O(n + m). */
export function kernelise(problem: Problem, goal: Goal, withJewels = false): Kernelised {
  const { graph, costs, statuses, crownJewels } = problem
  const spare = spareBudget(problem, goal)
  // Bounds rest on the kernel too, so no host that rounding could make affordable is left out.
  const dearest = goal.kind === 'budget' ? spare + 1e-6 + 1e-14 * goal.budget : Infinity
  const whole = wholeKernel(graph, costs, withJewels ? crownJewels : undefined)
  const taken = fixedChokepoints(problem)
  const states = new Uint8Array(graph.nodeCount)
  for (let host = 0; host < graph.hostCount; host++) {
    if (statuses[host] !== FREE) continue
    if (costs[host] === 0) taken.push(host)
    else if (costs[host] <= dearest) states[host] = OPEN
  }
  for (const host of taken) states[host] = TAKEN
  closeDominated(whole, states)

  const hosts: number[] = []
  states.forEach((state, host) => {
    if (state === OPEN || state === PINNED) hosts.push(host)
  })
  return { kernel: contract(whole, hosts, taken), hosts, taken, spare }
}
