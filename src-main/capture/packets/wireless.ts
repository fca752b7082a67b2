// IEEE 802.11, and the radio headers that captures put before it.
import { LOST } from '../flows/ledger.ts'
import { alignedTo4, uint16, uint16Little } from '../input/integers.ts'
import { llc } from './link.ts'
import { notIp, type Layer, type Packet } from './packet.ts'

const DATA_FRAME = 0x08
const NO_DATA = 0x40
const QOS = 0x80
const BOTH_DISTRIBUTION_BITS = 0x03
const PROTECTED = 0x40
const ORDERED = 0x80
const AGGREGATE = 0x80
const SUBFRAME_HEADER = 14
const SNAP = 0xaaaa
/** The lengths of the WEP and the TKIP or CCMP headers, which stay on frames that a card decrypted. */
const CIPHER_HEADERS = [4, 8]
/** A mesh control field holds up to two further addresses. */
const MESH_HEADERS = [6, 12, 18]

export function radiotap(packet: Packet): Layer | null {
  return packet.pass(uint16Little(packet.bytes, packet.at + 2), wifi)
}

/** Prism has a fixed header. AVS, which may be filed under the same link type, states its length. */
export function prismOrAvs(packet: Packet): Layer | null {
  const isAvs = uint16(packet.bytes, packet.at) === 0x8021
  return packet.pass(isAvs ? uint16(packet.bytes, packet.at + 6) : 144, wifi)
}

export function wifi(packet: Packet): Layer | null {
  return frame(packet, packet.bytes[packet.at], packet.bytes[packet.at + 1])
}

/** Cisco's access points swap the first two bytes. Only one order makes a data frame to or from a client. */
export function tunnelledWifi(packet: Packet): Layer | null {
  const [first, second] = [packet.bytes[packet.at], packet.bytes[packet.at + 1]]
  return (first & 0x0f) === DATA_FRAME ? frame(packet, first, second) : frame(packet, second, first)
}

function frame(packet: Packet, kind: number, flags: number): Layer | null {
  if (packet.lacks(2)) return packet.cutShort()
  const { bytes, at } = packet
  if ((kind & 0x0f) !== DATA_FRAME || kind & NO_DATA) return notIp

  let length = (flags & BOTH_DISTRIBUTION_BITS) === BOTH_DISTRIBUTION_BITS ? 30 : 24
  const aggregate = kind & QOS && bytes[at + length] & AGGREGATE
  if (kind & QOS) length += flags & ORDERED ? 6 : 2
  if (packet.lacks(length + 8)) return packet.cutShort()

  // The subframes of an aggregate join the same two stations, and the first stands for them.
  const subframe = aggregate ? SUBFRAME_HEADER : 0
  const extras = flags & PROTECTED ? CIPHER_HEADERS : MESH_HEADERS
  if (findSnap(packet, length + subframe, extras)) return llc
  // Some drivers pad the header.
  if (findSnap(packet, alignedTo4(length) + subframe, extras)) return llc
  return flags & PROTECTED ? packet.lose(LOST.encrypted) : notIp
}

/** Moves to the LLC header, if one stands at `offset` or behind a further header of one of the lengths. */
function findSnap(packet: Packet, offset: number, extras: readonly number[]): boolean {
  for (let index = -1; index < extras.length; index++) {
    const at = packet.at + offset + (index < 0 ? 0 : extras[index])
    if (at + 8 <= packet.end && uint16(packet.bytes, at) === SNAP && packet.bytes[at + 2] === 3) {
      packet.at = at
      return true
    }
  }
  return false
}
