/** A binary heap of whole numbers: the highest key first, and the lowest item among equal keys. */
export class MaxHeap {
  private readonly items: number[] = []
  private readonly keys: number[] = []

  get size(): number {
    return this.items.length
  }

  /** The key of the item that `pop` would return, or -Infinity when empty. */
  get topKey(): number {
    return this.items.length > 0 ? this.keys[0] : -Infinity
  }

  push(item: number, key: number): void {
    let at = this.items.length
    while (at > 0) {
      const parent = (at - 1) >> 1
      if (this.precedes(parent, item, key)) break
      this.put(at, this.items[parent], this.keys[parent])
      at = parent
    }
    this.put(at, item, key)
  }

  /** The heap must not be empty. */
  pop(): number {
    const { items, keys } = this
    const top = items[0]
    const item = items.pop() as number
    const key = keys.pop() as number
    if (items.length === 0) return top

    let at = 0
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && this.precedes(child + 1, items[child], keys[child])) child++
      if (!this.precedes(child, item, key)) break
      this.put(at, items[child], keys[child])
      at = child
    }
    this.put(at, item, key)
    return top
  }

  clear(): void {
    this.items.length = this.keys.length = 0
  }

  private precedes(at: number, item: number, key: number): boolean {
    return this.keys[at] > key || (this.keys[at] === key && this.items[at] < item)
  }

  private put(at: number, item: number, key: number): void {
    this.items[at] = item
    this.keys[at] = key
  }
}
