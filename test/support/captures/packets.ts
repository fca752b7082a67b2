// Builds packets from the inside out: ethernet(ip('10.0.0.1', '10.0.0.2', tcp(50000, 443))).
import ipaddr from 'ipaddr.js'

export const FLAGS = { syn: 0x02, synAck: 0x12, ack: 0x10, reset: 0x14 }

/** Big-endian, in `length` bytes. */
export function uint(length: number, value: number) {
  return Buffer.from(
    BigInt(value)
      .toString(16)
      .padStart(2 * length, '0'),
    'hex',
  )
}

export const u8 = (...values: number[]) => Buffer.from(values)
export const u16 = (...values: number[]) => join(...values.map((value) => uint(2, value)))
export const u32 = (...values: number[]) => join(...values.map((value) => uint(4, value)))
export const zeros = (length: number) => Buffer.alloc(length)
export const join = (...parts: Uint8Array[]) => Buffer.concat(parts)
export const padded = (bytes: Buffer) => join(bytes, zeros(-bytes.length & 3))
export const address = (text: string) => Buffer.from(ipaddr.parse(text).toByteArray())

/** What IP carries, with its protocol number. */
export interface Payload {
  protocol: number
  bytes: Buffer
}

export function tcp(from: number, to: number, flags = FLAGS.ack, data: Buffer = zeros(0)): Payload {
  return { protocol: 6, bytes: join(u16(from, to), zeros(8), u8(0x50, flags), zeros(6), data) }
}

export function udp(from: number, to: number, data: Buffer = Buffer.from('hello')): Payload {
  return { protocol: 17, bytes: join(u16(from, to, 8 + data.length, 0), data) }
}

export function sctp(from: number, to: number, chunk = 0): Payload {
  return { protocol: 132, bytes: join(u16(from, to), zeros(8), u8(chunk, 0), u16(4)) }
}

export function gre(type: number, inner: Buffer, flags = 0): Payload {
  const options = [0x8000, 0x2000, 0x1000].filter((flag) => flags & flag).length
  return { protocol: 47, bytes: join(u16(flags, type), zeros(4 * options), inner) }
}

export const vxlan = (frame: Buffer, port = 4789) =>
  udp(50_000, port, join(u32(0x08000000, 0x100), frame))

/** IPv4 or IPv6, by the addresses. `offset` is in bytes. */
export function ip(
  from: string,
  to: string,
  { protocol, bytes }: Payload,
  fragment?: { id: number; offset: number; more: boolean },
) {
  const ends = join(address(from), address(to))
  if (ends.length === 8) {
    const place = fragment ? (fragment.more ? 0x2000 : 0) | (fragment.offset / 8) : 0
    return join(
      u8(0x45, 0),
      u16(20 + bytes.length, fragment?.id ?? 0, place),
      u8(64, protocol),
      zeros(2),
      ends,
      bytes,
    )
  }
  const body = fragment
    ? join(u8(protocol, 0), u16(fragment.offset | Number(fragment.more)), u32(fragment.id), bytes)
    : bytes
  return join(u32(0x60000000), u16(body.length), u8(fragment ? 44 : protocol, 64), ends, body)
}

/** The packets of one datagram, cut every `size` bytes. */
export function fragments(from: string, to: string, { protocol, bytes }: Payload, size: number) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) => {
    const offset = index * size
    const piece = { protocol, bytes: bytes.subarray(offset, offset + size) }
    return ip(from, to, piece, { id: 7, offset, more: offset + size < bytes.length })
  })
}

export const etherTypeOf = (packet: Buffer) => (packet[0] >> 4 === 6 ? 0x86dd : 0x0800)

export function ethernet(packet: Buffer, type = etherTypeOf(packet)) {
  return join(u8(2, 0, 0, 0, 0, 1, 2, 0, 0, 0, 0, 2), u16(type), packet)
}

/** The three frames that open a TCP connection. */
export function handshake(client: string, server: string, port = 443, clientPort = 50_000) {
  return [
    ethernet(ip(client, server, tcp(clientPort, port, FLAGS.syn))),
    ethernet(ip(server, client, tcp(port, clientPort, FLAGS.synAck))),
    ethernet(ip(client, server, tcp(clientPort, port, FLAGS.ack))),
  ]
}
