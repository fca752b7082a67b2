import { HASH_SEED, resized } from './key-table.ts'

const INITIAL_NAMES = 256

/** Numbers strings of bytes from 0, in order of arrival, without making a string of each. */
export class NameTable {
  size = 0
  private text = new Uint8Array(16 * INITIAL_NAMES)
  /** Name `n` is `text` from `bounds[n]` to `bounds[n + 1]`. */
  private bounds = new Int32Array(INITIAL_NAMES + 1)
  /** Pairs of a hash and a number plus one, so that a mismatch seldom reads the text. */
  private slots = new Int32Array(4 * INITIAL_NAMES)

  /** The number of the name, which is `size - 1` afterwards if it is new. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    let hash = HASH_SEED
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193)
    hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b)
    hash ^= hash >>> 13

    const { slots } = this
    const mask = slots.length - 2
    let slot = hash & mask
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const number = slots[slot + 1] - 1
      if (slots[slot] === hash && this.equals(number, bytes, start, end)) return number
    }
    slots[slot] = hash
    slots[slot + 1] = this.size + 1
    return this.append(bytes, start, end)
  }

  private equals(number: number, bytes: Uint8Array, start: number, end: number): boolean {
    const { text, bounds } = this
    const shift = bounds[number] - start
    if (bounds[number + 1] - shift !== end) return false
    for (let at = start; at < end; at++) if (text[at + shift] !== bytes[at]) return false
    return true
  }

  private append(bytes: Uint8Array, start: number, end: number): number {
    let used = this.bounds[this.size]
    const needed = used + end - start
    if (needed > this.text.length) this.text = resized(this.text, 2 * needed)
    for (let at = start; at < end; at++) this.text[used++] = bytes[at]
    this.bounds[++this.size] = used
    if (this.size + 1 === this.bounds.length) this.grow()
    return this.size - 1
  }

  private grow(): void {
    const old = this.slots
    const slots = new Int32Array(2 * old.length)
    const mask = slots.length - 2
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue
      let slot = old[from] & mask
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask
      slots[slot] = old[from]
      slots[slot + 1] = old[from + 1]
    }
    this.slots = slots
    this.bounds = resized(this.bounds, 2 * this.size + 1)
  }
}
