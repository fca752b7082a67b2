// Shrinks "no cluster over `limit`, for at most `affordable`" without changing its least cost.
import type { Graph } from '../graph.ts'
import { buildRows, groupEqualRows, rowOf } from '../kernels/rows.ts'
import { splitIntoParts, type Part, type WeightedNodes } from './parts.ts'

const MOST_ROUNDS = 4

export interface Presolved {
  /** Hosts that some cheapest plan takes, if any plan is affordable. */
  forced: number[]
  forcedUnits: number
  /** What is left to decide, smallest first. Empty if the forced hosts are too dear already. */
  parts: Part[]
}

export function presolve(
  graph: Graph,
  units: Float64Array,
  limit: number,
  affordable: number,
): Presolved {
  return new Presolver(graph, units, limit, affordable).run()
}

class Presolver implements WeightedNodes {
  readonly weights: Int32Array
  readonly units: Float64Array
  readonly loose: Uint8Array
  readonly gone: Uint8Array
  private readonly graph: Graph
  private readonly limit: number
  private readonly affordable: number
  private readonly degrees: Int32Array
  private readonly pending: number[] = []
  private readonly forced: number[] = []
  private forcedUnits = 0

  constructor(graph: Graph, units: Float64Array, limit: number, affordable: number) {
    const { nodeCount, hostCount, offsets } = graph
    this.graph = graph
    this.limit = limit
    this.affordable = affordable
    this.units = units.slice()
    this.weights = new Int32Array(nodeCount).fill(1, 0, hostCount)
    this.loose = new Uint8Array(nodeCount)
    this.gone = new Uint8Array(nodeCount)
    this.degrees = new Int32Array(nodeCount)
    for (let node = 0; node < nodeCount; node++) {
      this.degrees[node] = offsets[node + 1] - offsets[node]
      if (this.degrees[node] <= 1 || limit === 0) this.pending.push(node)
    }
    for (let node = 0; node < hostCount; node++) if (units[node] === 0) this.force(node)
  }

  run(): Presolved {
    const isOpen = (): boolean => this.forcedUnits <= this.affordable
    this.foldLeaves()
    for (let round = 0, changed = true; round < MOST_ROUNDS && changed && isOpen(); round++) {
      changed = this.forceHubs()
      if (isOpen() && this.mergeTwins()) changed = true
    }
    const { forced, forcedUnits } = this
    const parts = isOpen() ? splitIntoParts(this.graph, this, this.limit) : []
    return { forced, forcedUnits, parts }
  }

  private around(node: number): number[] {
    const { offsets, neighbours } = this.graph
    const others: number[] = []
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (!this.gone[neighbours[at]]) others.push(neighbours[at])
    }
    return others
  }

  private remove(node: number): void {
    const { offsets, neighbours } = this.graph
    this.gone[node] = 1
    for (let at = offsets[node]; at < offsets[node + 1]; at++) {
      if (--this.degrees[neighbours[at]] === 1) this.pending.push(neighbours[at])
    }
  }

  private force(node: number): void {
    this.forced.push(node)
    this.forcedUnits += this.units[node]
    this.remove(node)
  }

  /** Taking a leaf is never better than taking its neighbour, if that costs no more. */
  private foldLeaves(): void {
    const { pending, weights, units, loose, gone, degrees } = this
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (gone[node]) continue
      if (weights[node] > this.limit && !loose[node]) {
        this.force(node)
      } else if (degrees[node] === 1) {
        const [parent] = this.around(node)
        if (units[parent] > units[node] || loose[parent]) continue
        weights[parent] += weights[node]
        this.remove(node)
        if (weights[parent] > this.limit) pending.push(parent)
      }
    }
  }

  /** A node must be taken if the money left cannot take enough of its neighbours instead. */
  private forceHubs(): boolean {
    const { offsets, neighbours, nodeCount } = this.graph
    const { weights, gone, loose } = this
    const before = this.forced.length
    for (let node = 0; node < nodeCount && this.forcedUnits <= this.affordable; node++) {
      if (gone[node] || loose[node]) continue
      let excess = weights[node] - this.limit
      for (let at = offsets[node]; at < offsets[node + 1]; at++) {
        if (!gone[neighbours[at]]) excess += weights[neighbours[at]]
      }
      if (excess > 0 && !this.canShed(node, excess)) this.force(node)
    }
    this.foldLeaves()
    return this.forced.length > before
  }

  /** False only if no affordable choice of the node's neighbours weighs `excess`. */
  private canShed(node: number, excess: number): boolean {
    const { weights, units } = this
    let money = this.affordable - this.forcedUnits
    const choices = this.around(node).filter((other) => units[other] <= money)
    choices.sort((a, b) => weights[b] / units[b] - weights[a] / units[a])
    for (const other of choices) {
      if (units[other] > money) return Math.ceil((weights[other] * money) / units[other]) >= excess
      money -= units[other]
      excess -= weights[other]
    }
    return excess <= 0
  }

  /** Twins here are single hosts with the same neighbours. Those never worth taking become one. */
  private mergeTwins(): boolean {
    const { offsets, neighbours, nodeCount } = this.graph
    const { weights, units, loose, gone, degrees } = this
    const singles: number[] = []
    for (let node = 0; node < nodeCount; node++) {
      if (!gone[node] && !loose[node] && weights[node] === 1 && degrees[node] > 0)
        singles.push(node)
    }
    const { groupOf, firstRows } = groupEqualRows(
      buildRows(singles.length, (add) =>
        singles.forEach((node, row) => {
          for (let at = offsets[node]; at < offsets[node + 1]; at++) {
            if (!gone[neighbours[at]]) add(row, neighbours[at])
          }
        }),
      ),
    )
    const groups = buildRows(firstRows.length, (add) =>
      singles.forEach((node, row) => add(groupOf[row], node)),
    )

    let merged = false
    for (let group = 0; group < firstRows.length; group++) {
      if (groups.offsets[group + 1] - groups.offsets[group] < 2) continue
      const twins = Array.from(rowOf(groups, group)).sort((a, b) => units[a] - units[b] || a - b)
      const [first, ...others] = twins.slice(this.twinsWorthTaking(twins))
      if (others.length === 0) continue
      weights[first] += others.length
      units[first] = Infinity
      loose[first] = 1
      for (const twin of others) this.remove(twin)
      this.pending.push(first)
      merged = true
    }
    this.foldLeaves()
    return merged
  }

  /** How many of `twins`, cheapest first, a cheapest plan may need to take. */
  private twinsWorthTaking(twins: number[]): number {
    const { units } = this
    const around = this.around(twins[0])
    let allAround = around.reduce((sum, other) => sum + units[other], 0)
    if (allAround === Infinity) return twins.length
    // While one twin stays ordinary, a taken twin can be swapped for any ordinary neighbour.
    const swappable = around.every((other) => units[other] <= units[twins[0]])
    if (swappable && twins.length >= around.length) return 0
    // Taking all the neighbours does as much as taking any number of twins.
    let count = 0
    while (count < twins.length && units[twins[count]] < allAround)
      allAround -= units[twins[count++]]
    return count
  }
}
