// The flows of one source while it is read. A client port is kept only while it is in doubt which
// end is the client, so memory follows the number of distinct flows and their hours.
import { emptyTable, HOUR, UNDATED, type FlowTable } from '../flow-table.ts'
import { BUSY_SPREAD, settleConversations } from './direction.ts'
import type { Endpoints } from './endpoints.ts'
import {
  bothWays,
  FAILURE,
  fixed,
  IN_PACKETS,
  outcomeOf,
  REPLY_PACKET,
  stands,
  START,
  turn,
} from './evidence.ts'
import {
  BUSY,
  BYTES,
  CLIENT,
  CONVERSATION,
  conversationKind,
  ENTRY_DOUBLES,
  ENTRY_WORDS,
  FACTS,
  FIRST,
  FlowEntries,
  IS_REPLY,
  KIND,
  LAST,
  LATEST_EVIDENCE,
  LATEST_HOUR,
  PORT,
  RECORDS,
  SERVER,
  STATED,
  UNDATED_EVIDENCE,
} from './flow-entries.ts'
import type { FlowRecord } from './flow-record.ts'
import { BATCH } from './key-table.ts'
import { occupy, type Room } from './room.ts'
import { ServicePorts } from './service-ports.ts'
import { SightingStore, type Moment } from './sighting-store.ts'

/** How a record runs: from client to server or back. That is stated, unless a bit below is added. */
export const FORWARD = 0
export const REPLY = 1
/** One port is a known service's, and the other is less likely to be. */
export const LIKELY = 2
/** The other records will have to tell. */
export const DOUBTFUL = 4
/** Beside `DOUBTFUL`, for a reply that does not name the port it comes from. */
export const NAMELESS_REPLY = 8

/** Times after this, in 2200, come only from damage. */
const LATEST_TIME = 7_258_118_400_000
const ATTEMPT = bothWays(START | FAILURE, START | FAILURE)

export interface FinishedFlows {
  flows: FlowTable
  /** How many flows have a client that was told from their ports. */
  guessed: number
  /** It has packets, and none is a reply. */
  oneWayCapture: boolean
}

/** What finishing takes beside the tables, for each of their entries. */
const FINISHING_BYTES = { flow: 60, sighting: 25 }

/** A store's entries, for another thread. */
export interface StoredEntries {
  flows: Int32Array
  sightings: Int32Array
}

export class FlowStore {
  readonly services = new ServicePorts()
  private readonly table = new FlowEntries()
  private readonly sightings = new SightingStore()
  /** Records wait here, four numbers in each array, so that a batch of lookups can be prefetched. */
  private waiting = 0
  private readonly keys = new Int32Array(4 * BATCH)
  private readonly details = new Int32Array(4 * BATCH)
  private readonly amounts = new Float64Array(4 * BATCH)
  private readonly moment: Moment = { first: NaN, last: NaN, clientPort: 0 }
  private readonly room: Room | undefined
  /** A likely guess gave way to an earlier record, so the result depends on where the reading began. */
  private overruled = false

  constructor(room?: Room) {
    this.room = room
  }

  /** The evidence is bits to add to the flow, by which end of it the record turns out to come from. */
  add(record: FlowRecord, way: number, fromClient: number, fromServer: number): void {
    const { keys, details, amounts } = this
    const at = 4 * this.waiting
    const reply = (way & REPLY) !== 0
    keys[at] = reply ? record.destination : record.source
    keys[at + 1] = reply ? record.source : record.destination
    keys[at + 2] = record.protocol
    keys[at + 3] = reply ? record.sourcePort : record.destinationPort
    details[at] = way & ~REPLY
    details[at + 1] = reply ? record.destinationPort : record.sourcePort
    details[at + 2] = reply ? bothWays(fromServer, fromClient) : bothWays(fromClient, fromServer)
    const first = record.first > 0 && record.first < LATEST_TIME ? record.first : NaN
    amounts[at] = first
    amounts[at + 1] = record.last > first && record.last < LATEST_TIME ? record.last : first
    amounts[at + 2] = record.count
    amounts[at + 3] = record.bytes
    if (++this.waiting === BATCH) this.flush()
  }

  /** Null if they could not be joined to those of the records before. */
  entries(): StoredEntries | null {
    this.flush()
    return this.overruled
      ? null
      : { flows: this.table.shared(), sightings: this.sightings.table.shared() }
  }

  /** Adds the entries of the records that follow. False if these would have overruled a guess among them. */
  join({ flows, sightings }: StoredEntries, idOf: (id: number) => number): boolean {
    const { table, services } = this
    const totals = new Float64Array(flows.buffer)
    const homes = new Int32Array(flows.length / ENTRY_WORDS)
    for (let from = 0; from < homes.length; from++) {
      const key = from * ENTRY_WORDS
      const [client, server] = [idOf(flows[key + CLIENT]), idOf(flows[key + SERVER])]
      const [kind, port, facts] = [flows[key + KIND], flows[key + PORT], flows[key + FACTS]]
      const protocol = kind & 0xff
      const otherPort = kind & CONVERSATION ? (kind >> 8) & 0xffff : facts >>> 16
      if (otherPort !== 0 && table.find(client, server, kind, port) < 0) {
        if (kind & CONVERSATION) {
          services.meet(server, protocol, port, otherPort)
          services.meet(client, protocol, otherPort, port)
        } else if (table.has(table.find(server, client, protocol, otherPort), STATED)) return false
      }
      const entry = (homes[from] = table.entryFor(client, server, kind, port))
      const at = entry * ENTRY_WORDS
      table.entries[at + UNDATED_EVIDENCE] |= flows[key + UNDATED_EVIDENCE]
      if (kind & CONVERSATION) table.entries[at + LATEST_EVIDENCE] |= flows[key + LATEST_EVIDENCE]
      table.note(entry, facts & 0xffff)
      table.countAll(entry, totals, from)
    }
    this.sightings.joinAll(sightings, homes)
    this.claimRoom()
    return true
  }

  finish(endpoints: Endpoints): FinishedFlows {
    this.flush()
    const { table } = this
    const homes = this.settleDirections()
    // A flow takes its place from its first record, which may have been in a conversation.
    const rowOf = new Int32Array(table.size).fill(-1)
    let [rows, evidence] = [0, 0]
    for (let entry = 0; entry < homes.length; entry++) {
      const flow = homes[entry] < 0 ? ~homes[entry] : homes[entry]
      if (rowOf[flow] < 0) rowOf[flow] = rows++
      evidence |= table.word(flow, FACTS)
    }
    const entryOf = new Int32Array(rows)
    rowOf.forEach((row, entry) => row >= 0 && (entryOf[row] = entry))

    const seesReplies = (evidence & REPLY_PACKET) !== 0
    const flows = emptyTable(rows)
    const numberOf = endpoints.numbering(flows.endpoints)
    const { entries, totals } = table
    let guessed = 0
    for (let row = 0; row < rows; row++) {
      const key = entryOf[row] * ENTRY_WORDS
      const at = entryOf[row] * ENTRY_DOUBLES
      flows.client[row] = numberOf(entries[key + CLIENT])
      flows.server[row] = numberOf(entries[key + SERVER])
      flows.protocol[row] = entries[key + KIND]
      flows.port[row] = entries[key + PORT]
      flows.first[row] = Math.floor(totals[at + FIRST])
      flows.last[row] = Math.floor(totals[at + LAST])
      flows.records[row] = totals[at + RECORDS]
      flows.bytes[row] = totals[at + BYTES]
      flows.outcome[row] = flows.undated[row] = outcomeOf(
        entries[key + UNDATED_EVIDENCE],
        seesReplies,
      )
      if (!(entries[key + FACTS] & STATED)) guessed++
    }
    const oneWayCapture = (evidence & IN_PACKETS) !== 0 && !seesReplies
    return { flows: this.sightings.finish(flows, rowOf, seesReplies), guessed, oneWayCapture }
  }

  /** Gives each entry's flow: itself, or for a conversation another, complemented if turned round. */
  private settleDirections(): Int32Array {
    const { table } = this
    const homes = new Int32Array(table.size).map((_, entry) => entry)
    const clientPorts = new Uint16Array(table.size)
    settleConversations(table, this.services, (entry, service, turned, facts) => {
      const flow = table.entryFor(service.peer, service.host, service.protocol, service.port)
      const oriented = (word: number): number =>
        fixed(turned ? turn(table.word(entry, word)) : table.word(entry, word))
      table.countAll(flow, table.totals, entry)
      table.note(flow, facts | (oriented(LATEST_EVIDENCE) & 0xffff))
      table.entries[flow * ENTRY_WORDS + UNDATED_EVIDENCE] |= oriented(UNDATED_EVIDENCE)
      homes[entry] = turned ? ~flow : flow
      clientPorts[entry] = service.peerPort
    })
    this.sightings.rehome(homes, clientPorts)
    return homes
  }

  private flush(): void {
    const { table, keys, details } = this
    table.prefetch(keys, this.waiting)
    for (let at = 0; at < 4 * this.waiting; at += 4) {
      const flow = table.find(keys[at], keys[at + 1], keys[at + 2], keys[at + 3])
      const way = details[at]
      if (flow >= 0 && (way < DOUBTFUL || table.has(flow, STATED | BUSY))) {
        this.fold(at, flow, way === FORWARD ? STATED : 0, false)
      } else this.foldUnknown(at)
    }
    this.waiting = 0
    this.claimRoom()
  }

  private claimRoom(): void {
    const [flows, sightings] = [this.table, this.sightings.table]
    const finishing = flows.size * FINISHING_BYTES.flow + sightings.size * FINISHING_BYTES.sighting
    if (this.room) occupy(this.room, flows.byteLength + sightings.byteLength + finishing)
  }

  /** A guess gives way to a flow that is already known to run the other way. */
  private foldUnknown(at: number): void {
    const { table, keys, details, services } = this
    const client = keys[at]
    const server = keys[at + 1]
    const protocol = keys[at + 2]
    const port = keys[at + 3]
    const way = details[at]
    const otherPort = details[at + 1]
    if (way !== FORWARD && otherPort !== 0) {
      const opposite = table.find(server, client, protocol, otherPort)
      if (table.has(opposite, way === LIKELY ? STATED : STATED | BUSY)) {
        if (way === LIKELY) this.overruled = true
        return this.fold(at, opposite, 0, true)
      }
    }
    if (way < DOUBTFUL) {
      const flow = table.entryFor(client, server, protocol, port)
      return this.fold(at, flow, way === FORWARD ? STATED : otherPort << 16, false)
    }

    const kind = conversationKind(protocol, otherPort)
    const facts = way & NAMELESS_REPLY ? IS_REPLY : 0
    if (otherPort !== 0 && table.find(client, server, kind, port) < 0) {
      if (services.spread(server, protocol, port) >= BUSY_SPREAD) {
        return this.fold(at, table.entryFor(client, server, protocol, port), BUSY, false)
      }
      if (services.spread(client, protocol, otherPort) >= BUSY_SPREAD) {
        return this.fold(at, table.entryFor(server, client, protocol, otherPort), BUSY, true)
      }
      services.meet(server, protocol, port, otherPort)
      services.meet(client, protocol, otherPort, port)
    }
    this.converse(at, table.entryFor(client, server, kind, port), facts)
  }

  private fold(at: number, flow: number, facts: number, turned: boolean): void {
    const { table, details, amounts } = this
    const evidence = fixed(turned ? turn(details[at + 2]) : details[at + 2])
    const { entries } = table
    const key = flow * ENTRY_WORDS
    entries[key + FACTS] |= facts | (evidence & 0xffff)
    table.count(flow, amounts[at], amounts[at + 1], amounts[at + 2], amounts[at + 3])

    const start = entries[key + LATEST_HOUR] * HOUR
    const known = entries[key + LATEST_EVIDENCE]
    const addsNothing =
      amounts[at] >= start &&
      amounts[at + 1] < start + HOUR &&
      (evidence & ~known) === 0 &&
      (!(evidence & ATTEMPT) || stands(known))
    if (addsNothing) return
    entries[key + LATEST_EVIDENCE] = this.sight(
      at,
      flow,
      evidence,
      turned ? this.keys[at + 3] : details[at + 1],
    )
  }

  /** A conversation keeps its evidence both ways, and all of it in place of the latest hour's. */
  private converse(at: number, entry: number, facts: number): void {
    const { table, details, amounts } = this
    const evidence = details[at + 2]
    table.note(entry, facts)
    table.count(entry, amounts[at], amounts[at + 1], amounts[at + 2], amounts[at + 3])
    table.entries[entry * ENTRY_WORDS + LATEST_EVIDENCE] |= evidence
    this.sight(at, entry, evidence, details[at + 1])
  }

  /** Adds the record to its hours. Gives the evidence of the entry's `LATEST_HOUR`, or 0. */
  private sight(at: number, entry: number, evidence: number, clientPort: number): number {
    const { amounts, moment, sightings } = this
    const { entries } = this.table
    const dated = amounts[at] > 0
    if (!dated && clientPort === 0) {
      entries[entry * ENTRY_WORDS + UNDATED_EVIDENCE] |= evidence
      return 0
    }
    const from = dated ? Math.floor(amounts[at] / HOUR) : UNDATED
    const to = dated ? Math.floor(amounts[at + 1] / HOUR) : UNDATED
    if (to > from + 1) {
      sightings.addSpan(entry, from, to, evidence, amounts[at + 2] > 1 || clientPort === 0)
      return 0
    }
    moment.first = amounts[at]
    moment.last = amounts[at + 1]
    moment.clientPort = clientPort
    if (to > from) sightings.add(entry, from, evidence, moment)
    entries[entry * ENTRY_WORDS + LATEST_HOUR] = to
    return sightings.add(entry, to, evidence, moment)
  }
}
