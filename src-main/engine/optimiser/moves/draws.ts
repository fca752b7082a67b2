import type { Random } from '../../random.ts'

/** A number between two positive ones, each order of magnitude being as likely. */
export function drawScale(random: Random, low: number, high: number): number {
  return low * (high / low) ** random.fraction()
}

export function drawOne<Item>(random: Random, items: readonly Item[]): Item {
  return items[random.below(items.length)]
}

/** Keeps each item with the same chance. */
export function drawShare<Item>(random: Random, items: readonly Item[], share: number): Item[] {
  return items.filter(() => random.fraction() < share)
}
