import { buildGraph, type Graph } from '../graph.ts'
import { Random } from '../random.ts'
import { SwapChain } from './swap-chain.ts'

/** Each swap moves two links, so a link moves ten times on average before a graph is taken. */
const SWAPS_PER_LINK = 5
/** Ends the run on degrees that allow few swaps or none, such as a star's. */
const MOST_ATTEMPTS_PER_LINK = 200
/** Tiny graphs need more than their share. */
const FEWEST_ATTEMPTS = 200

/** Draws random graphs with given degrees. Graph `index` depends on the seed and on nothing else. */
export class Sampler {
  private readonly hostCount: number
  private readonly seed: number
  private readonly chain: SwapChain
  private readonly attempts: number

  /** `degrees` are in descending order. */
  constructor(degrees: Int32Array, seed: number) {
    this.hostCount = degrees.length
    this.seed = seed
    this.chain = new SwapChain(degrees)
    this.attempts = this.calibrate()
  }

  /** Every graph gets a chain of its own from the start, so graphs are independent. */
  draw(index: number): Graph {
    this.chain.restart()
    this.chain.swap(this.attempts, new Random(this.seed, index + 1))
    return buildGraph(this.hostCount, this.chain.links())
  }

  /** A trial run fixes the length of all chains. Stopping each by its own count would bias it. */
  private calibrate(): number {
    const { linkCount } = this.chain
    const random = new Random(this.seed)
    let rounds = 0
    for (let made = 0; made < SWAPS_PER_LINK * linkCount; rounds++) {
      if (rounds === MOST_ATTEMPTS_PER_LINK) break
      made += this.chain.swap(linkCount, random)
    }
    return Math.max(FEWEST_ATTEMPTS, rounds * linkCount)
  }
}
