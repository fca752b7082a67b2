import { counted } from '../../common/wording.ts'
import { excerpt } from '../unreadable.ts'

const MOST_KEPT = 200
const MOST_NAMED = 10

/** Counts records by a word of theirs, to name the commonest in a warning. */
export class Tally {
  /** Once it is full, new words count as "others", under the empty word. */
  readonly counts = new Map<string, number>()

  add(word: string, records = 1): void {
    const key = this.counts.size < MOST_KEPT || this.counts.has(word) ? word : ''
    this.counts.set(key, (this.counts.get(key) ?? 0) + records)
  }

  describe(): string {
    const words = [...this.counts].filter(([word]) => word !== '').sort(([, a], [, b]) => b - a)
    const named = words
      .slice(0, MOST_NAMED)
      .map(([word, count]) => `${excerpt(word)} (${counted(count, 'record')})`)
    const others = words
      .slice(MOST_NAMED)
      .reduce((sum, [, count]) => sum + count, this.counts.get('') ?? 0)
    if (others > 0) named.push(`others (${counted(others, 'record')})`)
    return named.join(', ')
  }
}
