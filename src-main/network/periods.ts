// The traffic in scope, cut into hours, days or weeks. Days are UTC's, and weeks start on Monday.
import { HOUR } from '../capture/flow-table.ts'
import { once } from '../common/once.ts'
import { buildGraph, linksOf } from '../engine/graph.ts'
import type { Scope } from '../project/documents/scope.ts'
import type { ScopedNetwork } from './scoped-network.ts'
import { IN_SCOPE } from './sighting-rules.ts'
import type { TrafficHour } from './traffic.ts'

export type PeriodUnit = NonNullable<Scope['period']>

const UNIT_HOURS: Record<PeriodUnit, number> = { hour: 1, day: 24, week: 168 }
/** 1970 began on a Thursday. */
const HOURS_SINCE_MONDAY = 72
const FEWEST_DAYS = 3
/** Four whole weeks, wherever in a week the traffic starts. */
const FEWEST_WEEKS = 6
/** The share of flows that may have unknown periods between their ends, in a unit that is not asked for. */
const MOST_BLURRED = 0.05

export interface Period {
  /** Its first and last millisecond, which serve as a scope's window. */
  readonly from: number
  readonly to: number
  /** It is the first or the last, and was watched for under half as many hours as is usual. */
  readonly partial: boolean
  /** The rows of the traffic that were in scope in it, ascending. Worked out at each call, as are the next two. */
  flows(): Int32Array
  /** Distinct, two of the network's host numbers each, lower first, in ascending order. */
  links(): Int32Array
  /** Those with a link in it, ascending. */
  hosts(): Int32Array
}

export interface Periods {
  readonly unit: PeriodUnit
  /** In order, without the empty ones. */
  readonly periods: readonly Period[]
  /** Links seen without a time. They may be from the future of any period, so they are in none. */
  undatedLinks(): Int32Array
  /**
   * Flows in scope that are known only by a first and a last moment, as those of format 1 are, with
   * periods between. They are in the periods of those two: to fill the gap would be to use the future.
   */
  readonly blurred: number
}

/** The hours and the spans that have something in scope. */
interface Timeline {
  hours: TrafficHour[]
  spans: number[]
}

function periodOf(hour: number, unit: PeriodUnit): number {
  return Math.floor((hour + HOURS_SINCE_MONDAY) / UNIT_HOURS[unit])
}

function startOf(period: number, unit: PeriodUnit): number {
  return (period * UNIT_HOURS[unit] - HOURS_SINCE_MONDAY) * HOUR
}

function periodAt(time: number, unit: PeriodUnit): number {
  return periodOf(Math.floor(time / HOUR), unit)
}

/** Unless a unit is asked for, the longest of which the traffic has enough. */
export function cutIntoPeriods(scoped: ScopedNetwork, asked: PeriodUnit | null): Periods {
  const timeline = timelineOf(scoped)
  const watched = watchedHours(scoped, timeline)
  const unit = asked ?? chooseUnit(scoped, timeline, watched)
  const { spans } = scoped.traffic
  const hoursBy = Map.groupBy(timeline.hours, ({ hour }) => periodOf(hour, unit))
  const watchedBy = Map.groupBy(watched, (hour) => periodOf(hour, unit))
  const endsBy = new Map<number, number[]>([...watchedBy.keys()].map((period) => [period, []]))
  const connections = timeline.spans.filter((span) => !spans.summed[span])
  for (const span of timeline.spans) {
    if (!spans.summed[span]) continue
    endsBy.get(periodAt(spans.first[span], unit))?.push(span)
    endsBy.get(periodAt(spans.last[span], unit))?.push(span)
  }

  const lengths = [...watchedBy.values()].map((hours) => hours.length)
  const usual = lengths.toSorted((a, b) => a - b)[lengths.length >> 1]
  const periods = [...watchedBy.keys()].map((period, at): Period => {
    const [from, to] = [startOf(period, unit), startOf(period + 1, unit) - 1]
    const flows = (): Int32Array => {
      const lasting = connections.filter(
        (span) => spans.first[span] <= to && spans.last[span] >= from,
      )
      const hours = hoursBy.get(period) ?? []
      return flowsOf(
        scoped,
        { hours, spans: [...(endsBy.get(period) ?? []), ...lasting] },
        from,
        to,
      )
    }
    const links = (): Int32Array => linksOfFlows(scoped, flows())
    const partial = (at === 0 || at === lengths.length - 1) && 2 * lengths[at] < usual
    return { from, to, partial, flows, links, hosts: () => distinct(links().sort()) }
  })
  const undatedLinks = once(() => {
    const { sightings } = scoped.judgement
    const isUndated = (flow: number): boolean =>
      scoped.inScope(flow) && sightings.ofUndated(flow) === IN_SCOPE
    return linksOfFlows(scoped, rowsWhere(scoped.traffic.count, isUndated))
  })
  return { unit, periods, undatedLinks, blurred: countBlurred(scoped, timeline, unit) }
}

function timelineOf(scoped: ScopedNetwork): Timeline {
  const { hours, spans } = scoped.traffic
  const { sightings } = scoped.judgement
  const spanInScope = (span: number): boolean =>
    scoped.inScope(spans.flow[span]) && sightings.ofSpan(span) === IN_SCOPE
  return {
    hours: hours.filter((hour) =>
      sightings.judgeHour(hour, (flow, verdict) => verdict === IN_SCOPE && scoped.inScope(flow)),
    ),
    spans: [...rowsWhere(spans.flow.length, spanInScope)],
  }
}

/** The hours that certainly have traffic. A long connection that began before the rest adds none. */
function watchedHours({ traffic, judgement }: ScopedNetwork, timeline: Timeline): number[] {
  const { first, last, summed } = traffic.spans
  const hours = new Set(timeline.hours.map(({ hour }) => hour))
  const add = (time: number): void => {
    if (judgement.sightings.ofTimes(time, time) === IN_SCOPE) hours.add(Math.floor(time / HOUR))
  }
  for (const span of timeline.spans) {
    if (summed[span]) add(first[span])
    if (summed[span] || timeline.hours.length === 0) add(last[span])
  }
  return [...hours].sort((a, b) => a - b)
}

function chooseUnit(scoped: ScopedNetwork, timeline: Timeline, watched: number[]): PeriodUnit {
  const count = (unit: PeriodUnit): number =>
    new Set(watched.map((hour) => periodOf(hour, unit))).size
  const fits = (unit: PeriodUnit): boolean =>
    countBlurred(scoped, timeline, unit) <= MOST_BLURRED * scoped.flowsInScope
  const [days, weeks] = [count('day'), count('week')]
  if (weeks >= FEWEST_WEEKS || (weeks >= FEWEST_DAYS && weeks === days)) return 'week'
  const fewDays = days < FEWEST_DAYS && (days < watched.length || watched[1] - watched[0] < 12)
  if ((fewDays || watched.length < 2) && fits('hour')) return 'hour'
  return fits('day') ? 'day' : 'week'
}

function countBlurred({ traffic }: ScopedNetwork, timeline: Timeline, unit: PeriodUnit): number {
  const { flow, first, last, summed } = traffic.spans
  const blurred = new Uint8Array(traffic.count)
  for (const span of timeline.spans) {
    if (summed[span] && periodAt(last[span], unit) > periodAt(first[span], unit) + 1)
      blurred[flow[span]] = 1
  }
  return blurred.reduce((sum, mark) => sum + mark, 0)
}

function flowsOf(
  scoped: ScopedNetwork,
  { hours, spans }: Timeline,
  from: number,
  to: number,
): Int32Array {
  const { traffic, judgement } = scoped
  const seen = new Uint8Array(traffic.count)
  for (const hour of hours) {
    judgement.sightings.judgeHour(hour, (flow, verdict) => {
      if (verdict === IN_SCOPE) seen[flow] = 1
    })
  }
  for (const span of spans) {
    const [first, last] = [traffic.spans.first[span], traffic.spans.last[span]]
    const verdict = judgement.sightings.ofTimes(Math.max(from, first), Math.min(to, last))
    if (verdict === IN_SCOPE) seen[traffic.spans.flow[span]] = 1
  }
  return rowsWhere(traffic.count, (flow) => seen[flow] === 1 && scoped.inScope(flow))
}

function rowsWhere(count: number, applies: (row: number) => boolean): Int32Array {
  const rows = new Int32Array(count)
  let filled = 0
  for (let row = 0; row < count; row++) if (applies(row)) rows[filled++] = row
  return rows.slice(0, filled)
}

function linksOfFlows({ traffic, hostOf, network }: ScopedNetwork, flows: Int32Array): Int32Array {
  const ends = new Int32Array(2 * flows.length)
  flows.forEach((flow, at) => {
    ends[2 * at] = hostOf[traffic.client[flow]]
    ends[2 * at + 1] = hostOf[traffic.server[flow]]
  })
  return linksOf(buildGraph(network.hosts.length, ends))
}

function distinct(sorted: Int32Array): Int32Array {
  return sorted.filter((value, at) => at === 0 || value !== sorted[at - 1])
}
