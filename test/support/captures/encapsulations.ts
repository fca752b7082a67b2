// Every link type and tunnel that is read, as a way to wrap an IP packet.
import {
  ethernet,
  etherTypeOf,
  gre,
  ip,
  join,
  u16,
  u32,
  u8,
  udp,
  vxlan,
  zeros,
  type Payload,
} from './packets.ts'

const isIpv6 = (packet: Buffer) => etherTypeOf(packet) === 0x86dd
const typed = (packet: Buffer) => join(u16(etherTypeOf(packet)), packet)
const ppp = (packet: Buffer) => join(u16(isIpv6(packet) ? 0x57 : 0x21), packet)
const snap = (packet: Buffer) => join(u8(0xaa, 0xaa, 3, 0, 0, 0), typed(packet))
const radiotap = (...parts: Buffer[]) => join(u8(0, 0, 12, 0), zeros(8), ...parts)
const labels = u32(0x00010040, 0x00020140)
const outer = (payload: Payload) => ip('192.0.2.1', '192.0.2.2', payload)

type Wrap = (packet: Buffer) => Buffer

const link = (name: string, linkType: number, wrap: Wrap) => ({
  name,
  linkType,
  wrap: (packet: Buffer) => wrap(packet),
})
const tunnel = (name: string, wrap: (packet: Buffer) => Payload) =>
  link(name, 1, (packet) => ethernet(outer(wrap(packet))))

export const ENCAPSULATIONS = [
  link('Ethernet', 1, ethernet),
  link('two VLAN tags', 1, (packet) => ethernet(join(u16(10, 0x8100, 20), typed(packet)), 0x88a8)),
  link('LLC and SNAP', 1, (packet) => ethernet(snap(packet), packet.length + 8)),
  link('PPPoE in a VLAN', 1, (packet) =>
    ethernet(join(u16(10, 0x8864, 0x1100, 1, packet.length + 2), ppp(packet)), 0x8100),
  ),
  link('two MPLS labels', 1, (packet) => ethernet(join(labels, packet), 0x8847)),
  link('an MPLS pseudowire', 1, (packet) =>
    ethernet(join(labels, zeros(4), ethernet(packet)), 0x8847),
  ),
  link('macOS loopback', 0, (packet) => join(u8(isIpv6(packet) ? 30 : 2), zeros(3), packet)),
  link('OpenBSD loopback', 108, (packet) => join(u32(isIpv6(packet) ? 24 : 2), packet)),
  link('raw IP', 101, (packet) => packet),
  link('PPP', 9, (packet) => join(u16(0xff03), ppp(packet))),
  link('Cisco HDLC', 104, (packet) => join(u16(0x0f00), typed(packet))),
  link('Linux cooked', 113, (packet) => join(u16(0, 1, 6), zeros(8), typed(packet))),
  link('Linux cooked v2', 276, (packet) =>
    join(u16(etherTypeOf(packet), 0), u32(1), u16(1, 6), zeros(8), packet),
  ),
  link('NFLOG', 239, (packet) =>
    join(
      u8(isIpv6(packet) ? 10 : 2, 0, 0, 0, 5, 0, 10, 0),
      zeros(4),
      u8(packet.length + 4, 0, 9, 0),
      packet,
    ),
  ),
  link('802.11', 105, (packet) => join(u8(0x08, 0x01), zeros(22), snap(packet))),
  link('radiotap, with QoS and four addresses', 127, (packet) =>
    radiotap(u8(0x88, 0x03), zeros(30), snap(packet)),
  ),
  link('radiotap, with an aggregate', 127, (packet) =>
    radiotap(
      u8(0x88, 0x01),
      zeros(22),
      u8(0x80, 0),
      zeros(12),
      u16(packet.length + 8),
      snap(packet),
    ),
  ),
  tunnel('IP in IP', (packet) => ({ protocol: isIpv6(packet) ? 41 : 4, bytes: packet })),
  tunnel('GRE with every option', (packet) => gre(etherTypeOf(packet), packet, 0xb000)),
  tunnel('Ethernet in GRE', (packet) => gre(0x6558, ethernet(packet), 0x2000)),
  tunnel('ERSPAN I', (packet) => gre(0x88be, ethernet(packet))),
  tunnel('ERSPAN II', (packet) => gre(0x88be, join(u32(0x10000001, 0), ethernet(packet)), 0x1000)),
  tunnel('ERSPAN III with a subheader', (packet) =>
    gre(0x22eb, join(u32(0x20000001, 0, 1), zeros(8), ethernet(packet)), 0x1000),
  ),
  tunnel('VXLAN', (packet) => vxlan(ethernet(packet))),
  tunnel("VXLAN on Linux's port", (packet) => vxlan(ethernet(packet), 8472)),
  tunnel('Geneve with options', (packet) =>
    udp(50_000, 6081, join(u16(0x0200, 0x6558), zeros(4), u32(1, 0), ethernet(packet))),
  ),
  tunnel('Geneve without Ethernet', (packet) =>
    udp(50_000, 6081, join(u16(0, etherTypeOf(packet)), zeros(4), packet)),
  ),
  tunnel('GTP-U with an extension', (packet) =>
    udp(2152, 2152, join(u16(0x34ff, packet.length + 8), zeros(7), u8(0x85, 1, 0, 9, 0), packet)),
  ),
  tunnel('TZSP', (packet) =>
    udp(50_000, 37_008, join(u16(0x0100, 1), u8(0, 10, 1, 5, 1), ethernet(packet))),
  ),
  tunnel('CAPWAP', (packet) => udp(50_000, 5247, join(u32(0x00104200, 0), ethernet(packet)))),
  tunnel('CAPWAP from the controller, as 802.11 with Cisco’s byte order', (packet) =>
    udp(
      5247,
      50_000,
      join(u32(0x00204320, 0), u8(4), zeros(7), u8(0x02, 0x08), zeros(22), snap(packet)),
    ),
  ),
  tunnel('Aruba GRE', (packet) => gre(0x8310, join(u8(0x88, 0x01), zeros(24), snap(packet)))),
  tunnel('VXLAN inside GRE', (packet) => gre(0x0800, outer(vxlan(ethernet(packet))))),
]
