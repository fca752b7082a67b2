import { rowOf } from '../../kernels/rows.ts'
import type { Random } from '../../random.ts'
import type { Degrees } from '../degrees.ts'
import { Folder, type Core, type Folded } from './fold.ts'
import { lanesFor, PathCounter, type Sources } from './path-counter.ts'

/** There are more shortest paths than a double can count. */
export class PathCountOverflow extends RangeError {}

/** Sampled BET takes as many sources as keep sources times arcs within `work`, between two limits. */
const SAMPLE = { most: 128, fewest: 16, work: 1.5e8 }
/** Below this many sources times arcs, waiting for other threads costs more than it saves. */
const WORTH_SHARING = 200_000
/** Scores keep this many bits, so that rounding errors do not decide between equals. */
const SCORE_BITS = 34
/** Scores below this share of all pairs are rounding errors. */
const NOISE = 2 ** -44

/** Threads that all make the same calls, and split the sources of each between them. */
export interface Crew {
  /** Does this thread's share of the batches into `sums`, then adds the other threads' sums. */
  share(batchCount: number, countBatch: (batch: number) => void, sums: Float64Array): void
}

const ALONE: Crew = {
  share(batchCount, countBatch) {
    for (let batch = 0; batch < batchCount; batch++) countBatch(batch)
  },
}

export interface BetweennessOptions {
  /** Given, betweenness is estimated from a sample of sources. */
  sampler?: Random
  crew?: Crew
}

/** For each host, the pairs of other hosts whose shortest paths it lies on, shared among ties. */
export class Betweenness {
  readonly scores: Float64Array
  private readonly folder: Folder
  private readonly counter = new PathCounter()
  private readonly options: BetweennessOptions

  constructor(degrees: Degrees, taken: Uint8Array, options: BetweennessOptions = {}) {
    this.scores = new Float64Array(degrees.memberships.of.length)
    this.folder = new Folder(degrees, taken)
    this.options = options
  }

  /** Recomputes the scores of one whole cluster. Hosts in breadth-first order are fastest. */
  update(cluster: Int32Array): void {
    const { scores } = this
    const folded = this.folder.fold(cluster, scores)
    const { core, hosts, nodeOf } = folded
    if (hosts.length === 1) return

    const sums = this.countPaths(core, cluster.length)
    addTwinPairs(folded, sums)
    hosts.forEach((host, place) => {
      const score = scores[host] + sums[nodeOf[place]] / (2 * core.copies[nodeOf[place]])
      if (!Number.isFinite(score)) throw new PathCountOverflow()
      scores[host] = score < NOISE * cluster.length ** 2 ? 0 : roundScore(score)
    })
  }

  /** For each node, the ordered pairs of other nodes' hosts that pass through its twins. */
  private countPaths(core: Core, hostCount: number): Float64Array {
    const { sampler, crew = ALONE } = this.options
    const affordable = Math.floor(SAMPLE.work / core.neighbours.length)
    const sampleSize = Math.max(SAMPLE.fewest, Math.min(SAMPLE.most, affordable))
    const { nodes, weights } =
      sampler && core.size > sampleSize
        ? sampleSources(core, hostCount / sampleSize, sampler)
        : { nodes: new Int32Array(core.size).map((_, node) => node), weights: core.weights }

    const lanes = lanesFor(core)
    const sums = new Float64Array(core.size)
    // Sums of whole quanta are exact up to all pairs, whichever thread adds them and when.
    const quantum = 2 ** (Math.ceil(2 * Math.log2(hostCount)) - 52)
    const countBatch = (batch: number): void => {
      const [from, to] = [batch * lanes, (batch + 1) * lanes]
      const sources = { nodes: nodes.subarray(from, to), weights: weights.subarray(from, to) }
      this.counter.count(core, sources, sums, quantum)
    }
    const workers = nodes.length * core.neighbours.length < WORTH_SHARING ? ALONE : crew
    workers.share(Math.ceil(nodes.length / lanes), countBatch, sums)
    return sums
  }
}

function roundScore(score: number): number {
  const shifted = score * (2 ** (53 - SCORE_BITS) + 1)
  return shifted - (shifted - score)
}

/** Twins outside subnets are two hops apart, by way of each of their neighbours equally. */
function addTwinPairs({ core, twinPairs }: Folded, sums: Float64Array): void {
  twinPairs.forEach((pairs, node) => {
    if (pairs === 0) return
    const row = rowOf(core, node)
    if (row.some((other) => other >= core.size)) return
    const ways = row.reduce((sum, other) => sum + core.copies[other], 0)
    for (const other of row) sums[other] += (2 * pairs * core.copies[other]) / ways
  })
}

/** Takes hosts at even intervals from a random start, so that each is equally likely. */
function sampleSources(core: Core, interval: number, random: Random): Sources {
  const nodes: number[] = []
  const weights: number[] = []
  let passed = random.fraction()
  for (let node = 0; node < core.size; node++) {
    passed += core.weights[node] / interval
    const hits = Math.floor(passed)
    if (hits === 0) continue
    passed -= hits
    nodes.push(node)
    weights.push(hits * interval)
  }
  return { nodes: Int32Array.from(nodes), weights: Float64Array.from(weights) }
}
