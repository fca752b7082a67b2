import { MaxHeap } from '../kernels/max-heap.ts'
import type { Degrees } from './degrees.ts'
import { perCost } from './selection.ts'

interface Queue {
  readonly size: number
  push(item: number, key: number): void
  pop(): number
}

/** Constant time for whole keys, given that none is pushed above the last one popped. */
class BucketQueue implements Queue {
  size = 0
  private readonly heads: Int32Array
  private readonly next: Int32Array
  private top: number

  constructor(itemCount: number, highestKey: number) {
    this.heads = new Int32Array(highestKey + 1).fill(-1)
    this.next = new Int32Array(itemCount)
    this.top = highestKey
  }

  push(item: number, key: number): void {
    this.next[item] = this.heads[key]
    this.heads[key] = item
    this.size++
  }

  pop(): number {
    while (this.heads[this.top] < 0) this.top--
    const item = this.heads[this.top]
    this.heads[this.top] = this.next[item]
    this.size--
    return item
  }
}

/**
 * Yields `hosts` by falling degree per cost, while the caller removes some of them from `degrees`.
 * A host is filed again only when it surfaces with a degree that has fallen, so at most once for
 * each of its links: with equal costs, that is O(n + m) in all.
 */
export function* byDegree(
  hosts: Int32Array,
  degrees: Degrees,
  costs: Float64Array,
): Generator<number> {
  const filed = hosts.map((host) => degrees.of(host))
  const equalCosts = hosts.every((host) => costs[host] === costs[hosts[0]])
  const highest = filed.reduce((most, degree) => Math.max(most, degree), 0)
  const queue: Queue = equalCosts ? new BucketQueue(hosts.length, highest) : new MaxHeap()
  const file = (item: number): void =>
    queue.push(item, equalCosts ? filed[item] : perCost(filed[item], costs[hosts[item]]))

  for (let item = hosts.length - 1; item >= 0; item--) file(item)
  while (queue.size > 0) {
    const item = queue.pop()
    const degree = degrees.of(hosts[item])
    if (degree === filed[item]) {
      yield hosts[item]
    } else {
      filed[item] = degree
      file(item)
    }
  }
}
