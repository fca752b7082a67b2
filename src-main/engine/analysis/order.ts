// The order in which to harden a set of chokepoints.
import { MaxHeap } from '../kernels/max-heap.ts'
import { fitsBudget, fixedChokepoints, hostCost, roundCost, type Problem } from '../problem.ts'
import { Random } from '../random.ts'
import type { Aim } from './aim.ts'
import { Skeleton } from './skeleton.ts'

/** Once chokepoints times their links pass this, near ties count as ties, to keep the work down. */
const MOST_EXACT_WORK = 2e7
const SLACK_PER_CHOKEPOINT = 1 / 20_000
/** A search of n hosts has settled long before this many trials for each pair of them. */
const TRIALS_PER_PAIR = 12
/** A greedy completion takes about as long as this many trials. */
const GREEDY_TRIALS = 8
const GREEDY_SHARE = 0.1
/** A search starts by accepting orders up to this much worse, to leave a local optimum. */
const FIRST_TOLERANCE = 0.01

export interface OrderOptions {
  aim?: Aim
  /** What each phase may spend. What one leaves carries over. */
  phaseBudgets?: readonly number[]
  /** Steps of local search. With none, the best of the given order and some greedy ones stands. */
  work?: number
}

/** What opening a host does, from which greedy orders are built backwards. */
type Harm = (effect: ReturnType<Skeleton['peek']>, cost: number) => number

const HARMS: Harm[] = [
  ({ formed }) => formed,
  ({ growth }, cost) => growth / cost,
  ({ rise, growth, formed }, cost) => (rise + growth / (formed + 1)) / cost,
]

/** A stretch of the order to improve. Hosts before it are hardened, and those after it are not. */
interface Stretch {
  from: number
  to: number
  /** If given, the figure that this much of the whole order buys comes before the area. */
  allowance?: number
}

interface Judged {
  order: number[]
  /** The level that the allowance buys. */
  bought: number
  /** Under the curve of level against cost. */
  area: number
}

const compare = (a: Judged, b: Judged): number => a.bought - b.bought || a.area - b.area

/** Orders hold places in the skeleton's list of chokepoints. */
class OrderSearch {
  private readonly skeleton: Skeleton
  private readonly costs: number[]
  private readonly random = new Random(1)

  constructor(skeleton: Skeleton, costs: number[]) {
    this.skeleton = skeleton
    this.costs = costs
  }

  /** How many of the first hosts the allowance pays for. */
  paidFor(order: readonly number[], allowance: number): number {
    let spent = 0
    const unpaid = order.findIndex((host) => !fitsBudget((spent += this.costs[host]), allowance))
    return unpaid < 0 ? order.length : unpaid
  }

  /** Threshold accepting. `order` stands unless it is beaten. */
  improve(order: number[], stretch: Stretch, work: number): number[] {
    const length = stretch.to - stretch.from
    if (length < 2) return order
    const starts = HARMS.map((harm) => this.greedy(order, stretch, harm))
    let best = [order, ...starts]
      .map((start) => this.judge(start, stretch))
      .reduce((a, b) => (compare(b, a) < 0 ? b : a))
    let current = best
    const allTrials = Math.min(work / this.skeleton.work, TRIALS_PER_PAIR * length ** 2)
    for (let trials = allTrials; trials >= 1;) {
      const rebuilds = this.random.fraction() < GREEDY_SHARE
      const changed = rebuilds
        ? this.rebuild(current.order, stretch)
        : this.move(current.order, stretch)
      const trial = this.judge(changed, stretch)
      const tolerance = 1 + FIRST_TOLERANCE * (trials / allTrials) ** 2
      if (compare(trial, { ...current, area: current.area * tolerance }) <= 0) current = trial
      if (compare(trial, best) < 0) best = trial
      trials -= rebuilds ? GREEDY_TRIALS : 1
    }
    return best.order
  }

  /** An order is judged from its end, by opening its hosts one at a time. */
  private judge(order: number[], { from, to, allowance }: Stretch): Judged {
    const { skeleton, costs } = this
    const paid = allowance === undefined ? -1 : this.paidFor(order, allowance)
    let [bought, area] = [0, 0]
    skeleton.reset()
    for (let at = order.length - 1; at >= from; at--) {
      skeleton.open(order[at])
      if (at === paid) bought = skeleton.level
      if (at < to) area += skeleton.level * costs[order[at]]
    }
    return { order, bought, area }
  }

  /** Moves one host, a run of them, or those that shut a bundle in, as one block. */
  private move(order: number[], { from, to }: Stretch): number[] {
    const { random, skeleton } = this
    const inside = order.slice(from, to)
    const [kind, start] = [random.below(3), random.below(inside.length)]
    const chosen = new Set(
      kind === 0 && skeleton.rings.length > 0
        ? skeleton.rings[random.below(skeleton.rings.length)]
        : inside.slice(start, start + 1 + (kind === 1 ? random.below(inside.length / 2) : 0)),
    )
    const rest = inside.filter((host) => !chosen.has(host))
    const block = inside.filter((host) => chosen.has(host))
    const place = random.below(rest.length + 1)
    return order
      .slice(0, from)
      .concat(rest.slice(0, place), block, rest.slice(place), order.slice(to))
  }

  /** Puts one host off, and orders those that now come before it afresh. */
  private rebuild(order: number[], { from, to }: Stretch): number[] {
    const { random } = this
    const end = to - 1 - random.below(to - from - 1)
    const at = from + random.below(end - from)
    const postponed = order.toSpliced(at, 1).toSpliced(end, 0, order[at])
    return this.greedy(postponed, { from, to: end }, HARMS[random.below(HARMS.length)])
  }

  /** The host whose opening does the least harm goes last, and so on backwards. */
  private greedy(order: number[], { from, to }: Stretch, harm: Harm): number[] {
    const { skeleton, costs } = this
    const harmOf = (host: number): number => harm(skeleton.peek(host), costs[host])
    const exact = (to - from) * skeleton.work <= MOST_EXACT_WORK
    const slack = exact ? 1 : 1 + (to - from) * SLACK_PER_CHOKEPOINT
    skeleton.reset()
    for (const host of order.slice(to)) skeleton.open(host)
    const waiting = new MaxHeap()
    for (const host of order.slice(from, to)) waiting.push(host, -harmOf(host))

    const result = order.slice()
    while (waiting.size > 0) {
      const host = waiting.pop()
      const current = harmOf(host)
      if (current > -waiting.topKey * slack) waiting.push(host, -current)
      else skeleton.open((result[from + waiting.size] = host))
    }
    return result
  }
}

/**
 * The same hosts, hardened and required ones first. Each phase in turn then takes the hosts that do
 * most for its budget, and within a phase the least area under the curve wins, which is early gain.
 */
export function orderByBenefit(
  problem: Problem,
  chokepoints: readonly number[],
  { aim = 'largestCluster', phaseBudgets = [], work = 0 }: OrderOptions = {},
): number[] {
  const chosen = new Set(chokepoints)
  const fixed = fixedChokepoints(problem).filter((host) => chosen.delete(host))
  const hosts = fixed.concat([...chosen])
  const costs = hosts.map((host) => hostCost(problem, host))
  const search = new OrderSearch(new Skeleton(problem, hosts, aim), costs)
  const share = work / (2 * phaseBudgets.length + 1)

  let order = Array.from(hosts.keys())
  let [from, allowance] = [fixed.length, 0]
  for (const budget of phaseBudgets) {
    allowance = roundCost(allowance + budget)
    const paid = search.paidFor(order, allowance)
    if (paid === order.length) break
    if (paid < from) continue
    order = search.improve(order, { from, to: order.length, allowance }, share)
    const to = search.paidFor(order, allowance)
    order = search.improve(order, { from, to }, share)
    from = to
  }
  return search.improve(order, { from, to: order.length }, share).map((place) => hosts[place])
}
