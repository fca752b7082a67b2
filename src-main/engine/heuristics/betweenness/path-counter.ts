// Brandes's algorithm (2001) for up to 32 sources at once, one bit of a word for each.
import type { Core } from './fold.ts'

const MOST_LANES = 32
/** Large cores get fewer lanes, so that the counts stay within this many numbers an array. */
const MOST_COUNTS = 2 ** 22
const FEWEST_LANES = 4
/** Path counts grow exponentially in grids. Starting tiny nearly doubles their range. */
const ONE_PATH = 2 ** -900
/** A step is three numbers: from, to, and the lanes on which it is part of a shortest path. */
const STEP = 3

export function lanesFor({ copies }: Core): number {
  return Math.max(FEWEST_LANES, Math.min(MOST_LANES, Math.floor(MOST_COUNTS / copies.length)))
}

/** Nodes to count paths from, and how many hosts each stands for. */
export interface Sources {
  readonly nodes: Int32Array
  readonly weights: Float64Array
}

/**
 * The sources share one pass over the rows a level. The steps of their shortest paths are written
 * down as they are found, so that the way back is one flat loop. Scratch space is kept and reused.
 */
export class PathCounter {
  /** For each node and lane: the shortest paths from the lane's source to one twin. */
  private paths = new Float64Array(0)
  /** For each node and lane: the pairs that one such path carries, into the node or beyond. */
  private loads = new Float64Array(0)
  private reached = new Int32Array(0)
  private arriving = new Int32Array(0)
  private arrivals = new Int32Array(0)
  private frontier = new Int32Array(0)
  private frontierLanes = new Int32Array(0)
  private steps = new Int32Array(0)
  private arrivalCount = 0
  private stepsEnd = 0
  private lanes = 0

  /**
   * Adds to `sums` the ordered pairs from `sources` whose paths pass through each node, rounded to
   * whole `quantum`s so that the sums do not depend on the order of calls.
   */
  count(core: Core, sources: Sources, sums: Float64Array, quantum: number): void {
    this.prepare(core, sources)
    this.search(core)
    this.loadTargets(core, sources)
    this.carryBack(core)
    this.collect(core, sources, sums, quantum)
  }

  private prepare({ copies }: Core, sources: Sources): void {
    const nodeCount = copies.length
    const lanes = (this.lanes = sources.nodes.length)
    if (this.paths.length < nodeCount * lanes) {
      this.paths = new Float64Array(nodeCount * lanes)
      this.loads = new Float64Array(nodeCount * lanes)
    }
    if (this.reached.length < nodeCount) {
      this.reached = new Int32Array(nodeCount)
      this.arriving = new Int32Array(nodeCount)
      this.arrivals = new Int32Array(nodeCount + 1)
      this.frontier = new Int32Array(nodeCount)
      this.frontierLanes = new Int32Array(nodeCount)
    }
    this.paths.fill(0, 0, nodeCount * lanes)
    this.reached.fill(0, 0, nodeCount)
    sources.nodes.forEach((node, lane) => {
      // A step multiplies by the twins that it leaves, but paths start from only one.
      this.paths[node * lanes + lane] = ONE_PATH / copies[node]
      this.arriving[node] = 1 << lane
      this.arrivals[lane] = node
    })
    this.arrivalCount = lanes
    this.stepsEnd = 0
  }

  private search(core: Core): void {
    const { reached, arriving, arrivals, frontier, frontierLanes } = this
    const hasRelays = core.copies.length > core.size
    while (this.arrivalCount > 0) {
      let length = 0
      for (let at = 0; at < this.arrivalCount; at++) {
        const node = arrivals[at]
        reached[node] |= arriving[node]
        frontier[length] = node
        frontierLanes[length] = arriving[node]
        arriving[node] = 0
        if (node < core.size) length++
      }
      this.arrivalCount = 0

      const levelStart = this.stepsEnd
      this.reserve(STEP * (core.neighbours.length + 1))
      for (let at = 0; at < length; at++) this.findSteps(core, frontier[at], frontierLanes[at])
      this.takeSteps(core, levelStart)
      // Outward relays have all arrived before the first inward one does.
      for (let at = 0; hasRelays && at < this.arrivalCount; at++) {
        if (arrivals[at] < core.size) continue
        const relayStart = this.stepsEnd
        this.findSteps(core, arrivals[at], arriving[arrivals[at]])
        this.takeSteps(core, relayStart)
      }
    }
  }

  private reserve(more: number): void {
    if (this.stepsEnd + more <= this.steps.length) return
    const larger = new Int32Array(Math.ceil(1.5 * (this.stepsEnd + more)))
    larger.set(this.steps.subarray(0, this.stepsEnd))
    this.steps = larger
  }

  /** Writes every step, and keeps only those with a lane: a branch here would be mispredicted. */
  private findSteps({ offsets, neighbours }: Core, from: number, lanes: number): void {
    const { reached, steps } = this
    let end = this.stepsEnd
    for (let at = offsets[from], last = offsets[from + 1]; at < last; at++) {
      const to = neighbours[at]
      const fresh = lanes & ~reached[to]
      steps[end] = from
      steps[end + 1] = to
      steps[end + 2] = fresh
      end += STEP & ((fresh | -fresh) >> 31)
    }
    this.stepsEnd = end
  }

  private takeSteps({ copies }: Core, start: number): void {
    const { paths, steps, stepsEnd, lanes, arriving, arrivals } = this
    let arrivalCount = this.arrivalCount
    for (let step = start; step < stepsEnd; step += STEP) {
      const from = steps[step]
      const to = steps[step + 1]
      let rest = steps[step + 2]
      const earlier = arriving[to]
      arrivals[arrivalCount] = to
      arrivalCount += 1 + ((earlier | -earlier) >> 31)
      arriving[to] = earlier | rest

      const twins = copies[from]
      const fromRow = (Math.imul(from, lanes) + 31) | 0
      const toRow = (Math.imul(to, lanes) + 31) | 0
      do {
        const back = Math.clz32(rest & -rest)
        paths[(toRow - back) | 0] += twins * paths[(fromRow - back) | 0]
        rest &= rest - 1
      } while (rest !== 0)
    }
    this.arrivalCount = arrivalCount
  }

  private loadTargets({ size, weights }: Core, sources: Sources): void {
    const { paths, loads, lanes } = this
    const sourceWeights = sources.weights
    for (let node = 0, at = 0; node < size; node++) {
      const weight = weights[node]
      for (let lane = 0; lane < lanes; lane++, at++) {
        loads[at] = (sourceWeights[lane] * weight) / paths[at]
      }
    }
    loads.fill(0, size * lanes, weights.length * lanes)
  }

  private carryBack({ copies }: Core): void {
    const { loads, steps, lanes } = this
    for (let step = this.stepsEnd - STEP; step >= 0; step -= STEP) {
      const from = steps[step]
      const twins = copies[from]
      const fromRow = (Math.imul(from, lanes) + 31) | 0
      const toRow = (Math.imul(steps[step + 1], lanes) + 31) | 0
      let rest = steps[step + 2]
      do {
        const back = Math.clz32(rest & -rest)
        loads[(fromRow - back) | 0] += twins * loads[(toRow - back) | 0]
        rest &= rest - 1
      } while (rest !== 0)
    }
  }

  /** Paths times load is every pair that enters a node. Those that start or end there are not between. */
  private collect(core: Core, sources: Sources, sums: Float64Array, quantum: number): void {
    const { paths, loads, lanes } = this
    const { size, weights } = core
    let allSources = 0
    sources.nodes.forEach((node, lane) => {
      const at = node * lanes + lane
      loads[at] = (sources.weights[lane] * weights[node]) / paths[at]
      allSources += sources.weights[lane]
    })
    for (let node = 0, at = 0; node < size; node++) {
      let pairs = -allSources * weights[node]
      for (const end = at + lanes; at < end; at++) pairs += paths[at] * loads[at]
      sums[node] += Math.round(pairs / quantum) * quantum
    }
  }
}
