// What a NetFlow or IPFIX record holds, by the element numbers of IANA's IPFIX registry.

/** The fields that are read. Every other one is only stepped over. */
export const FIELD = {
  unused: 0,
  source4: 1,
  destination4: 2,
  source6: 3,
  destination6: 4,
  protocol: 5,
  sourcePort: 6,
  destinationPort: 7,
  tcpFlags: 8,
  bytes: 9,
  replyBytes: 10,
  firstUptime: 11,
  lastUptime: 12,
  firstSeconds: 13,
  lastSeconds: 14,
  firstMilliseconds: 15,
  lastMilliseconds: 16,
  firstNtp: 17,
  lastNtp: 18,
  firstDelta: 19,
  lastDelta: 20,
  bootMilliseconds: 21,
  eventMilliseconds: 22,
  firewallEvent: 23,
  forwardingStatus: 24,
  samplingInterval: 25,
  translated: 26,
  frame: 27,
  ipPacket: 28,
  initiatorBytes: 29,
  replyPackets: 30,
  extendedEvent: 31,
  initiator: 32,
} as const
export type Field = (typeof FIELD)[keyof typeof FIELD]
export const FIELD_COUNT = Object.keys(FIELD).length

const ELEMENTS: Record<number, Field> = {
  1: FIELD.bytes,
  4: FIELD.protocol,
  6: FIELD.tcpFlags,
  7: FIELD.sourcePort,
  8: FIELD.source4,
  11: FIELD.destinationPort,
  12: FIELD.destination4,
  21: FIELD.lastUptime,
  22: FIELD.firstUptime,
  27: FIELD.source6,
  28: FIELD.destination6,
  34: FIELD.samplingInterval,
  50: FIELD.samplingInterval,
  85: FIELD.bytes,
  89: FIELD.forwardingStatus,
  150: FIELD.firstSeconds,
  151: FIELD.lastSeconds,
  152: FIELD.firstMilliseconds,
  153: FIELD.lastMilliseconds,
  154: FIELD.firstNtp,
  155: FIELD.lastNtp,
  156: FIELD.firstNtp,
  157: FIELD.lastNtp,
  158: FIELD.firstDelta,
  159: FIELD.lastDelta,
  160: FIELD.bootMilliseconds,
  180: FIELD.sourcePort,
  181: FIELD.destinationPort,
  182: FIELD.sourcePort,
  183: FIELD.destinationPort,
  225: FIELD.translated,
  226: FIELD.translated,
  231: FIELD.initiatorBytes,
  232: FIELD.replyBytes,
  233: FIELD.firewallEvent,
  239: FIELD.initiator,
  299: FIELD.replyPackets,
  305: FIELD.samplingInterval,
  306: FIELD.samplingInterval,
  313: FIELD.ipPacket,
  315: FIELD.frame,
  323: FIELD.eventMilliseconds,
  33_002: FIELD.extendedEvent,
  // Cisco ASA before version 9.
  40_005: FIELD.firewallEvent,
}

/** RFC 5103: under this enterprise number, an element describes the reverse direction. */
const REVERSE_ENTERPRISE = 29_305
export const VARIABLE_LENGTH = 0xffff

export function fieldOf(element: number, enterprise: number): Field {
  const field = ELEMENTS[element] ?? FIELD.unused
  if (enterprise === 0) return field
  return enterprise === REVERSE_ENTERPRISE && field === FIELD.bytes
    ? FIELD.replyBytes
    : FIELD.unused
}

export interface Template {
  /** An options template describes the exporter, not traffic. */
  readonly options: boolean
  readonly fields: Uint8Array
  readonly lengths: Uint16Array
  /** Anything shorter at the end of a set is padding. */
  readonly shortestRecord: number
}

export function templateOf(
  layout: readonly (readonly [Field, number])[],
  options = false,
): Template {
  // Empty fields are dropped, so that the work for a record is bounded by its bytes.
  const filled = layout.filter(([, length]) => length > 0)
  const lengths = Uint16Array.from(filled, ([, length]) => length)
  return {
    options,
    fields: Uint8Array.from(filled, ([field]) => field),
    lengths,
    shortestRecord: lengths.reduce(
      (sum, length) => sum + (length === VARIABLE_LENGTH ? 1 : length),
      0,
    ),
  }
}

/** NetFlow v5 has one fixed record. */
export const NETFLOW_5 = templateOf([
  [FIELD.source4, 4],
  [FIELD.destination4, 4],
  [FIELD.unused, 12],
  [FIELD.bytes, 4],
  [FIELD.firstUptime, 4],
  [FIELD.lastUptime, 4],
  [FIELD.sourcePort, 2],
  [FIELD.destinationPort, 2],
  [FIELD.unused, 1],
  [FIELD.tcpFlags, 1],
  [FIELD.protocol, 1],
  [FIELD.unused, 9],
])
