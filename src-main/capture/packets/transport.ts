import { SCTP, TCP, UDP } from '../flow-table.ts'
import { ACK, RST, SYN } from '../flows/flow-collector.ts'
import { uint16 } from '../input/integers.ts'
import type { Layer, Packet } from './packet.ts'
import { udpTunnel } from './tunnels.ts'

export const UDP_HEADER = 8

const SCTP_INIT = 1
const SCTP_INIT_ACK = 2
const SCTP_ABORT = 6

/** The addresses alone make a link, so a header that the snap length cut off only costs the ports. */
function keep(packet: Packet, protocol: number, tcpFlags: number): null {
  const { bytes, at, flows } = packet
  const { record } = flows
  const hasPorts = !packet.lacks(4)
  record.protocol = protocol
  record.sourcePort = hasPorts ? uint16(bytes, at) : 0
  record.destinationPort = hasPorts ? uint16(bytes, at + 2) : 0
  record.tcpFlags = tcpFlags
  if (packet.exports) flows.addPacket()
  else flows.addLoggedPacket(packet.outcome)
  return null
}

export function tcp(packet: Packet): null {
  return keep(packet, TCP, packet.lacks(14) ? ACK : packet.bytes[packet.at + 13])
}

/** The first chunk plays the part of TCP's flags. */
export function sctp(packet: Packet): null {
  const chunk = packet.lacks(13) ? 0 : packet.bytes[packet.at + 12]
  if (chunk === SCTP_INIT) return keep(packet, SCTP, SYN)
  if (chunk === SCTP_INIT_ACK) return keep(packet, SCTP, SYN | ACK)
  return keep(packet, SCTP, chunk === SCTP_ABORT ? RST : ACK)
}

export function udp(packet: Packet): Layer | null {
  if (packet.lacks(UDP_HEADER + 4)) return keep(packet, UDP, 0)
  const { bytes, at } = packet
  packet.at += UDP_HEADER
  const tunnel = udpTunnel(packet, uint16(bytes, at), uint16(bytes, at + 2))
  if (tunnel) return tunnel
  if (packet.exports?.datagram(packet, uint16(bytes, at + 4) - UDP_HEADER)) return null
  packet.at = at
  return keep(packet, UDP, 0)
}
