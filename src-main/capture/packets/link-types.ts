// The link types of the tcpdump.org registry that can carry IP.
import { LOST } from '../flows/ledger.ts'
import { alignedTo4, uint16, uint16Little } from '../input/integers.ts'
import { ip } from './ip.ts'
import { byEtherType, ethernet, llc, mpls, ppp, pppoe, typedHeader } from './link.ts'
import { notIp, type Layer, type Packet } from './packet.ts'
import { prismOrAvs, radiotap, wifi } from './wireless.ts'

/** IPv4, then IPv6 on Linux, Windows, NetBSD and OpenBSD, FreeBSD, and macOS. */
const IP_FAMILIES = [2, 10, 23, 24, 28, 30]
const NFLOG_PAYLOAD = 9

/** The family is in the byte order of whichever machine made the capture. Some give an EtherType. */
function loopback(packet: Packet): Layer | null {
  const { bytes, at } = packet
  if (byEtherType(uint16(bytes, at + 2)) === ip) return packet.pass(4, ip)
  const family = bytes[at] | bytes[at + 3]
  return packet.pass(4, IP_FAMILIES.includes(family) ? ip : notIp)
}

function ciscoHdlc(packet: Packet): Layer | null {
  return typedHeader(packet, 4)
}

/** Netfilter's log: attributes in the capturing machine's byte order, one of which is the packet. */
function nflog(packet: Packet): Layer | null {
  const { bytes } = packet
  const read = bytes[packet.at + 7] === 0 ? uint16Little : uint16
  for (packet.at += 4; !packet.lacks(4);) {
    if (read(bytes, packet.at + 2) === NFLOG_PAYLOAD) return packet.pass(4, ip)
    packet.at += Math.max(4, alignedTo4(read(bytes, packet.at)))
  }
  return notIp
}

/** Per-packet information, which names the link type that follows it. */
function ppi(packet: Packet): Layer | null {
  const { bytes, at } = packet
  return packet.pass(uint16Little(bytes, at + 2), byLinkType(uint16Little(bytes, at + 4)))
}

const LINK_TYPES: Record<number, Layer> = {
  0: loopback,
  1: ethernet,
  9: ppp,
  10: (packet) => packet.pass(13, llc), // FDDI
  12: ip,
  14: ip,
  50: (packet) => (packet.bytes[packet.at] === 0xff ? ppp : ciscoHdlc),
  51: pppoe,
  101: ip,
  104: ciscoHdlc,
  105: wifi,
  108: loopback,
  113: (packet) => typedHeader(packet, 16), // Linux cooked
  117: (packet) => packet.pass(alignedTo4(packet.bytes[packet.at]), ip), // pflog
  119: prismOrAvs,
  127: radiotap,
  163: prismOrAvs,
  192: ppi,
  204: (packet) => packet.pass(1, ppp), // PPP with a direction
  219: mpls,
  228: ip,
  229: ip,
  239: nflog,
  276: (packet) => typedHeader(packet, 20, 0), // Linux cooked, version 2
}

export function byLinkType(type: number): Layer {
  return LINK_TYPES[type] ?? unsupported(type)
}

function unsupported(type: number): Layer {
  const warning = `Link type ${type} is not supported. Export its conversations from Wireshark as CSV.`
  return (packet) => {
    packet.ledger.warn(warning)
    return packet.lose(LOST.linkType)
  }
}
