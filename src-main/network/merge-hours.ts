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
  table: Pick<FlowTable, 'sightings' | 'starts'>
  flowOf: Uint32Array
  start: number
  end: number
  /** Its first row in `starts`. */
  firstStart: number
}

export class HourMerger {
  private readonly waiting = new Map<number, Part[]>()
  /** By hour, and then by flow. */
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
    for (let start = 0, end = 0, firstStart = 0; start < hour.length; start = end) {
      while (end < hour.length && hour[end] === hour[start]) end++
      while (starts.sighting[firstStart] < start) firstStart++
      const parts = this.waiting.get(hour[start]) ?? []
      parts.push({ table: { sightings, starts }, flowOf, start, end, firstStart })
      this.waiting.set(hour[start], parts)
    }
    failures.sighting.forEach((sighting, row) => {
      const covers = this.failures.get(hour[sighting]) ?? new Map<number, Cover>()
      const flow = flowOf[sightings.flow[sighting]]
      covers.set(flow, joined(coverOf(failures, row), covers.get(flow)))
      this.failures.set(hour[sighting], covers)
    })
  }

  /** No source to come has anything before `hour`. An attempt may fail in the hour after its start. */
  settleBefore(hour: number): void {
    const ready = [...this.waiting.keys()].filter((it) => it !== UNDATED && it < hour - 1)
    for (const it of ready.sort((a, b) => a - b)) this.settle(it)
    for (const it of this.failures.keys())
      if (it !== UNDATED && it < hour - 2) this.failures.delete(it)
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
    const anyFailure = [-1, 0, 1].some((offset) => this.failures.has(hour + offset))
    let count = 0
    for (const { table, flowOf, start, end, firstStart } of this.waiting.get(hour) ?? []) {
      const { sightings, starts } = table
      for (let sighting = start, row = firstStart; sighting < end; sighting++) {
        const flow = flowOf[sightings.flow[sighting]]
        let outcome = sightings.outcome[sighting]
        if (anyFailure && row < starts.sighting.length && starts.sighting[row] === sighting) {
          if (this.isOutweighed(flow, hour, coverOf(starts, row++))) outcome &= ~UNPROVEN
        }
        if (outcomes[flow] === 0 && outcome !== 0) touched[count++] = flow
        outcomes[flow] |= outcome
      }
    }
    this.waiting.delete(hour)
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
      const cover = this.failures.get(hour + offset)?.get(flow)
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
