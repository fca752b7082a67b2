// One /126 for each host, at random within a prefix (paper, section 3). Addresses are 128-bit numbers.

export const HOST_PREFIX = 126

export interface Prefix {
  start: bigint
  length: number
}

/** How many /126 subnets a prefix of this length holds. */
export function subnetsWithin(length: number): bigint {
  return length > HOST_PREFIX ? 0n : 1n << BigInt(HOST_PREFIX - length)
}

/** Draws beyond the limit are thrown away, since folding them back would favour low numbers. */
function uniformBelow(limit: bigint, randomWord: () => bigint): bigint {
  const bits = (limit - 1n).toString(2).length
  for (;;) {
    const drawn = BigInt.asUintN(bits, (randomWord() << 64n) | randomWord())
    if (drawn < limit) return drawn
  }
}

/**
 * The first addresses of `count` distinct /126 subnets, every such list being equally likely.
 * `randomWord` gives 64 random bits. A Fisher-Yates shuffle that stores only the slots it has
 * moved takes O(count), whether the prefix is vast or full.
 */
export function drawSubnets(prefix: Prefix, count: number, randomWord: () => bigint): bigint[] {
  const slots = subnetsWithin(prefix.length)
  if (slots < count) throw new RangeError('The prefix holds too few subnets.')
  const moved = new Map<bigint, bigint>()
  const slotAt = (place: bigint): bigint => moved.get(place) ?? place
  return Array.from({ length: count }, (_, index) => {
    const place = BigInt(index)
    const other = place + uniformBelow(slots - place, randomWord)
    const slot = slotAt(other)
    moved.set(other, slotAt(place))
    return prefix.start + (slot << BigInt(128 - HOST_PREFIX))
  })
}
