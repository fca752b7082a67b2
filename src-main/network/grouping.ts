/** Items sorted into numbered groups, in two flat arrays. */
export class Grouping {
  private readonly starts: Int32Array
  private readonly items: Int32Array

  /** `groupOf` gives each item's group, or -1 for none. */
  constructor(groupCount: number, itemCount: number, groupOf: (item: number) => number) {
    this.starts = new Int32Array(groupCount + 1)
    for (let item = 0; item < itemCount; item++) {
      const group = groupOf(item)
      if (group >= 0) this.starts[group + 1]++
    }
    for (let group = 0; group < groupCount; group++) this.starts[group + 1] += this.starts[group]
    this.items = new Int32Array(this.starts[groupCount])
    const cursor = this.starts.slice()
    for (let item = 0; item < itemCount; item++) {
      const group = groupOf(item)
      if (group >= 0) this.items[cursor[group]++] = item
    }
  }

  size(group: number): number {
    return this.starts[group + 1] - this.starts[group]
  }

  of(group: number): Int32Array {
    return this.items.subarray(this.starts[group], this.starts[group + 1])
  }
}
