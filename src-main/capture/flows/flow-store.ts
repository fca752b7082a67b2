// The flows of one source while it is read. Nothing is kept for a connection or a client port, so
// memory follows the number of distinct flows.
import { counted } from '../../common/wording.ts'
import type { FlowTable } from '../flow-table.ts'
import { LIMITS } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import type { Endpoints } from './endpoints.ts'
import type { FlowRecord } from './flow-record.ts'
import { BATCH, KeyTable } from './key-table.ts'

/** How a record runs: from client to server or back, and whether that is known or only likely. */
export const FORWARD = 0
export const REPLY = 1
export const GUESSED = 2

/** An entry is four words of key (client, server, protocol, port), four doubles, and its evidence. */
const ENTRY_WORDS = 14
const ENTRY_DOUBLES = ENTRY_WORDS / 2
const FIRST = 2
const LAST = 3
const RECORDS = 4
const BYTES = 5
const EVIDENCE_WORD = 12

/** Times after this, in 2200, come only from damage. */
const LATEST_TIME = 7_258_118_400_000

export class FlowStore {
  /** The union of the evidence of every flow, once they are all in. */
  allEvidence = 0
  private readonly table = new KeyTable(ENTRY_WORDS)
  /** The table's entries, seen as doubles. */
  private totals = new Float64Array(this.table.entries.buffer)
  /** Records wait here, four numbers in each array, so that a batch of lookups can be prefetched. */
  private waiting = 0
  private readonly keys = new Int32Array(4 * BATCH)
  private readonly details = new Int32Array(4 * BATCH)
  private readonly amounts = new Float64Array(4 * BATCH)

  /** The evidence is bits to add to the flow, by which end of it the record turns out to come from. */
  add(record: FlowRecord, way: number, fromClient: number, fromServer: number): void {
    const { keys, details, amounts } = this
    const at = 4 * this.waiting
    const reply = (way & REPLY) !== 0
    keys[at] = reply ? record.destination : record.source
    keys[at + 1] = reply ? record.source : record.destination
    keys[at + 2] = record.protocol
    keys[at + 3] = reply ? record.sourcePort : record.destinationPort
    details[at] = way & GUESSED
    details[at + 1] = reply ? record.destinationPort : record.sourcePort
    details[at + 2] = reply ? fromServer : fromClient
    details[at + 3] = reply ? fromClient : fromServer
    amounts[at] = record.first
    amounts[at + 1] = record.last
    amounts[at + 2] = record.count
    amounts[at + 3] = record.bytes
    if (++this.waiting === BATCH) this.flush()
  }

  /** `settle` turns a flow's evidence into its outcome. */
  finish(endpoints: Endpoints, settle: (evidence: number) => number): FlowTable {
    this.flush()
    const { size, entries } = this.table
    const { totals } = this
    const flows = emptyTable(size)
    const numberOf = endpoints.numbering(flows.endpoints)
    for (let flow = 0; flow < size; flow++) {
      const key = flow * ENTRY_WORDS
      const at = flow * ENTRY_DOUBLES
      flows.client[flow] = numberOf(entries[key])
      flows.server[flow] = numberOf(entries[key + 1])
      flows.protocol[flow] = entries[key + 2]
      flows.port[flow] = entries[key + 3]
      flows.first[flow] = Math.floor(totals[at + FIRST])
      flows.last[flow] = Math.floor(totals[at + LAST])
      flows.records[flow] = totals[at + RECORDS]
      flows.bytes[flow] = totals[at + BYTES]
      flows.outcome[flow] = settle(entries[key + EVIDENCE_WORD])
    }
    return flows
  }

  private flush(): void {
    const { table, keys, details } = this
    table.prefetch(keys, this.waiting)
    for (let at = 0; at < 4 * this.waiting; at += 4) {
      const flow = table.find(keys[at], keys[at + 1], keys[at + 2], keys[at + 3])
      if (flow >= 0) this.fold(at, flow, details[at + 2])
      else this.foldUnknown(at)
    }
    this.waiting = 0
  }

  /** A guess gives way to a flow that is already known to run the other way. */
  private foldUnknown(at: number): void {
    const { table, keys, details } = this
    const opposite = details[at]
      ? table.find(keys[at + 1], keys[at], keys[at + 2], details[at + 1])
      : -1
    if (opposite >= 0) return this.fold(at, opposite, details[at + 3])
    if (table.size >= LIMITS.flows) {
      throw unreadable(
        `It has more than ${counted(LIMITS.flows)} distinct flows. Export only the internal traffic, or a shorter period.`,
      )
    }
    const flow = table.add(keys[at], keys[at + 1], keys[at + 2], keys[at + 3])
    const entry = flow * ENTRY_DOUBLES
    if (entry === this.totals.length) this.totals = new Float64Array(table.entries.buffer)
    this.totals[entry + FIRST] = this.totals[entry + LAST] = NaN
    this.fold(at, flow, details[at + 2])
  }

  private fold(at: number, flow: number, evidence: number): void {
    const { amounts, totals } = this
    const entry = flow * ENTRY_DOUBLES
    const first = amounts[at]
    if (first > 0 && first < LATEST_TIME) {
      const last =
        amounts[at + 1] > first && amounts[at + 1] < LATEST_TIME ? amounts[at + 1] : first
      // Negated, so that the NaN of a flow without a time yet gives way.
      if (!(totals[entry + FIRST] <= first)) totals[entry + FIRST] = first
      if (!(totals[entry + LAST] >= last)) totals[entry + LAST] = last
    }
    totals[entry + RECORDS] += amounts[at + 2]
    totals[entry + BYTES] += amounts[at + 3]
    this.table.entries[flow * ENTRY_WORDS + EVIDENCE_WORD] |= evidence
    this.allEvidence |= evidence
  }
}

/** In shared memory, so that it leaves its thread without a copy. */
function emptyTable(size: number): FlowTable {
  const column = (width: number): SharedArrayBuffer => new SharedArrayBuffer(width * size)
  return {
    endpoints: [],
    client: new Uint32Array(column(4)),
    server: new Uint32Array(column(4)),
    protocol: new Uint8Array(column(1)),
    port: new Uint16Array(column(2)),
    first: new Float64Array(column(8)),
    last: new Float64Array(column(8)),
    records: new Float64Array(column(8)),
    bytes: new Float64Array(column(8)),
    outcome: new Uint8Array(column(1)),
  }
}
