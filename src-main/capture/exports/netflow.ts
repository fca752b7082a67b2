// NetFlow v5, NetFlow v9 (RFC 3954) and IPFIX (RFC 7011) messages.
import { isDeepStrictEqual } from 'node:util'
import { counted } from '../../common/wording.ts'
import { CAVEATS } from '../caveats.ts'
import type { FlowCollector } from '../flows/flow-collector.ts'
import { KeyTable } from '../flows/key-table.ts'
import { LOST, SKIPPED, type Ledger } from '../flows/ledger.ts'
import { int32, uint16, uint32 } from '../input/integers.ts'
import { LIMITS } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import { DataRecords, type ExportClock } from './data-records.ts'
import { fieldOf, NETFLOW_5, templateOf, type Field, type Template } from './template.ts'

export const IPFIX = 10
export const IPFIX_HEADER = 16
const V9_HEADER = 20
const V5_HEADER = 24
const SET_HEADER = 4
const FIRST_DATA_SET = 256
const ENTERPRISE_BIT = 0x8000
/** What a waiting set costs beyond its bytes. */
const WAITING_OVERHEAD = 256

/** Where a message came from. Each process of an exporter has a session, and templates of its own. */
export interface Sender {
  exporter: number
  session: string
}

interface Waiting {
  bytes: Uint8Array
  clock: ExportClock
}

/** One template id of one observation domain of one exporter. The maps are by session. */
interface Stream {
  templates: Map<string, Template>
  waiting: Map<string, Waiting[]>
  /** For an exporter that changes its port: the template, for as long as all its sessions agree. */
  agreed?: Template | null
}

/** Sets 0 and 1 hold templates and options templates in v9, and sets 2 and 3 in IPFIX. */
function firstTemplateSet(version: number): number {
  return version === IPFIX ? 2 : 0
}

/**
 * Exports go to any port, so they are known by their shape: the lengths inside must add up to
 * `length`. Only the bytes before `end` were captured.
 */
export function isNetflow(bytes: Uint8Array, start: number, end: number, length: number): boolean {
  if (end - start < V5_HEADER) return false
  const version = uint16(bytes, start)
  const count = uint16(bytes, start + 2)
  if (version === 5) return count > 0 && length === V5_HEADER + count * NETFLOW_5.shortestRecord
  if (version === IPFIX ? count !== length : version !== 9 || count > length) return false

  const first = start + (version === IPFIX ? IPFIX_HEADER : V9_HEADER)
  let at = first
  while (at + SET_HEADER <= end) {
    const id = uint16(bytes, at)
    const setLength = uint16(bytes, at + 2)
    // Some exporters pad the datagram with zeros.
    if (id === 0 && setLength === 0) return at > first
    const known = id >= FIRST_DATA_SET || (id & ~1) === firstTemplateSet(version)
    if (!known || setLength < SET_HEADER) return false
    at += setLength
  }
  return at <= start + length
}

export class NetflowDecoder {
  private readonly ledger: Ledger
  private readonly records: DataRecords
  private readonly streamKeys = new KeyTable()
  private readonly streams: Stream[] = []
  private waitingBytes = 0
  private sender: Sender = { exporter: 0, session: '' }
  private domain = 0
  private version = 0

  constructor(flows: FlowCollector, ledger: Ledger) {
    this.ledger = ledger
    this.records = new DataRecords(flows, ledger)
  }

  /** Reads one message, or as much of it as stands before `end`. */
  read(sender: Sender, bytes: Uint8Array, start: number, end: number): void {
    const { ledger, records } = this
    const version = (this.version = uint16(bytes, start))
    this.sender = sender
    ledger.caveats.add(CAVEATS.oneWay)
    records.clock.uptime = version === IPFIX ? NaN : uint32(bytes, start + 4)
    records.clock.milliseconds = 1000 * uint32(bytes, start + (version === IPFIX ? 4 : 8))

    if (version === 5) {
      ledger.carried.add('NetFlow v5')
      records.clock.milliseconds += uint32(bytes, start + 12) / 1e6
      if ((uint16(bytes, start + 22) & 0x3fff) > 1) ledger.caveats.add(CAVEATS.sampled)
      return records.read(NETFLOW_5, bytes, start + V5_HEADER, end)
    }
    ledger.carried.add(version === IPFIX ? 'IPFIX' : 'NetFlow v9')
    const body = start + (version === IPFIX ? IPFIX_HEADER : V9_HEADER)
    this.domain = int32(bytes, body - 4)
    this.readSets(bytes, body, end)
  }

  /** Accounts for the data whose own session never sent its template. */
  finish(): void {
    for (const { waiting, agreed } of this.streams)
      for (const sets of waiting.values()) this.release(sets, agreed)
    if (this.ledger.countOf(LOST.noTemplate) === 0) return
    this.ledger.warn(
      'Some flows came without their template, so hosts may be missing. Capture for longer than the interval at which the exporter sends its templates.',
    )
  }

  private readSets(bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at + SET_HEADER <= end;) {
      const id = uint16(bytes, at)
      const length = uint16(bytes, at + 2)
      if (length < SET_HEADER) return id === 0 ? undefined : this.ledger.lose(LOST.malformed)
      const setEnd = Math.min(end, at + length)
      if (id >= FIRST_DATA_SET) this.readData(this.stream(id), bytes, at + SET_HEADER, setEnd)
      else if ((id & ~1) !== firstTemplateSet(this.version)) this.ledger.skip(SKIPPED.otherRecord)
      else this.readTemplates((id & 1) === 1, bytes, at + SET_HEADER, setEnd)
      at += length
    }
  }

  private stream(id: number): Stream {
    const { streamKeys, streams, domain, version } = this
    const { exporter } = this.sender
    const known = streamKeys.find(exporter, domain, version, id)
    if (known >= 0) return streams[known]
    if (streams.length === LIMITS.templates) {
      throw unreadable(`It has more than ${counted(LIMITS.templates)} flow export templates.`)
    }
    return (streams[streamKeys.add(exporter, domain, version, id)] = {
      templates: new Map(),
      waiting: new Map(),
    })
  }

  /** A capture usually starts between two template refreshes, so early data waits for the next. */
  private readData(stream: Stream, bytes: Uint8Array, start: number, end: number): void {
    const { session } = this.sender
    const isFull = this.waitingBytes > LIMITS.waitingBytes
    const template = stream.templates.get(session) ?? (isFull ? stream.agreed : null)
    if (template) return this.records.read(template, bytes, start, end)
    if (isFull) return this.ledger.lose(LOST.noTemplate)
    this.waitingBytes += end - start + WAITING_OVERHEAD
    const copy = new Uint8Array(bytes.subarray(start, end))
    const waiting = stream.waiting.get(session) ?? []
    waiting.push({ bytes: copy, clock: { ...this.records.clock } })
    stream.waiting.set(session, waiting)
  }

  private readTemplates(options: boolean, bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at + 4 <= end && uint16(bytes, at) >= FIRST_DATA_SET;) {
      at = this.readTemplate(options, bytes, at, end)
      if (at > end) return this.ledger.lose(LOST.malformed)
    }
  }

  /** Returns where the template ends, which is past `end` if it is unusable. */
  private readTemplate(options: boolean, bytes: Uint8Array, start: number, end: number): number {
    const isIpfix = this.version === IPFIX
    // A v9 options template gives two lengths in bytes where the others give a count of fields.
    const count =
      options && !isIpfix
        ? (uint16(bytes, start + 2) + uint16(bytes, start + 4)) >> 2
        : uint16(bytes, start + 2)
    // A withdrawal. The id is defined again before its next use.
    if (count === 0) return start + 4
    if (count > LIMITS.templateFields) return end + 1

    const layout: [Field, number][] = []
    let at = start + (options ? 6 : 4)
    while (layout.length < count && at + 4 <= end) {
      const element = uint16(bytes, at)
      const isPrivate = isIpfix && element >= ENTERPRISE_BIT
      const field = isPrivate
        ? fieldOf(element - ENTERPRISE_BIT, uint32(bytes, at + 4))
        : fieldOf(element, 0)
      layout.push([field, uint16(bytes, at + 2)])
      at += isPrivate ? 8 : 4
    }
    if (layout.length < count || at > end) return end + 1
    this.define(this.stream(uint16(bytes, start)), templateOf(layout, options))
    return at
  }

  private define(stream: Stream, template: Template): void {
    const { session } = this.sender
    const { templates, waiting, agreed } = stream
    const isAlone = templates.size === Number(templates.has(session))
    stream.agreed = isAlone || isDeepStrictEqual(agreed, template) ? template : null
    if (templates.size < LIMITS.templates || templates.has(session))
      templates.set(session, template)
    this.release(waiting.get(session) ?? [], template)
    waiting.delete(session)
    this.ledger.skip(SKIPPED.otherRecord)
  }

  private release(sets: Waiting[], template?: Template | null): void {
    const { records } = this
    const now = { ...records.clock }
    for (const { bytes, clock } of sets) {
      Object.assign(records.clock, clock)
      if (template) records.read(template, bytes, 0, bytes.length)
      else this.ledger.lose(LOST.noTemplate)
      this.waitingBytes -= bytes.length + WAITING_OVERHEAD
    }
    Object.assign(records.clock, now)
  }
}
