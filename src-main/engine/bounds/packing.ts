// A fractional packing of tree cuts, by multiplicative weights (Garg and Könemann, 1998).
import { MaxHeap } from '../kernels/max-heap.ts'
import { Random } from '../random.ts'
import type { Effort } from '../effort.ts'
import type { Part } from './parts.ts'
import { provenUnits } from './prices.ts'
import { TreeCuts, type TreeCut } from './tree-cuts.ts'

/** How steeply a node's length grows with its load, in each run. Gentler is slower and tighter. */
const STEEPNESS = [2, 0.7, 0.2]
/** A run is over once the shortest cuts have grown by this factor. */
const GROWTH = 1e4
/** The search radius shrinks by this factor after each cut found, and grows after each miss. */
const RADIUS_STEP = 1.05
/** The bound is worked out each time the number of cuts has grown by this factor. */
const CHECK_STEP = 1.3
const CHECK_WORK_PER_NODE = 30

/** Units that every plan spends in `part`. Stops early on reaching `enough`. */
export function packCuts(part: Part, enough: number, effort: Effort): number {
  const cuts = new TreeCuts(part)
  let bound = 0
  for (const steepness of STEEPNESS) {
    if (bound >= enough || effort.exhausted()) break
    bound = Math.max(bound, new Packing(part, cuts, steepness).run(enough, effort))
  }
  return bound
}

class Packing {
  private readonly part: Part
  private readonly cuts: TreeCuts
  private readonly steepness: number
  private readonly lengths: Float64Array
  /** The cuts so far add up to one: every plan takes nodes whose loads reach `demand`. */
  private readonly loads: Float64Array
  private demand = 0

  constructor(part: Part, cuts: TreeCuts, steepness: number) {
    this.part = part
    this.cuts = cuts
    this.steepness = steepness
    this.lengths = part.units.map((price) => 1 / price)
    this.loads = new Float64Array(part.nodes.length)
  }

  run(enough: number, effort: Effort): number {
    const { part, lengths } = this
    const roots = Array.from(part.nodes.keys()).filter((node) => !part.loose[node])
    new Random(1).shuffle(roots)
    // Roots wait by the last length seen for them, shortest first.
    const waiting = new MaxHeap()
    roots.forEach((_, entry) => waiting.push(entry, 0))

    let radius = lengths.reduce((most, length) => Math.max(most, length), Number.MIN_VALUE)
    let lastRadius = Infinity
    let bound = 0
    for (
      let count = 0, checkAt = 1;
      radius < lastRadius && bound < enough && !effort.exhausted();
    ) {
      const entry = waiting.pop()
      const cut = this.cuts.find(roots[entry], lengths, radius, effort)
      // The radius settles where about half of the roots tried have a cut within it.
      radius *= cut ? 1 / RADIUS_STEP : RADIUS_STEP
      waiting.push(entry, -(cut ? cut.length * (1 + this.steepness) : radius * RADIUS_STEP))
      if (!cut) continue
      if (cut.nodes.length === 0) return Infinity
      this.add(cut)
      if (count === 0) lastRadius = GROWTH * radius
      if (++count < checkAt) continue
      checkAt *= CHECK_STEP
      bound = Math.max(bound, this.bound(effort))
    }
    return Math.max(bound, this.bound(effort))
  }

  /** Adds as much of the cut as loads its tightest node with that node's price. */
  private add({ nodes, sheds, excess }: TreeCut): void {
    const { units } = this.part
    let amount = Infinity
    for (let at = 0; at < nodes.length; at++)
      amount = Math.min(amount, units[nodes[at]] / sheds[at])
    this.demand += amount * excess
    for (let at = 0; at < nodes.length; at++) {
      const load = amount * sheds[at]
      this.loads[nodes[at]] += load
      this.lengths[nodes[at]] *= 1 + (this.steepness * load) / units[nodes[at]]
    }
  }

  /** The Lagrangian bound, with the loads scaled so that the overloaded nodes just meet demand. */
  private bound(effort: Effort): number {
    const { loads, demand } = this
    const { units } = this.part
    effort.spend(CHECK_WORK_PER_NODE * loads.length)
    const loaded = Array.from(loads.keys()).filter((node) => loads[node] > 0)
    loaded.sort((a, b) => loads[b] / units[b] - loads[a] / units[a])
    let missing = demand
    const marginal = loaded.find((node) => (missing -= loads[node]) <= 0) ?? loaded.at(-1)
    if (marginal === undefined) return 0

    const scale = units[marginal] / loads[marginal]
    let overload = 0
    for (const node of loaded) overload += Math.max(0, scale * loads[node] - units[node])
    return provenUnits(scale * demand - overload, scale * demand + overload)
  }
}
