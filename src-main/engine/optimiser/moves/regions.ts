// Finds regions that hold many hosts behind a cheap border, however well linked they are inside.
import type { Random } from '../../random.ts'
import { sizeOf, type Cut, type Kernel } from '../kernel/kernel.ts'
import { drawScale } from './draws.ts'
import type { Effort } from '../../effort.ts'
import { FlowNetwork } from './flow.ts'
import type { Forest } from './forest.ts'
import { nthSmallest } from './quantile.ts'

/** Pinning a gate to the far side puts this many imaginary hosts behind it. */
export const PINNED_HOSTS = 2 ** 26
const OUTSIDE = -1

/** Some whole clusters, and each node's place among their members. */
export interface Territory {
  members: Int32Array
  placeOf: Int32Array
}

/** The clusters of `seeds`, nearest members first. */
export function territoryOf(forest: Forest, seeds: readonly number[]): Territory {
  const { nodeCount, offsets, neighbours } = forest.kernel
  const members = new Int32Array(nodeCount)
  const placeOf = new Int32Array(nodeCount).fill(OUTSIDE)
  let count = 0
  const admit = (node: number): void => {
    if (placeOf[node] !== OUTSIDE || forest.isCut(node)) return
    placeOf[node] = count
    members[count++] = node
  }
  seeds.forEach(admit)
  for (let head = 0; head < count; head++) {
    const node = members[head]
    for (let at = offsets[node]; at < offsets[node + 1]; at++) admit(neighbours[at])
  }
  forest.effort.spend(sizeOf(forest.kernel))
  return { members: members.subarray(0, count), placeOf }
}

/**
 * Marks the terminals of a minimum cut: the `share` of a territory that heat reaches soonest from its
 * first members. Heat is slow to pass a narrow border, so the regions behind one stay unmarked.
 */
export function drawTerminals(
  forest: Forest,
  territory: Territory,
  share: number,
  random: Random,
): Uint8Array {
  const { offsets, neighbours, weights, nodeCount } = forest.kernel
  const { members, placeOf } = territory
  const sources = Math.ceil(members.length * share * drawScale(random, 0.003, 0.1))
  const heat = new Float64Array(nodeCount)
  for (let place = 0; place < sources; place++) heat[members[place]] = 1
  for (let sweep = 1 + random.below(5); sweep > 0; sweep--) {
    for (let place = sources; place < members.length; place++) {
      const node = members[place]
      let sum = 0
      let outlets = weights[node]
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        if (placeOf[neighbours[at]] === OUTSIDE) continue
        sum += heat[neighbours[at]]
        outlets++
      }
      heat[node] = sum / outlets
    }
    forest.effort.spend(sizeOf(forest.kernel))
  }
  const coldness = new Float64Array(members.length)
  members.forEach((node, place) => (coldness[place] = -heat[node]))
  const limit = nthSmallest(coldness, share * members.length)
  const terminals = new Uint8Array(members.length)
  coldness.forEach((value, place) => (terminals[place] = value <= limit ? 1 : 0))
  return terminals
}

/** Member i has two gates: 2i is its entry from afar, and 2i + 1 its exit towards the anchors. */
export interface Pin {
  gate: number
  near: boolean
}

export interface Border {
  cut: Cut
  /** The hosts in reach plus the price of the cut. Rounded down, so that no cut has less. */
  loss: number
  /** 1 for each gate on the anchors' side. */
  near: Uint8Array
}

/**
 * The cut that minimises the hosts left in reach of the `anchored` members, plus `price` hosts for
 * each unit of cost. Exact: every host sends one unit towards the anchors, through nodes whose
 * capacity is their price. Null if the effort runs out.
 */
export function cheapestBorder(
  kernel: Kernel,
  { members, placeOf }: Territory,
  { anchored, price, pins = [] }: { anchored: Uint8Array; price: number; pins?: Pin[] },
  effort: Effort,
): Border | null {
  const { offsets, neighbours, choices, costs, weights } = kernel
  const hosts = members.reduce((sum, node) => sum + weights[node], 1 + pins.length * PINNED_HOSTS)
  const perHost = 2 ** Math.floor(52 - Math.log2(hosts))
  const sink = 2 * members.length
  const exitOf = (place: number): number => (anchored[place] ? sink : 2 * place + 1)
  const network = new FlowNetwork(sink, (addArc) => {
    members.forEach((node, place) => {
      const toll = node < choices ? Math.floor(perHost * price * costs[node]) : Infinity
      addArc(2 * place, exitOf(place), toll)
      if (anchored[place]) return
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        const next = placeOf[neighbours[at]]
        if (next !== OUTSIDE) addArc(2 * place + 1, 2 * next, Infinity)
      }
    })
    for (const { gate, near } of pins) if (near) addArc(gate, sink, Infinity)
  })
  members.forEach((node, place) => (network.supplies[2 * place] = perHost * weights[node]))
  for (const { gate, near } of pins) if (!near) network.supplies[gate] += perHost * PINNED_HOSTS
  effort.spend(4 * sizeOf(kernel))
  if (!network.drain(effort)) return null

  const near = new Uint8Array(sink)
  const cut: number[] = []
  members.forEach((node, place) => {
    near[2 * place] = Number(network.reachesSink(2 * place))
    near[2 * place + 1] = Number(network.reachesSink(exitOf(place)))
    if (near[2 * place] < near[2 * place + 1] && node < choices) cut.push(node)
  })
  return { cut, loss: network.supplies[sink] / perHost, near }
}
