// A tunnel counts by its innermost transport header, never by its own ends.
import { LOST } from '../flows/ledger.ts'
import { uint16 } from '../input/integers.ts'
import { ip } from './ip.ts'
import { byEtherType, ethernet, mpls } from './link.ts'
import { notIp, type Layer, type Packet } from './packet.ts'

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
  // Keepalives and PPTP's bare acknowledgements carry nothing.
  return packet.pass(length, packet.at + length === packet.wireEnd ? notIp : byEtherType(type))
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
export function udpTunnel(packet: Packet, port: number): Layer | null {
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
      return null
  }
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
