// The Markov chain of double edge swaps over simple graphs with fixed degrees (paper, section 7).
import type { Random } from '../random.ts'
import { havelHakimi } from './havel-hakimi.ts'

/** Reading a row of up to this many neighbours is as quick as one look-up in the matrix. */
const SHORT_ROW = 3
/** Keeps the matrix within 8 MB. Any other host then has at most m / 4,096 links to read. */
const MOST_HUBS = 8192
/** Stubs are drawn ahead for this many attempts, so that the processor can overlap their reads. */
const BATCH = 512

/** `Math.min` without its branch, which on random hosts is mispredicted half of the time. */
function lowerOf(a: number, b: number): number {
  return b + ((a - b) & ((a - b) >> 31))
}

/**
 * A graph that is rewired in place. Hosts are numbered by descending degree.
 *
 * Each link has two stubs, one in the row of each of its hosts. Swaps keep degrees, so rows never
 * move, and no hash table is needed: links between hubs are bits of a matrix, and any other link
 * is found in the short row of its lesser host.
 */
export class SwapChain {
  readonly linkCount: number
  private readonly start: Int32Array
  private readonly offsets: Int32Array
  /** For each stub, the host at the far end of its link, and the stub there. */
  private readonly neighbour: Int32Array
  private readonly mate: Int32Array
  private readonly hubCount: number
  private readonly hubLinks: Int32Array

  /** Starts at the Havel-Hakimi graph of `degrees`, which are in descending order. */
  constructor(degrees: Int32Array) {
    this.start = havelHakimi(degrees)
    this.linkCount = this.start.length / 2
    this.offsets = new Int32Array(degrees.length + 1)
    degrees.forEach((degree, host) => (this.offsets[host + 1] = this.offsets[host] + degree))
    this.neighbour = new Int32Array(this.start.length)
    this.mate = new Int32Array(this.start.length)
    this.hubCount = Math.min(MOST_HUBS, degrees.findLastIndex((degree) => degree > SHORT_ROW) + 1)
    this.hubLinks = new Int32Array(Math.ceil(this.hubCount ** 2 / 32))
    this.restart()
  }

  /** Returns to the Havel-Hakimi graph. */
  restart(): void {
    const { start } = this
    const cursor = this.offsets.slice()
    this.hubLinks.fill(0)
    for (let at = 0; at < start.length; at += 2) {
      const a = start[at]
      const b = start[at + 1]
      this.join(a, cursor[a]++, b, cursor[b]++)
    }
  }

  /**
   * Tries `attempts` swaps of links a-b and c-d for a-d and c-b, and gives how many were made.
   * A refused swap counts as a step: retrying it would favour graphs that allow many swaps.
   */
  swap(attempts: number, random: Random): number {
    const stubCount = this.neighbour.length
    if (stubCount === 0) return 0
    const stubs = new Int32Array(2 * BATCH)
    let made = 0
    for (let left = attempts; left > 0; left -= BATCH) {
      const count = 2 * Math.min(left, BATCH)
      for (let at = 0; at < count; at++) stubs[at] = random.below(stubCount)
      made += this.tryPairs(stubs, count)
    }
    return made
  }

  private tryPairs(stubs: Int32Array, count: number): number {
    const { neighbour, mate } = this
    let made = 0
    for (let at = 0; at < count; at += 2) {
      const stubA = stubs[at]
      const stubC = stubs[at + 1]
      const stubB = mate[stubA]
      const stubD = mate[stubC]
      const a = neighbour[stubB]
      const b = neighbour[stubA]
      const c = neighbour[stubD]
      const d = neighbour[stubC]
      if (a === d || c === b || this.linked(a, d) || this.linked(c, b)) continue
      this.flipHubLink(a, b)
      this.flipHubLink(c, d)
      this.join(a, stubA, d, stubD)
      this.join(c, stubC, b, stubB)
      made++
    }
    return made
  }

  /** The present links, two host numbers each. */
  links(): Int32Array {
    const { neighbour, mate } = this
    const links = new Int32Array(neighbour.length)
    let filled = 0
    for (let stub = 0; stub < mate.length; stub++) {
      if (mate[stub] < stub) continue
      links[filled++] = neighbour[mate[stub]]
      links[filled++] = neighbour[stub]
    }
    return links
  }

  private linked(a: number, b: number): boolean {
    const greater = lowerOf(a, b)
    const lesser = a + b - greater
    if (lesser < this.hubCount) {
      const bit = greater * this.hubCount + lesser
      return (this.hubLinks[bit >>> 5] & (1 << bit)) !== 0
    }
    const { neighbour, offsets } = this
    for (let stub = offsets[lesser], end = offsets[lesser + 1]; stub < end; stub++) {
      if (neighbour[stub] === greater) return true
    }
    return false
  }

  private flipHubLink(a: number, b: number): void {
    const greater = lowerOf(a, b)
    const lesser = a + b - greater
    if (lesser >= this.hubCount) return
    const bit = greater * this.hubCount + lesser
    this.hubLinks[bit >>> 5] ^= 1 << bit
  }

  private join(a: number, stubA: number, b: number, stubB: number): void {
    this.neighbour[stubA] = b
    this.neighbour[stubB] = a
    this.mate[stubA] = stubB
    this.mate[stubB] = stubA
    this.flipHubLink(a, b)
  }
}
