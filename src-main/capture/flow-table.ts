/** Bits of a flow's outcome. A flow carries the union of its records' bits. */
export const ANSWERED = 1
/** The source sees both directions, and saw no reply. */
export const UNANSWERED = 2
export const DENIED = 4
/** Not denied, from a source that cannot tell whether a reply came. */
export const UNPROVEN = 8

export const TCP = 6
export const UDP = 17
export const SCTP = 132
/** For sources that name no protocol, such as edge lists. */
export const UNKNOWN_PROTOCOL = 0

export const HOUR = 3_600_000
/** In place of an hour, for records without a time. */
export const UNDATED = -1

/** A column a field. Every column has one entry a flow. */
export interface Flows {
  /** Distinct canonical addresses, or names as written. `client` and `server` index this. */
  readonly endpoints: string[]
  readonly client: Uint32Array
  readonly server: Uint32Array
  readonly protocol: Uint8Array
  /** The service port, or 0 where the source has none. */
  readonly port: Uint16Array
  /** Milliseconds since 1970 UTC, or NaN where the source has no time. */
  readonly first: Float64Array
  readonly last: Float64Array
  /** Packets or log records that were folded into the flow. */
  readonly records: Float64Array
  /** Both directions together, or 0 where the source has no count. */
  readonly bytes: Float64Array
  readonly outcome: Uint8Array
}

/** A flow in one hour, counted from 1970 UTC. In order of hour, then of flow. */
export interface Sightings {
  readonly flow: Uint32Array
  readonly hour: Int32Array
  readonly outcome: Uint8Array
}

/** A flow over a stretch of time that is not told hour by hour. */
export interface Spans {
  readonly flow: Uint32Array
  readonly first: Float64Array
  readonly last: Float64Array
  readonly outcome: Uint8Array
  /** 1 for a sum of records, which shows nothing between its ends. 0 for one long connection. */
  readonly summed: Uint8Array
}

/** Enough of some sightings' attempts to tell whether two records speak of the same ones. */
export interface Attempts {
  /** Ascending. */
  readonly sighting: Uint32Array
  /** The union of `portMark` over the client ports. */
  readonly ports: Int32Array
  /** Seconds from the start of the hour. */
  readonly from: Int16Array
  readonly to: Int16Array
}

/** One source's flows, and when they were seen. Failures outweigh nothing until sources are merged. */
export interface FlowTable extends Flows {
  /** The outcome of each flow's records that have neither a time nor a client port, or 0. */
  readonly undated: Uint8Array
  readonly sightings: Sightings
  readonly spans: Spans
  /** Sightings that are unproven only by an "allowed" or "started", which a failure may outweigh. */
  readonly starts: Attempts
  /** Sightings with a denial or a proven silence, and the time in which that outweighs a start. */
  readonly failures: Attempts
}

/** The columns of each part of a table, with their types. */
export const COLUMNS = {
  flows: {
    client: Uint32Array,
    server: Uint32Array,
    protocol: Uint8Array,
    port: Uint16Array,
    first: Float64Array,
    last: Float64Array,
    records: Float64Array,
    bytes: Float64Array,
    outcome: Uint8Array,
  },
  sightings: { flow: Uint32Array, hour: Int32Array, outcome: Uint8Array },
  spans: {
    flow: Uint32Array,
    first: Float64Array,
    last: Float64Array,
    outcome: Uint8Array,
    summed: Uint8Array,
  },
  attempts: { sighting: Uint32Array, ports: Int32Array, from: Int16Array, to: Int16Array },
}

type ColumnTypes = Record<string, { new (length: number): object; prototype: object }>
export type ColumnsOf<Types extends ColumnTypes> = {
  [Name in keyof Types]: Types[Name]['prototype']
}

export function emptyColumns<Types extends ColumnTypes>(
  types: Types,
  length: number,
): ColumnsOf<Types> {
  const columns = Object.entries(types).map(([name, Type]) => [name, new Type(length)])
  return Object.fromEntries(columns) as ColumnsOf<Types>
}

/** A table of `count` flows, all zero and never seen. */
export function emptyTable(count: number): FlowTable {
  return {
    endpoints: [],
    ...emptyColumns(COLUMNS.flows, count),
    undated: new Uint8Array(count),
    sightings: emptyColumns(COLUMNS.sightings, 0),
    spans: emptyColumns(COLUMNS.spans, 0),
    starts: emptyColumns(COLUMNS.attempts, 0),
    failures: emptyColumns(COLUMNS.attempts, 0),
  }
}
