// Finds regions that hold many hosts behind a cheap border, however well linked they are inside.
import type { Random } from '../../random.ts'
import { sizeOf, type Kernel } from '../kernel/kernel.ts'
import { drawScale } from './draws.ts'
import type { Effort } from '../../effort.ts'
import { FlowNetwork, UNLIMITED } from './flow.ts'
import type { Forest } from './forest.ts'
import { nthSmallest } from './quantile.ts'

/** Flows are whole numbers: this many to a host. */
const UNITS_PER_HOST = 8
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
 * Marks the terminals of a minimum cut in a territory: a random share of it, where heat spreads soonest from the first
 * members. Heat is slow to pass a narrow border, so the regions behind one stay unmarked.
 */
export function drawTerminals(forest: Forest, territory: Territory, random: Random): Uint8Array {
  const { offsets, neighbours, weights, nodeCount } = forest.kernel
  const { members, placeOf } = territory
  const share = drawScale(random, 0.15, 0.7)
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

/**
 * The cut that minimises the hosts left in reach of the `anchored` members, plus `price` hosts for
 * each unit of cost. Exact: every host sends one unit towards the anchors, through nodes whose
 * capacity is their price. Empty if the effort runs out.
 */
export function cheapestBorder(
  kernel: Kernel,
  { members, placeOf }: Territory,
  { anchored, price }: { anchored: Uint8Array; price: number },
  effort: Effort,
): number[] {
  const { offsets, neighbours, choices, costs, weights } = kernel
  // Member i is entered at 2i and left at 2i + 1. An anchor is left for the sink.
  const sink = 2 * members.length
  const exitOf = (place: number): number => (anchored[place] ? sink : 2 * place + 1)
  const network = new FlowNetwork(sink, (addArc) => {
    members.forEach((node, place) => {
      const toll = node < choices ? Math.ceil(UNITS_PER_HOST * price * costs[node]) : UNLIMITED
      addArc(2 * place, exitOf(place), Math.min(toll, UNLIMITED))
      if (anchored[place]) return
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        const next = placeOf[neighbours[at]]
        if (next !== OUTSIDE) addArc(2 * place + 1, 2 * next, UNLIMITED)
      }
    })
  })
  members.forEach((node, place) => (network.supplies[2 * place] = UNITS_PER_HOST * weights[node]))
  effort.spend(4 * sizeOf(kernel))
  if (!network.drain(effort)) return []
  const onBorder = (place: number): boolean =>
    !network.reachesSink(2 * place) && network.reachesSink(exitOf(place))
  return Array.from(members.filter((node, place) => node < choices && onBorder(place)))
}
