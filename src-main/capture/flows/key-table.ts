const INITIAL_KEYS = 256

/** Unknown to whoever wrote the file, so that its keys cannot be made to collide. */
export const HASH_SEED = (Math.random() * 2 ** 32) | 0

/** The same values in an array of another length. */
export function resized<Numbers extends Int32Array | Float64Array | Uint8Array>(
  array: Numbers,
  length: number,
): Numbers {
  const copy = new (array.constructor as new (length: number) => Numbers)(length)
  copy.set(array.subarray(0, length))
  return copy
}

function hash(a: number, b: number, c: number, d: number): number {
  let mixed = Math.imul(a ^ HASH_SEED, 0x9e3779b1)
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ b, 0x85ebca6b)
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ c, 0xc2b2ae35)
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ d, 0x9e3779b1)
  return mixed ^ (mixed >>> 15)
}

/** Numbers keys of four 32-bit words from 0, in order of arrival. Open addressing, at most half full. */
export class KeyTable {
  size = 0
  keys = new Int32Array(4 * INITIAL_KEYS)
  /** A key's number plus one, or 0 for an empty slot. */
  private slots = new Int32Array(2 * INITIAL_KEYS)

  /** The key's number, or -1. */
  find(a: number, b: number, c: number, d: number): number {
    const { keys, slots } = this
    const mask = slots.length - 1
    for (let slot = hash(a, b, c, d) & mask; ; slot = (slot + 1) & mask) {
      const number = slots[slot] - 1
      if (number < 0) return -1
      const at = 4 * number
      if (keys[at + 3] === d && keys[at + 2] === c && keys[at + 1] === b && keys[at] === a) {
        return number
      }
    }
  }

  /** Numbers a key that `find` did not find. */
  add(a: number, b: number, c: number, d: number): number {
    if (4 * this.size === this.keys.length) this.grow()
    const { keys } = this
    const at = 4 * this.size
    keys[at] = a
    keys[at + 1] = b
    keys[at + 2] = c
    keys[at + 3] = d
    this.place(this.size)
    return this.size++
  }

  private place(number: number): void {
    const { keys, slots } = this
    const mask = slots.length - 1
    const at = 4 * number
    let slot = hash(keys[at], keys[at + 1], keys[at + 2], keys[at + 3]) & mask
    while (slots[slot] !== 0) slot = (slot + 1) & mask
    slots[slot] = number + 1
  }

  private grow(): void {
    this.keys = resized(this.keys, 2 * this.keys.length)
    this.slots = new Int32Array(2 * this.slots.length)
    for (let number = 0; number < this.size; number++) this.place(number)
  }
}
