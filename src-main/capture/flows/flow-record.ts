import { BATCH } from './key-table.ts'

/** The record in hand. A reader fills it in and calls an `add` method, so no record is allocated. */
export class FlowRecord {
  source = 0
  destination = 0
  protocol = 0
  sourcePort = 0
  destinationPort = 0
  tcpFlags = 0
  first = NaN
  last = NaN
  /** Above 1 for a row that is itself a sum. */
  count = 1
  bytes = 0
}

/** Records that wait to be folded in together. */
export class RecordQueue {
  length = 0
  /** Source, destination, protocol and destination port: the key of each record's flow. */
  readonly keys = new Int32Array(4 * BATCH)
  readonly outcomes = new Uint8Array(BATCH)
  private readonly values = new Float64Array(4 * BATCH)

  push(record: FlowRecord, outcome: number): void {
    const { keys, values } = this
    const at = 4 * this.length
    keys[at] = record.source
    keys[at + 1] = record.destination
    keys[at + 2] = record.protocol
    keys[at + 3] = record.destinationPort
    values[at] = record.first
    values[at + 1] = record.last
    values[at + 2] = record.count
    values[at + 3] = record.bytes
    this.outcomes[this.length++] = outcome
  }

  restore(index: number, record: FlowRecord): void {
    const { keys, values } = this
    const at = 4 * index
    record.source = keys[at]
    record.destination = keys[at + 1]
    record.protocol = keys[at + 2]
    record.destinationPort = keys[at + 3]
    record.first = values[at]
    record.last = values[at + 1]
    record.count = values[at + 2]
    record.bytes = values[at + 3]
  }
}
