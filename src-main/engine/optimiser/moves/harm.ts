/**
 * How bad one cluster is. The greedy steps weigh a move by the change in total harm, since the
 * largest cluster alone is blind to most moves. Harm is the size to a power, or for EXPOSURE the
 * hosts that reach each crown jewel.
 */
export type Harm = typeof EXPOSURE | typeof GENTLE | typeof SQUARE | typeof STEEP

export const EXPOSURE = 0
export const GENTLE = 1.25
export const SQUARE = 2
export const STEEP = 4

export function harmOf(harm: Harm, size: number, jewels: number): number {
  if (harm === SQUARE) return size * size
  if (harm === STEEP) return size * size * size * size
  if (harm === GENTLE) return size * Math.sqrt(Math.sqrt(size))
  return jewels * (size - 1)
}
