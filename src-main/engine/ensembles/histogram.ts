/** Enough to draw a smooth curve. */
export const MOST_BINS = 256

export interface Distribution {
  mean: number
  least: number
  most: number
  /** The share of samples at or below each value, ascending. Every point is exact. */
  cumulative: { value: number; share: number }[]
}

interface Bin {
  count: number
  most: number
}

/**
 * The distribution of any number of values, in constant memory. Values are rounded to whole
 * multiples of 1 / `resolution`, and bins double in width whenever there are too many, so the
 * result does not depend on the order in which values arrive.
 */
export class Histogram {
  private readonly resolution: number
  private bins = new Map<number, Bin>()
  private width = 1
  private count = 0
  private sum = 0
  private least = Infinity

  constructor(resolution = 1) {
    this.resolution = resolution
  }

  add(value: number): void {
    const whole = Math.round(value * this.resolution)
    this.count++
    this.sum += whole
    this.least = Math.min(this.least, whole)
    this.merge({ count: 1, most: whole })
    while (this.bins.size > MOST_BINS) {
      const narrow = this.bins
      this.bins = new Map()
      this.width *= 2
      narrow.forEach((bin) => this.merge(bin))
    }
  }

  /** Needs at least one value. */
  distribution(): Distribution {
    let below = 0
    const cumulative = [...this.bins.values()]
      .sort((a, b) => a.most - b.most)
      .map(({ count, most }) => ({
        value: most / this.resolution,
        share: (below += count) / this.count,
      }))
    return {
      mean: this.sum / this.count / this.resolution,
      least: this.least / this.resolution,
      most: cumulative[cumulative.length - 1].value,
      cumulative,
    }
  }

  private merge({ count, most }: Bin): void {
    const key = Math.floor(most / this.width)
    const bin = this.bins.get(key) ?? { count: 0, most }
    this.bins.set(key, { count: bin.count + count, most: Math.max(bin.most, most) })
  }
}
