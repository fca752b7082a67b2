// The trade between cost and the hosts in reach of some terminals, solved exactly by minimum cuts.
import { provenUnits } from '../../bounds/prices.ts'
import type { Effort } from '../../effort.ts'
import { MaxHeap } from '../../kernels/max-heap.ts'
import { costOf, everyChoice, type Cut, type Kernel } from '../kernel/kernel.ts'
import { Forest } from './forest.ts'
import { cheapestBorder, PINNED_HOSTS, territoryOf, type Pin, type Territory } from './regions.ts'

interface Point {
  cut: Cut
  cost: number
  reach: number
}

/** A cut that is best at some price of cost in hosts: a corner of the curve's lower convex hull. */
interface Corner extends Point {
  /** Which gates are on the terminals' side. Null for all of them. */
  near: Uint8Array | null
}

/** The least reach for at most `spare`, or the least cost for a reach of at most `cap`. */
export type Limit = { spare: number } | { cap: number; confirms(cut: Cut): boolean }

/** The two neighbouring corners on either side of the limit, and the bound that they prove. */
interface Bracket {
  pins: Pin[]
  bound: number
  price: number
  cheap: Corner
  dear: Corner | null
}

/** Branches hold two bytes a gate each. Beyond this many in all, the search ends. */
const MOST_BYTES = 1e8
/** What setting up a minimum cut takes, however small. */
const STEPS_PER_CUT = 3000
/** A corner must lie this many hosts below a line to count as new. */
const ROUNDING = 1e-4

/** The kernel's costs must be whole numbers. */
export class Frontier {
  /** Of all cuts met, those that no other beats on both cost and reach. */
  front: Point[] = []
  /** The best cut within the limit. */
  best: Cut | null = null
  /** Those found without pins, in no order. */
  private readonly corners: Corner[]
  private achieved = Infinity
  private readonly kernel: Kernel
  private readonly limit: Limit
  private readonly effort: Effort
  private readonly territory: Territory
  private readonly anchored: Uint8Array
  /** At this price all choices together are worth less than one host. */
  private readonly leastPrice: number

  constructor(kernel: Kernel, terminals: readonly number[], limit: Limit, effort: Effort) {
    const forest = new Forest(kernel, effort)
    forest.load([])
    this.kernel = kernel
    this.limit = limit
    this.effort = effort
    this.territory = territoryOf(forest, terminals)
    this.anchored = new Uint8Array(this.territory.members.length).fill(1, 0, terminals.length)
    this.leastPrice = 0.5 / (1 + costOf(kernel, everyChoice(kernel)))
    const reach = this.territory.members.reduce((sum, node) => sum + kernel.weights[node], 0)
    this.corners = [{ cut: [], cost: 0, reach, near: null }]
  }

  /**
   * Returns a lower bound on what the limit leaves to be minimised. Cuts between two corners are
   * found by branch and bound: a gate on which the corners differ is pinned to either side.
   */
  solve(): number {
    const open = new Map<number, Bracket>()
    const waiting = new MaxHeap()
    const mostOpen = MOST_BYTES / (4 * this.anchored.length + 1000)
    let newest = 0
    let closed = Infinity
    const postpone = (bracket: Bracket): void => {
      open.set(--newest, bracket)
      waiting.push(newest, -bracket.bound)
    }

    this.consider(this.corners[0])
    postpone(this.bracket([], { bound: 0, price: this.leastPrice }))
    while (-waiting.topKey < this.achieved && open.size < mostOpen && !this.effort.exhausted()) {
      const id = waiting.pop()
      const parent = open.get(id) as Bracket
      open.delete(id)
      const gate = this.gateBetween(parent)
      if (gate === null) closed = Math.min(closed, parent.bound)
      else
        for (const near of [true, false])
          postpone(this.bracket([...parent.pins, { gate, near }], parent))
    }
    return Math.min(closed, this.achieved, -waiting.topKey)
  }

  /** The cuts of the front that are nearest to the limit, so many on either side. */
  aroundLimit(count: number): Cut[] {
    const cheap = this.front.filter((point) => !this.isDear(point))
    const sorted = this.front.toSorted((a, b) => a.cost - b.cost).map(({ cut }) => cut)
    return sorted.slice(Math.max(0, cheap.length - count), cheap.length + count)
  }

  /** Adds the corners up to the limit, by halving every gap in turn. */
  trace(effort: Effort): void {
    const known = this.corners.toSorted((a, b) => a.cost - b.cost)
    const gaps = known.slice(1).map((dear, at) => [known[at], dear])
    for (const [cheap, dear] of gaps) {
      if (this.isDear(cheap) || cheap.cost === dear.cost || cheap.reach <= dear.reach) continue
      const price = slopeOf(cheap, dear)
      const corner = this.cornerAt(price, [], effort)
      if (!corner || !isBelow(corner, cheap, price)) continue
      this.corners.push(corner)
      this.consider(corner)
      gaps.push([cheap, corner], [corner, dear])
    }
  }

  private isDear({ cost, reach }: Point): boolean {
    return 'spare' in this.limit ? cost > this.limit.spare : reach <= this.limit.cap
  }

  private cornerAt(price: number, pins: Pin[], effort: Effort): (Corner & { loss: number }) | null {
    const { kernel, territory, anchored } = this
    effort.spend(STEPS_PER_CUT)
    if (effort.exhausted()) return null
    const border = cheapestBorder(kernel, territory, { anchored, price, pins }, effort)
    if (!border) return null
    const cost = costOf(kernel, border.cut)
    return { ...border, cost, reach: Math.round(border.loss - price * cost) }
  }

  /** Maximises the Lagrangian dual by Newton's method (Eisner and Severance, 1976). */
  private bracket(pins: Pin[], { bound, price }: { bound: number; price: number }): Bracket {
    const { limit, leastPrice } = this
    let cheap: Corner | null = null
    let dear: Corner | null = null
    while (bound < this.achieved) {
      const corner = this.cornerAt(price, pins, this.effort)
      if (!corner) break
      const { loss } = corner
      const proven =
        'spare' in limit
          ? provenUnits(loss - price * limit.spare, loss)
          : provenUnits((loss - limit.cap) / price, loss / price)
      bound = Math.max(bound, proven)
      this.consider(corner)
      if (cheap && dear && !isBelow(corner, cheap, price)) break
      if (pins.length === 0) this.corners.push(corner)
      if (this.isDear(corner)) dear = corner
      else cheap = corner
      if (!dear && price <= leastPrice) break
      if (dear && !cheap) cheap = this.uncut(pins)
      price = cheap && dear ? slopeOf(cheap, dear) : leastPrice
      if (!(price > 0 && price < Infinity)) break
    }
    return { pins, bound, price, cheap: cheap ?? this.corners[0], dear }
  }

  /** With nothing cut, every gate is near. */
  private uncut(pins: Pin[]): Corner {
    const [corner] = this.corners
    return {
      ...corner,
      reach: corner.reach + PINNED_HOSTS * pins.filter((pin) => !pin.near).length,
    }
  }

  private consider({ cut, cost, reach }: Corner): void {
    const { limit } = this
    if (this.front.every((other) => other.cost > cost || other.reach > reach)) {
      this.front = this.front.filter((other) => other.cost < cost || other.reach < reach)
      this.front.push({ cut, cost, reach })
    }
    const figure = 'spare' in limit ? reach : cost
    if (figure >= this.achieved) return
    if ('spare' in limit ? cost > limit.spare : reach > limit.cap || !limit.confirms(cut)) return
    this.achieved = figure
    this.best = cut
  }

  /** Of the gates that the two corners put on different sides, the exit with the most links. */
  private gateBetween({ pins, cheap, dear }: Bracket): number | null {
    const { offsets } = this.kernel
    const { members } = this.territory
    let best: number | null = null
    let mostLinks = -1
    dear?.near?.forEach((isNear, gate) => {
      if (isNear === (cheap.near?.[gate] ?? 1)) return
      const node = members[gate >> 1]
      const links = gate % 2 ? offsets[node + 1] - offsets[node] : 0
      if (links <= mostLinks || pins.some((pin) => pin.gate === gate)) return
      best = gate
      mostLinks = links
    })
    return best
  }
}

function slopeOf(cheap: Corner, dear: Corner): number {
  return (cheap.reach - dear.reach) / (dear.cost - cheap.cost)
}

function isBelow(corner: Corner, other: Corner, price: number): boolean {
  return corner.reach - other.reach + price * (corner.cost - other.cost) < -ROUNDING
}
