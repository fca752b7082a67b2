import { countBits } from './evidence.ts'
import { KeyTable } from './key-table.ts'

/** After the key come the marks of the other ends' ports, in two words, and then the facts. */
const MARKS = 4
const FACTS = 6
const ENTRY_WORDS = 7
/** A prime, so that ports given out in steps still spread. */
const MARK_BITS = 61

export const LISTENS = 1
/** Some client is stated to have reached it. */
export const REACHED = 2

/** What is known of ports on hosts that suggests they are services. */
export class ServicePorts {
  private readonly table = new KeyTable(ENTRY_WORDS)

  /** Notes a conversation between this port and `otherPort` of another host. */
  meet(host: number, protocol: number, port: number, otherPort: number): void {
    const bit = otherPort % MARK_BITS
    const at = this.entryFor(host, protocol, port)
    this.table.entries[at + MARKS + (bit >> 5)] |= 1 << (bit & 31)
  }

  /** Roughly how many different ports it has met, up to 61. A service meets many, a client one. */
  spread(host: number, protocol: number, port: number): number {
    const at = this.table.find(host, protocol, port, 0) * ENTRY_WORDS
    const { entries } = this.table
    return at < 0 ? 0 : countBits(entries[at + MARKS]) + countBits(entries[at + MARKS + 1])
  }

  note(host: number, protocol: number, port: number, fact: number): void {
    const at = this.entryFor(host, protocol, port)
    this.table.entries[at + FACTS] |= fact
  }

  has(host: number, protocol: number, port: number, fact: number): boolean {
    const at = this.table.find(host, protocol, port, 0) * ENTRY_WORDS
    return at >= 0 && (this.table.entries[at + FACTS] & fact) !== 0
  }

  private entryFor(host: number, protocol: number, port: number): number {
    const known = this.table.find(host, protocol, port, 0)
    return (known >= 0 ? known : this.table.add(host, protocol, port, 0)) * ENTRY_WORDS
  }
}
