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

/** One source's flows, a column a field. Every column has one entry a flow. */
export interface FlowTable {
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
