import type { Rows } from '../../kernels/rows.ts'

function mix(node: number): number {
  const word = Math.imul(node + 1, 0x9e3779b1)
  return Math.imul(word ^ (word >>> 15), 0x85ebca6b)
}

/**
 * For each eligible row, the first eligible row with the same entries in any order; for the others,
 * the row itself. A row lists no entry twice, and all are below `columns`. Expected O(entries).
 */
export function findTwins(
  { offsets, neighbours }: Rows,
  columns: number,
  eligible: (row: number) => boolean,
): Int32Array {
  const rowCount = offsets.length - 1
  const firstTwin = new Int32Array(rowCount)
  const hashes = new Int32Array(rowCount)
  const slots = new Int32Array(2 * rowCount + 1).fill(-1)
  const seenIn = new Int32Array(columns).fill(-1)

  function matches(row: number, earlier: number): boolean {
    if (hashes[row] !== hashes[earlier]) return false
    if (offsets[row + 1] - offsets[row] !== offsets[earlier + 1] - offsets[earlier]) return false
    for (let at = offsets[earlier]; at < offsets[earlier + 1]; at++) {
      if (seenIn[neighbours[at]] !== row) return false
    }
    return true
  }

  for (let row = 0; row < rowCount; row++) {
    firstTwin[row] = row
    if (!eligible(row)) continue
    for (let at = offsets[row]; at < offsets[row + 1]; at++) {
      hashes[row] += mix(neighbours[at])
      seenIn[neighbours[at]] = row
    }
    let slot = (hashes[row] >>> 1) % slots.length
    while (slots[slot] >= 0 && !matches(row, slots[slot])) slot = (slot + 1) % slots.length
    if (slots[slot] < 0) slots[slot] = row
    firstTwin[row] = slots[slot]
  }
  return firstTwin
}
