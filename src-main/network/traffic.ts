import { ANSWERED, HOUR, UNPROVEN, type Flows, type Spans } from '../capture/flow-table.ts'
import { VarintReader } from '../common/varints.ts'
import type { Address } from './ranges.ts'

/** The flows seen in one hour. Each is a varint: 16 times its step from the last, plus its outcome. */
export interface TrafficHour {
  /** Counted from 1970 UTC. */
  readonly hour: number
  readonly packed: Uint8Array
}

/**
 * One row for each distinct flow of the sources, before any scope. Its `outcome` is the union over
 * all time, once failures have outweighed their starts.
 */
export interface Traffic extends Flows {
  readonly count: number
  /** Each endpoint's address, or null for a name. */
  readonly addresses: readonly (Address | null)[]
  /** In order, without the empty ones. */
  readonly hours: readonly TrafficHour[]
  readonly spans: Spans
  /** The outcome of each flow's records that have no time, or 0. */
  readonly undated: Uint8Array
  /** For each flow, bit `outcome` is set for every outcome that it had at some time. */
  readonly outcomesSeen: Uint16Array
}

/** Whether an outcome makes a link under the default rules: it was answered, or nothing shows that it failed. */
export function isSuccess(outcome: number): boolean {
  return (outcome & (ANSWERED | UNPROVEN)) !== 0
}

/** Whether the flow ever succeeded, whatever the scope. */
export function succeeded(traffic: Traffic, flow: number): boolean {
  return isSuccess(traffic.outcome[flow])
}

/** Visits the flows of an hour in order, until `visit` gives true. */
export function findInHour(
  { packed }: TrafficHour,
  visit: (flow: number, outcome: number) => unknown,
): boolean {
  const reader = new VarintReader(packed)
  for (let flow = 0; reader.at < packed.length;) {
    const value = reader.read()
    if (visit((flow += value >>> 4), value & 15)) return true
  }
  return false
}

/** When in this hour the flow can first have been seen. An older flow is taken to come after the stroke. */
export function firstInHour({ first, last }: Traffic, flow: number, hour: number): number {
  return first[flow] >= hour * HOUR ? first[flow] : Math.min(hour * HOUR + 1, last[flow])
}

export function lastInHour({ last }: Traffic, flow: number, hour: number): number {
  return Math.min((hour + 1) * HOUR - 1, last[flow])
}
