/** A seeded generator: xoshiro128** (Blackman and Vigna). Not for secrets. */
export class Random {
  private readonly state = new Int32Array(4)

  /** Different `stream` numbers give independent sequences for one seed. */
  constructor(seed: number, stream = 0) {
    let mixed = scramble(seed) ^ scramble(Math.floor(seed / 2 ** 32) + scramble(stream + 1))
    for (let word = 0; word < 4; word++) {
      mixed = (mixed + 0x9e3779b9) | 0
      this.state[word] = scramble(mixed)
    }
  }

  /** A uniform integer in [0, 2^32). */
  bits(): number {
    const state = this.state
    const result = Math.imul(rotate(Math.imul(state[1], 5), 7), 9)
    const shifted = state[1] << 9
    state[2] ^= state[0]
    state[3] ^= state[1]
    state[1] ^= state[2]
    state[0] ^= state[3]
    state[2] ^= shifted
    state[3] = rotate(state[3], 11)
    return result >>> 0
  }

  /** A uniform number in [0, 1). */
  fraction(): number {
    return this.bits() / 2 ** 32
  }

  /** A uniform integer in [0, limit). */
  below(limit: number): number {
    return Math.floor(this.fraction() * limit)
  }

  shuffle<Item>(items: { length: number; [index: number]: Item }): void {
    for (let last = items.length - 1; last > 0; last--) {
      const other = this.below(last + 1)
      const item = items[last]
      items[last] = items[other]
      items[other] = item
    }
  }
}

function rotate(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by))
}

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return word ^ (word >>> 16)
}
