// IPv4 and IPv6. Each header overwrites the addresses in the record, so the innermost ones count.
import { SCTP, TCP, UDP } from '../flow-table.ts'
import { LOST, SKIPPED } from '../flows/ledger.ts'
import { int32, uint16 } from '../input/integers.ts'
import { mpls } from './link.ts'
import type { Layer, Packet } from './packet.ts'
import { sctp, tcp, udp } from './transport.ts'
import { etherIp, gre } from './tunnels.ts'

const IPV4_HEADER = 20
const IPV6_HEADER = 40

function byProtocol(protocol: number): Layer {
  switch (protocol) {
    case TCP:
      return tcp
    case UDP:
      return udp
    case SCTP:
      return sctp
    case 4:
    case 41:
      return ip
    case 47:
      return gre
    case 97:
      return etherIp
    case 137:
      return mpls
    case 51:
      return authenticationHeader
    case 44:
      return fragmentHeader
    case 0: // Hop-by-hop options
    case 43: // Routing
    case 60: // Destination options
    case 140: // Shim6
      return extensionHeader
    default:
      // ICMP ends here, so a header that it quotes is never taken for a conversation.
      return notTransport
  }
}

function notTransport(packet: Packet): null {
  packet.ledger.skip(SKIPPED.notTransport)
  return null
}

export function ip(packet: Packet): Layer | null {
  if (packet.lacks(IPV4_HEADER)) return packet.cutShort()
  const version = packet.bytes[packet.at] >> 4
  if (version === 4) return ipv4(packet)
  return version === 6 ? ipv6(packet) : packet.lose(LOST.malformed)
}

/** Drops the link's padding. A length of 0 is left by segmentation offload, and by jumbograms. */
function limitTo(packet: Packet, length: number): void {
  if (length > 0) {
    packet.end = Math.min(packet.end, packet.at + length)
    packet.wireEnd = Math.min(packet.wireEnd, packet.at + length)
  }
  packet.flows.record.bytes = length || packet.wireEnd - packet.at
}

function ipv4(packet: Packet): Layer | null {
  const { bytes, at } = packet
  const { record, endpoints } = packet.flows
  const headerLength = 4 * (bytes[at] & 0x0f)
  if (headerLength < IPV4_HEADER) return packet.lose(LOST.malformed)
  limitTo(packet, uint16(bytes, at + 2))
  record.source = endpoints.ipv4(bytes, at + 12)
  record.destination = endpoints.ipv4(bytes, at + 16)

  const fragment = uint16(bytes, at + 6)
  packet.fragmentId = uint16(bytes, at + 4)
  packet.fragmentOffset = 8 * (fragment & 0x1fff)
  packet.moreFragments = (fragment & 0x2000) !== 0
  return packet.pass(
    headerLength,
    packet.fragmentOffset ? laterFragment : byProtocol(bytes[at + 9]),
  )
}

function ipv6(packet: Packet): Layer | null {
  if (packet.lacks(IPV6_HEADER)) return packet.cutShort()
  const { bytes, at } = packet
  const { record, endpoints } = packet.flows
  const payloadLength = uint16(bytes, at + 4)
  limitTo(packet, payloadLength && IPV6_HEADER + payloadLength)
  record.source = endpoints.ipv6(bytes, at + 8)
  record.destination = endpoints.ipv6(bytes, at + 24)
  packet.moreFragments = false
  return packet.pass(IPV6_HEADER, byProtocol(bytes[at + 6]))
}

function extensionHeader(packet: Packet): Layer | null {
  if (packet.lacks(8)) return packet.cutShort()
  const { bytes, at } = packet
  return packet.pass(8 * (bytes[at + 1] + 1), byProtocol(bytes[at]))
}

function authenticationHeader(packet: Packet): Layer | null {
  if (packet.lacks(8)) return packet.cutShort()
  const { bytes, at } = packet
  return packet.pass(4 * (bytes[at + 1] + 2), byProtocol(bytes[at]))
}

function fragmentHeader(packet: Packet): Layer | null {
  if (packet.lacks(8)) return packet.cutShort()
  const { bytes, at } = packet
  const fragment = uint16(bytes, at + 2)
  packet.fragmentId = int32(bytes, at + 4)
  packet.fragmentOffset = fragment & 0xfff8
  packet.moreFragments = (fragment & 1) !== 0
  return packet.pass(8, packet.fragmentOffset ? laterFragment : byProtocol(bytes[at]))
}

/** The first fragment has every header, and makes the link. Only a flow export needs the others. */
function laterFragment(packet: Packet): null {
  if (!packet.exports?.laterFragment(packet)) packet.ledger.skip(SKIPPED.laterFragment)
  return null
}
