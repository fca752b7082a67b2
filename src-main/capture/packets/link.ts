// The headers between a frame and its IP packet.
import { LOST } from '../flows/ledger.ts'
import { uint16 } from '../input/integers.ts'
import { ip } from './ip.ts'
import { notIp, type Layer, type Packet } from './packet.ts'

/** In an Ethernet frame, a type up to this is a length, and LLC follows. */
const LONGEST_LLC_FRAME = 1500
const SNAP = 0xaaaa
const LLC_IP = 0x0606
const BRIDGED_ETHERNET = 0x6558

export function byEtherType(type: number): Layer {
  switch (type) {
    case 0x0800:
    case 0x86dd:
      return ip
    case 0x8100:
    case 0x88a8:
    case 0x9100:
    case 0x9200:
      return vlanTag
    case 0x8847:
    case 0x8848:
      return mpls
    case 0x8864:
      return pppoe
    case 0x880b:
      return ppp
    case BRIDGED_ETHERNET:
      return ethernet
    case 0x88e7:
      return backboneTag
    case 0x8926:
      return virtualNetworkTag
    case 0x8909:
      return ciscoMetadata
    case 0x88e5:
      return macsec
    default:
      return type <= LONGEST_LLC_FRAME ? llc : notIp
  }
}

/** A header of `length` bytes that has an EtherType at `typeAt`. */
export function typedHeader(packet: Packet, length: number, typeAt = length - 2): Layer | null {
  if (packet.lacks(length)) return packet.cutShort()
  const type = uint16(packet.bytes, packet.at + typeAt)
  packet.at += length
  return byEtherType(type)
}

export function ethernet(packet: Packet): Layer | null {
  return typedHeader(packet, 14)
}

function vlanTag(packet: Packet): Layer | null {
  return typedHeader(packet, 4)
}

/** IEEE 802.1ah: the tag, then the customer's own frame. */
function backboneTag(packet: Packet): Layer | null {
  return packet.pass(4, ethernet)
}

function virtualNetworkTag(packet: Packet): Layer | null {
  return typedHeader(packet, 6)
}

function ciscoMetadata(packet: Packet): Layer | null {
  return typedHeader(packet, 8)
}

function macsec(packet: Packet): Layer | null {
  const control = packet.bytes[packet.at]
  if (control & 0x0c) return packet.lose(LOST.encrypted)
  return typedHeader(packet, control & 0x20 ? 16 : 8)
}

export function llc(packet: Packet): Layer | null {
  if (packet.lacks(8)) return notIp
  const { bytes, at } = packet
  const accessPoints = uint16(bytes, at)
  if (accessPoints === LLC_IP) return packet.pass(3, ip)
  // Only under organisation code 0 (or 0xf8, for bridges) is the protocol an EtherType.
  const standard = uint16(bytes, at + 3) === 0 && (bytes[at + 5] === 0 || bytes[at + 5] === 0xf8)
  return accessPoints === SNAP && standard ? typedHeader(packet, 8) : notIp
}

/** MPLS does not name its payload. Its first four bits tell IP from a pseudowire's control word. */
export function mpls(packet: Packet): Layer | null {
  if (packet.lacks(5)) return packet.cutShort()
  const bottomOfStack = packet.bytes[packet.at + 2] & 1
  packet.at += 4
  if (!bottomOfStack) return mpls
  const { bytes, at } = packet
  const version = bytes[at] >> 4
  if (version === 4 || version === 6) return ip
  // Without a control word, an Ethernet address may start with zero too.
  const bare =
    !packet.lacks(18) && isIpType(uint16(bytes, at + 12)) && !isIpType(uint16(bytes, at + 16))
  return version === 0 && !bare ? packet.pass(4, ethernet) : ethernet
}

function isIpType(type: number): boolean {
  return byEtherType(type) === ip
}

export function pppoe(packet: Packet): Layer | null {
  return packet.pass(6, ppp)
}

export function ppp(packet: Packet): Layer | null {
  if (packet.lacks(2)) return packet.cutShort()
  const { bytes, at } = packet
  if (uint16(bytes, at) === 0xff03) return packet.pass(2, ppp)
  // An odd first byte is a protocol compressed to one byte.
  const length = bytes[at] & 1 ? 1 : 2
  const protocol = length === 1 ? bytes[at] : uint16(bytes, at)
  if (protocol === 0x21 || protocol === 0x57) return packet.pass(length, ip)
  return protocol === 0x0281 || protocol === 0x0283 ? packet.pass(length, mpls) : notIp
}
