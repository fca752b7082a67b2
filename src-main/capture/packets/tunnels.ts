// A tunnel counts by its innermost transport header, never by its own ends.
import { LOST, SKIPPED } from '../flows/ledger.ts'
import { uint16 } from '../input/integers.ts'
import { ip } from './ip.ts'
import { byEtherType, ethernet, mpls } from './link.ts'
import { notIp, type Layer, type Packet } from './packet.ts'
import { tunnelledWifi, wifi } from './wireless.ts'

const GRE_CHECKSUM = 0x8000
const GRE_ROUTING = 0x4000
const GRE_KEY = 0x2000
const GRE_SEQUENCE = 0x1000
const GRE_ACKNOWLEDGEMENT = 0x0080
const ERSPAN_1_OR_2 = 0x88be
const ERSPAN_3 = 0x22eb
const WCCP = 0x883e

const VXLAN_HAS_NETWORK = 0x08
const VXLAN_NAMES_PAYLOAD = 0x04
const GTP_USER_DATA = 0xff
const TZSP_ETHERNET = 1

const CAPWAP_DATA = 5247
const CAPWAP_NATIVE = 0x01
const CAPWAP_FRAGMENT = 0x80
const CAPWAP_KEEP_ALIVE = 0x08
/** The first byte of every DTLS version. */
const DTLS = 0xfe

/** RFC 2784 and 2890, and PPTP's version in RFC 2637. */
export function gre(packet: Packet): Layer | null {
  if (packet.lacks(4)) return packet.cutShort()
  const flags = uint16(packet.bytes, packet.at)
  const type = uint16(packet.bytes, packet.at + 2)
  if (flags & GRE_ROUTING) return packet.lose(LOST.malformed)
  let length = 4
  if (flags & GRE_CHECKSUM) length += 4
  if (flags & GRE_KEY) length += 4
  if (flags & GRE_SEQUENCE) length += 4
  if (flags & GRE_ACKNOWLEDGEMENT) length += 4

  // ERSPAN I has no header of its own, and is told from II by having no sequence number.
  if (type === ERSPAN_1_OR_2) return packet.pass(length + (flags & GRE_SEQUENCE ? 8 : 0), ethernet)
  if (type === ERSPAN_3) return packet.pass(length, erspan3)
  if (type === WCCP) return packet.pass(length, wccp)
  if (isAruba(type)) return packet.pass(length, wifi)
  // Keepalives and PPTP's bare acknowledgements carry nothing.
  return packet.pass(length, packet.at + length === packet.wireEnd ? notIp : byEtherType(type))
}

/** An access point has a tunnel for each radio and network, numbered from 0x8200 in steps of 16. */
function isAruba(type: number): boolean {
  return type >= 0x8200 && type <= 0x8370 && (type & 0x0f) === 0
}

function erspan3(packet: Packet): Layer | null {
  const last = uint16(packet.bytes, packet.at + 10)
  const carriesIp = ((last >> 10) & 0x1f) === 2
  return packet.pass(last & 1 ? 20 : 12, carriesIp ? ip : ethernet)
}

/** Version 2 puts a redirect header before the packet. */
function wccp(packet: Packet): Layer | null {
  return packet.pass(packet.bytes[packet.at] >> 4 === 4 ? 0 : 4, ip)
}

export function etherIp(packet: Packet): Layer | null {
  return packet.pass(2, ethernet)
}

/** The tunnel that starts at `packet.at`, if both the port and the first bytes say so. */
export function udpTunnel(packet: Packet, sourcePort: number, port: number): Layer | null {
  const { bytes, at } = packet
  switch (port) {
    case 4789:
    case 4790:
    case 8472:
      return bytes[at] & VXLAN_HAS_NETWORK && isLongEnough(packet) ? vxlan : null
    case 6081:
      return bytes[at] >> 6 === 0 && isLongEnough(packet) ? geneve : null
    case 2152:
      return bytes[at] >> 4 === 3 && bytes[at + 1] === GTP_USER_DATA ? gtp : null
    case 4754:
      return (uint16(bytes, at) & 0x4fff) === 0 && isLongEnough(packet) ? gre : null
    case 6635:
      return isLongEnough(packet) ? mpls : null
    case 37_008:
      return bytes[at] === 1 && uint16(bytes, at + 2) === TZSP_ETHERNET ? tzsp : null
    default:
      // A controller answers from its own port.
      return port === CAPWAP_DATA || sourcePort === CAPWAP_DATA ? capwapKind(packet) : null
  }
}

/** RFC 5415. A keep-alive is between the access point and the controller themselves. */
function capwapKind(packet: Packet): Layer | null {
  const { bytes, at } = packet
  if (packet.lacks(8)) return null
  if (bytes[at] === 1) return bytes[at + 5] === DTLS ? encrypted : null
  const isHeader = bytes[at] === 0 && bytes[at + 1] >> 3 >= 2 && ((bytes[at + 2] >> 1) & 0x1f) <= 3
  return isHeader && !(bytes[at + 3] & CAPWAP_KEEP_ALIVE) ? capwap : null
}

function capwap(packet: Packet): Layer | null {
  const { bytes, at } = packet
  if (bytes[at + 3] & CAPWAP_FRAGMENT && uint16(bytes, at + 6) >> 3 > 0) {
    packet.ledger.skip(SKIPPED.laterFragment)
    return null
  }
  return packet.pass(
    4 * (bytes[at + 1] >> 3),
    bytes[at + 2] & CAPWAP_NATIVE ? tunnelledWifi : ethernet,
  )
}

function encrypted(packet: Packet): null {
  return packet.lose(LOST.encrypted)
}

function isLongEnough(packet: Packet): boolean {
  return packet.wireEnd - packet.at >= 28
}

/** RFC 7348, and the generic protocol extension. */
function vxlan(packet: Packet): Layer | null {
  const { bytes, at } = packet
  const payload = bytes[at] & VXLAN_NAMES_PAYLOAD ? bytes[at + 3] : 0
  return packet.pass(8, payload === 1 || payload === 2 ? ip : ethernet)
}

/** RFC 8926. */
function geneve(packet: Packet): Layer | null {
  const { bytes, at } = packet
  return packet.pass(8 + 4 * (bytes[at] & 0x3f), byEtherType(uint16(bytes, at + 2)))
}

/** GTP-U, 3GPP TS 29.281. The last byte of each header says whether an extension follows. */
function gtp(packet: Packet): Layer | null {
  const flags = packet.bytes[packet.at]
  const extended = flags & 0x04 && packet.bytes[packet.at + 11] !== 0
  return packet.pass(flags & 0x07 ? 12 : 8, extended ? gtpExtension : ip)
}

function gtpExtension(packet: Packet): Layer | null {
  if (packet.lacks(4)) return packet.cutShort()
  const length = 4 * packet.bytes[packet.at]
  return packet.pass(length, packet.bytes[packet.at + length - 1] === 0 ? ip : gtpExtension)
}

/** The mirror of MikroTik routers. Tag 0 is padding, tag 1 ends the list, and the rest have a length. */
function tzsp(packet: Packet): Layer | null {
  const { bytes } = packet
  for (packet.at += 4; !packet.lacks(2);) {
    const tag = bytes[packet.at]
    if (tag === 1) return packet.pass(1, ethernet)
    packet.at += tag === 0 ? 1 : 2 + bytes[packet.at + 1]
  }
  return packet.cutShort()
}
