// The small weighted graph that the searches work on, and how a larger one contracts to it.
import { buildRows, groupEqualRows, type Rows } from '../../kernels/rows.ts'

/**
 * Nodes below `choices` may be cut, which makes their host a chokepoint. Each further node is a
 * lump of hosts that may not. Lumps lie next to choices only. A lump may stand for several separate
 * groups with the same neighbours, so one whose neighbours are all cut is no cluster: `floor`
 * accounts for it, and for the groups that are folded into the weight of their only neighbour.
 */
export interface Kernel extends Rows {
  readonly choices: number
  readonly nodeCount: number
  /** The hosts in each node. */
  readonly weights: Int32Array
  /** The crown jewels in each node. Lumps with jewels are never folded or merged. */
  readonly jewels: Int32Array
  /** Of each choice, above zero. */
  readonly costs: Float64Array
  /** The largest group of hosts that no cut can split. */
  readonly floor: number
}

/** The choices that are cut. */
export type Cut = readonly number[]

const UNSEEN = -1
const TAKEN = -2

export function costOf({ costs }: Kernel, cut: Cut): number {
  let cost = 0
  for (const node of cut) cost += costs[node]
  return cost
}

export function everyChoice({ choices }: Kernel): Cut {
  return Array.from({ length: choices }, (_, node) => node)
}

/** The steps of one pass over a kernel. */
export function sizeOf(kernel: Kernel): number {
  return kernel.nodeCount + kernel.neighbours.length
}

interface Lumps extends Rows {
  weights: number[]
  jewels: number[]
  floor: number
}

/** The connected groups of unseen nodes, each with a row of the kept nodes that it touches. */
function gatherLumps(source: Kernel, placeOf: Int32Array, choices: number): Lumps {
  const { offsets, neighbours } = source
  const queue = new Int32Array(source.nodeCount)
  const touchedBy = new Int32Array(choices).fill(-1)
  const borders = new Int32Array(neighbours.length >> 1)
  const ends = [0]
  const weights: number[] = []
  const jewels: number[] = []
  let floor = source.floor
  let filled = 0
  for (let start = 0; start < source.nodeCount; start++) {
    if (placeOf[start] !== UNSEEN) continue
    const lump = weights.length
    let weight = 0
    let jewelCount = 0
    placeOf[start] = TAKEN
    queue[0] = start
    for (let head = 0, tail = 1; head < tail; head++) {
      const node = queue[head]
      weight += source.weights[node]
      jewelCount += source.jewels[node]
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        const place = placeOf[neighbours[at]]
        if (place === UNSEEN) {
          placeOf[neighbours[at]] = TAKEN
          queue[tail++] = neighbours[at]
        } else if (place >= 0 && touchedBy[place] !== lump) {
          touchedBy[place] = lump
          borders[filled++] = place
        }
      }
    }
    if (start < source.choices) floor = Math.max(floor, weight)
    weights.push(weight)
    jewels.push(jewelCount)
    ends.push(filled)
  }
  return { offsets: Int32Array.from(ends), neighbours: borders, weights, jewels, floor }
}

/**
 * The kernel whose choice i is `kept[i]` of `source`. The `taken` nodes are out for good, and all
 * others are lumped. Any cut leaves the same largest cluster in both. O(n + m).
 */
export function contract(source: Kernel, kept: Cut, taken: Cut = []): Kernel {
  const choices = kept.length
  const placeOf = new Int32Array(source.nodeCount).fill(UNSEEN)
  for (const node of taken) placeOf[node] = TAKEN
  kept.forEach((node, choice) => (placeOf[node] = choice))
  const lumps = gatherLumps(source, placeOf, choices)

  // Fold each lump into its only neighbour or its first twin. The rest become nodes.
  const weights = kept.map((node) => source.weights[node])
  const jewels = kept.map((node) => source.jewels[node])
  const { groupOf, firstRows } = groupEqualRows(lumps, (lump) => lumps.jewels[lump] === 0)
  const nodeOf = new Int32Array(groupOf.length)
  const standing: number[] = []
  groupOf.forEach((group, lump) => {
    const twin = firstRows[group]
    const degree = lumps.offsets[lump + 1] - lumps.offsets[lump]
    if (degree <= 1 && lumps.jewels[lump] === 0) {
      if (degree === 1) weights[lumps.neighbours[lumps.offsets[lump]]] += lumps.weights[lump]
    } else if (twin !== lump) {
      weights[nodeOf[twin]] += lumps.weights[lump]
    } else {
      nodeOf[lump] = weights.length
      weights.push(lumps.weights[lump])
      jewels.push(lumps.jewels[lump])
      standing.push(lump)
    }
  })

  const rows = buildRows(weights.length, (addArc) => {
    kept.forEach((node, choice) => {
      for (let at = source.offsets[node]; at < source.offsets[node + 1]; at++) {
        if (placeOf[source.neighbours[at]] >= 0) addArc(choice, placeOf[source.neighbours[at]])
      }
    })
    for (const lump of standing) {
      for (let at = lumps.offsets[lump]; at < lumps.offsets[lump + 1]; at++) {
        addArc(nodeOf[lump], lumps.neighbours[at])
        addArc(lumps.neighbours[at], nodeOf[lump])
      }
    }
  })
  return {
    choices,
    nodeCount: weights.length,
    offsets: rows.offsets,
    neighbours: rows.neighbours,
    weights: Int32Array.from(weights),
    jewels: Int32Array.from(jewels),
    costs: Float64Array.from(kept, (node) => source.costs[node]),
    floor: lumps.floor,
  }
}
