// Each flow's outcome in each hour, over all sources. This is where a failure outweighs the start
// of the same attempt, whichever sources the two come from.
import {
  HOUR,
  UNDATED,
  UNPROVEN,
  type Attempts,
  type FlowTable,
  type Spans,
} from '../capture/flow-table.ts'
import { countBits } from '../capture/flows/evidence.ts'
import { resized } from '../capture/flows/key-table.ts'
import { VarintWriter } from '../common/varints.ts'
import type { Traffic, TrafficHour } from './traffic.ts'

const HOUR_SECONDS = HOUR / 1000
/** Without times only the ports tell attempts apart, and more marks than this would match by chance. */
const MOST_UNDATED_MARKS = 8

/** The client ports and the seconds that some attempts of one flow cover. */
interface Cover {
  ports: number
  from: number
  to: number
}

/** One source's sightings of one hour. */
interface Part {
  table: Pick<FlowTable, 'sightings' | 'starts' | 'failures'>
  flowOf: Uint32Array
  start: number
  end: number
  /** Its first rows in `starts` and in `failures`. */
  firstStart: number
  firstFailure: number
}

export class HourMerger {
  /** By hour. A settled hour stays while its failures may bear on the next. */
  private readonly parts = new Map<number, Part[]>()
  private readonly unsettled = new Set<number>()
  /** By hour, and then by flow. Gathered only once a start asks, as most sources have none. */
  private readonly failures = new Map<number, Map<number, Cover>>()
  private readonly hours: TrafficHour[] = []
  private readonly writer = new VarintWriter()
  private undated = new Uint8Array(0)
  private outcomesSeen = new Uint16Array(0)
  /** Zero between hours. */
  private outcomes = new Uint8Array(0)
  private touched = new Int32Array(0)

  /** `count` is the number of distinct flows so far. */
  add(
    { sightings, starts, failures, undated }: FlowTable,
    flowOf: Uint32Array,
    count: number,
  ): void {
    if (count > this.undated.length) this.grow(Math.max(count, 2 * this.undated.length))
    for (let flow = 0; flow < undated.length; flow++) this.undated[flowOf[flow]] |= undated[flow]

    const { hour } = sightings
    const table = { sightings, starts, failures }
    let [firstStart, firstFailure] = [0, 0]
    for (let start = 0, end = 0; start < hour.length; start = end) {
      while (end < hour.length && hour[end] === hour[start]) end++
      while (starts.sighting[firstStart] < start) firstStart++
      while (failures.sighting[firstFailure] < start) firstFailure++
      const parts = this.parts.get(hour[start]) ?? []
      parts.push({ table, flowOf, start, end, firstStart, firstFailure })
      this.parts.set(hour[start], parts)
      if (hour[start] !== UNDATED) this.unsettled.add(hour[start])
    }
  }

  /** No source to come has anything before `hour`. An attempt may fail in the hour after its start. */
  settleBefore(hour: number): void {
    const ready = [...this.unsettled].filter((it) => it < hour - 1)
    for (const it of ready.sort((a, b) => a - b)) {
      this.settle(it)
      this.unsettled.delete(it)
      for (const known of this.failures.keys()) if (known < it) this.failures.delete(known)
    }
    for (const it of this.parts.keys()) if (it !== UNDATED && it < hour - 2) this.parts.delete(it)
  }

  finish(
    spans: Spans,
    count: number,
  ): Pick<Traffic, 'hours' | 'undated' | 'outcomesSeen' | 'outcome'> {
    this.settleBefore(Infinity)
    this.gather(UNDATED).forEach((flow) => (this.undated[flow] |= this.outcomes[flow]))
    const { undated, outcomesSeen } = this
    spans.flow.forEach((flow, span) => (outcomesSeen[flow] |= 1 << spans.outcome[span]))
    const outcome = new Uint8Array(count)
    for (let flow = 0; flow < count; flow++) {
      if (undated[flow] !== 0) outcomesSeen[flow] |= 1 << undated[flow]
      for (let rest = outcomesSeen[flow]; rest !== 0; rest &= rest - 1) {
        outcome[flow] |= 31 - Math.clz32(rest & -rest)
      }
    }
    const hours = this.hours.sort((a, b) => a.hour - b.hour)
    return {
      hours,
      outcome,
      undated: undated.subarray(0, count),
      outcomesSeen: outcomesSeen.subarray(0, count),
    }
  }

  private settle(hour: number): void {
    const { outcomes, outcomesSeen, writer } = this
    const flows = this.inOrder(this.gather(hour))
    for (let at = 0, previous = 0; at < flows.length; previous = flows[at++]) {
      const flow = flows[at]
      writer.write((flow - previous) * 16 + outcomes[flow])
      outcomesSeen[flow] |= 1 << outcomes[flow]
      outcomes[flow] = 0
    }
    if (flows.length > 0) this.hours.push({ hour, packed: writer.take() })
  }

  /** Puts the hour's outcomes in `outcomes`, and gives the flows that have one. */
  private gather(hour: number): Int32Array {
    const { outcomes, touched } = this
    let count = 0
    for (const { table, flowOf, start, end, firstStart } of this.parts.get(hour) ?? []) {
      const { sightings, starts } = table
      for (let sighting = start, row = firstStart; sighting < end; sighting++) {
        const flow = flowOf[sightings.flow[sighting]]
        let outcome = sightings.outcome[sighting]
        if (row < starts.sighting.length && starts.sighting[row] === sighting) {
          if (this.isOutweighed(flow, hour, coverOf(starts, row++))) outcome &= ~UNPROVEN
        }
        if (outcomes[flow] === 0 && outcome !== 0) touched[count++] = flow
        outcomes[flow] |= outcome
      }
    }
    return touched.subarray(0, count)
  }

  /** Where a fair share of the flows was seen, finding them again is faster than sorting. */
  private inOrder(flows: Int32Array): Int32Array {
    const { outcomes } = this
    if (64 * flows.length < outcomes.length) return flows.sort()
    for (let flow = 0, at = 0; at < flows.length; flow++) if (outcomes[flow]) flows[at++] = flow
    return flows
  }

  /** Whether failures account for all of these starts: their client ports, their first and their last. */
  private isOutweighed(flow: number, hour: number, starts: Cover): boolean {
    const failed = (offset: number): Cover | undefined => {
      const cover = this.failuresIn(hour + offset).get(flow)
      const shift = offset * HOUR_SECONDS
      return cover && { ports: cover.ports, from: cover.from + shift, to: cover.to + shift }
    }
    let cover = failed(0)
    if (hour === UNDATED) {
      if (!cover || countBits(cover.ports) > MOST_UNDATED_MARKS) return false
    } else {
      const [before, after] = [failed(-1), failed(1)]
      if (before && before.to >= Math.min(starts.from, starts.to)) cover = joined(before, cover)
      if (after && after.from <= Math.max(starts.from, starts.to)) cover = joined(after, cover)
    }
    if (!cover || (starts.ports & ~cover.ports) !== 0) return false
    return cover.from <= starts.from && cover.to >= starts.to
  }

  private failuresIn(hour: number): Map<number, Cover> {
    let covers = this.failures.get(hour)
    if (covers) return covers
    this.failures.set(hour, (covers = new Map<number, Cover>()))
    for (const { table, flowOf, end, firstFailure } of this.parts.get(hour) ?? []) {
      const { sightings, failures } = table
      for (let row = firstFailure; failures.sighting[row] < end; row++) {
        const flow = flowOf[sightings.flow[failures.sighting[row]]]
        covers.set(flow, joined(coverOf(failures, row), covers.get(flow)))
      }
    }
    return covers
  }

  private grow(length: number): void {
    this.undated = resized(this.undated, length)
    this.outcomesSeen = resized(this.outcomesSeen, length)
    this.outcomes = new Uint8Array(length)
    this.touched = new Int32Array(length)
  }
}

function coverOf({ ports, from, to }: Attempts, row: number): Cover {
  return { ports: ports[row], from: from[row], to: to[row] }
}

function joined(a: Cover, b: Cover = a): Cover {
  return { ports: a.ports | b.ports, from: Math.min(a.from, b.from), to: Math.max(a.to, b.to) }
}
