// The flows of one source while it is read, and its conversations: the records that go from one
// host and port to another, while it is not known which is the client.
import { counted } from '../../common/wording.ts'
import { LIMITS } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import { KeyTable } from './key-table.ts'

/** An entry fills one cache line: four words of key, four doubles, and four more words. */
export const ENTRY_WORDS = 16
export const CLIENT = 0
export const SERVER = 1
/** The protocol. A conversation has `CONVERSATION` and its other port here too. */
export const KIND = 2
export const PORT = 3
/** The hour of the latest record and the evidence of that hour, which spare most records a lookup. */
export const LATEST_HOUR = 12
export const LATEST_EVIDENCE = 13
export const UNDATED_EVIDENCE = 14
/** The union of its evidence as it stands, and the bits below. A guess has its first client port on top. */
export const FACTS = 15

export const ENTRY_DOUBLES = ENTRY_WORDS / 2
export const FIRST = 2
export const LAST = 3
export const RECORDS = 4
export const BYTES = 5

/** A record, a SYN or a listening port tells who connected. */
export const STATED = 1 << 13
/** Its port has met so many others that it is a service, whatever else turns up. */
export const BUSY = 1 << 14
/** Of a conversation without a source port: a SYN-ACK shows it to be a reply. */
export const IS_REPLY = 1 << 15

export const CONVERSATION = 1 << 24

export function conversationKind(protocol: number, otherPort: number): number {
  return CONVERSATION | (otherPort << 8) | protocol
}

export class FlowEntries extends KeyTable {
  /** The entries, seen as doubles. */
  totals = new Float64Array(this.entries.buffer)

  constructor() {
    super(ENTRY_WORDS)
  }

  word(entry: number, word: number): number {
    return this.entries[entry * ENTRY_WORDS + word]
  }

  /** Whether there is such an entry, with one of these facts. */
  has(entry: number, facts: number): boolean {
    return entry >= 0 && (this.entries[entry * ENTRY_WORDS + FACTS] & facts) !== 0
  }

  note(entry: number, facts: number): void {
    this.entries[entry * ENTRY_WORDS + FACTS] |= facts
  }

  entryFor(client: number, server: number, kind: number, port: number): number {
    const known = this.find(client, server, kind, port)
    if (known >= 0) return known
    if (this.size >= LIMITS.flows) {
      throw unreadable(
        `It has more than ${counted(LIMITS.flows)} distinct flows. Export only the internal traffic, or a shorter period.`,
      )
    }
    const entry = this.add(client, server, kind, port)
    const at = entry * ENTRY_DOUBLES
    if (at === this.totals.length) this.totals = new Float64Array(this.entries.buffer)
    this.totals[at + FIRST] = this.totals[at + LAST] = NaN
    return entry
  }

  count(entry: number, first: number, last: number, records: number, bytes: number): void {
    const { totals } = this
    const at = entry * ENTRY_DOUBLES
    if (first > 0) {
      // Negated, so that the NaN of a flow without a time yet gives way.
      if (!(totals[at + FIRST] <= first)) totals[at + FIRST] = first
      if (!(totals[at + LAST] >= last)) totals[at + LAST] = last
    }
    totals[at + RECORDS] += records
    totals[at + BYTES] += bytes
  }

  /** Adds the times and counts of entry `from` of `totals`. */
  countAll(entry: number, totals: Float64Array, from: number): void {
    const at = from * ENTRY_DOUBLES
    this.count(
      entry,
      totals[at + FIRST],
      totals[at + LAST],
      totals[at + RECORDS],
      totals[at + BYTES],
    )
  }
}
