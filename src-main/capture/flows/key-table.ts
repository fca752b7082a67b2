const INITIAL_KEYS = 256
/** The most keys for one `prefetch`. */
export const BATCH = 128
/** A slot holds a key's number plus one in these bits, and bits of its hash in the others. */
const NUMBER_BITS = 2 ** 25 - 1

/** Unknown to whoever wrote the file, so that its keys cannot be made to collide. */
export const HASH_SEED = (Math.random() * 2 ** 32) | 0

/** The same values in a longer array. */
export function resized<Numbers extends Int32Array | Uint16Array | Uint8Array>(
  array: Numbers,
  length: number,
): Numbers {
  const copy = new (array.constructor as new (length: number) => Numbers)(length)
  copy.set(array)
  return copy
}

function hash(a: number, b: number, c: number, d: number): number {
  let mixed = Math.imul(a ^ HASH_SEED, 0x9e3779b1)
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ b, 0x85ebca6b)
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ c, 0xc2b2ae35)
  mixed = Math.imul(mixed ^ (mixed >>> 15) ^ d, 0x9e3779b1)
  return mixed ^ (mixed >>> 15)
}

/**
 * Numbers up to 33 million keys of four 32-bit words from 0, in order of arrival. Cache misses are
 * its whole cost, so a lookup reads one slot and one entry: a slot's hash bits reject other keys
 * unread, and an entry has room for the caller's values.
 */
export class KeyTable {
  size = 0
  /** Entry `n` starts at word `n * stride`, with its key. The array is replaced when it grows. */
  entries: Int32Array
  private readonly stride: number
  /** Open addressing, at most half full. */
  private slots = new Int32Array(2 * INITIAL_KEYS)
  private readonly homes = new Int32Array(BATCH)

  constructor(stride = 4) {
    this.stride = stride
    this.entries = new Int32Array(stride * INITIAL_KEYS)
  }

  get byteLength(): number {
    return this.entries.byteLength + this.slots.byteLength
  }

  /** The entries in use, in memory that reaches another thread without a further copy. */
  shared(): Int32Array {
    const copy = new Int32Array(new SharedArrayBuffer(4 * this.size * this.stride))
    copy.set(this.entries.subarray(0, copy.length))
    return copy
  }

  /** The key's number, or -1. */
  find(a: number, b: number, c: number, d: number): number {
    const { entries, slots } = this
    const mask = slots.length - 1
    const hashed = hash(a, b, c, d)
    for (let slot = hashed & mask; slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (((slots[slot] ^ hashed) & ~NUMBER_BITS) !== 0) continue
      const number = (slots[slot] & NUMBER_BITS) - 1
      const at = number * this.stride
      if (
        entries[at] === a &&
        entries[at + 1] === b &&
        entries[at + 2] === c &&
        entries[at + 3] === d
      ) {
        return number
      }
    }
    return -1
  }

  /**
   * Draws what `find` will read for each of `count` keys into the cache. These loads do not wait for
   * each other, so their misses overlap, where those of one lookup after another cannot.
   */
  prefetch(keys: Int32Array, count: number): void {
    const { entries, slots, stride, homes } = this
    const mask = slots.length - 1
    let touched = 0
    for (let key = 0, at = 0; key < count; key++, at += 4) {
      homes[key] = hash(keys[at], keys[at + 1], keys[at + 2], keys[at + 3]) & mask
    }
    for (let key = 0; key < count; key++) homes[key] = slots[homes[key]] & NUMBER_BITS
    for (let key = 0; key < count; key++) {
      const end = (homes[key] || 1) * stride
      touched ^= entries[end - stride] ^ entries[end - 1]
    }
    // Stored, so that the compiler keeps the loads.
    homes[0] = touched
  }

  /** Numbers a key that `find` did not find. */
  add(a: number, b: number, c: number, d: number): number {
    const at = this.size * this.stride
    if (at === this.entries.length) this.grow()
    const { entries } = this
    entries[at] = a
    entries[at + 1] = b
    entries[at + 2] = c
    entries[at + 3] = d
    this.place(this.size)
    return this.size++
  }

  private place(number: number): void {
    const { entries, slots } = this
    const mask = slots.length - 1
    const at = number * this.stride
    const hashed = hash(entries[at], entries[at + 1], entries[at + 2], entries[at + 3])
    let slot = hashed & mask
    while (slots[slot] !== 0) slot = (slot + 1) & mask
    slots[slot] = (hashed & ~NUMBER_BITS) | (number + 1)
  }

  private grow(): void {
    this.entries = resized(this.entries, 2 * this.entries.length)
    this.slots = new Int32Array(2 * this.slots.length)
    for (let number = 0; number < this.size; number++) this.place(number)
  }
}
