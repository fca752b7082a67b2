// NetFlow, IPFIX and sFlow messages.
import { START } from './files.ts'
import { address, ethernet, ip, join, padded, u16, u32, u8, udp, zeros } from './packets.ts'

const UPTIME = 100_000

export interface ExportedFlow {
  from: string
  to: string
  fromPort?: number
  toPort?: number
  protocol?: number
}

/** The frame that takes a message to its collector. */
export function exported(message: Buffer, exporter = '192.0.2.1', port = 2055, from = 40_000) {
  return ethernet(ip(exporter, '192.0.2.99', udp(from, port, message)))
}

/** Each flow has 500 bytes, and ran from 10 seconds to 4 seconds before the message. */
export function netflow5(flows: ExportedFlow[], sampling = 0) {
  const records = flows.map(({ from, to, fromPort = 50_000, toPort = 443, protocol = 6 }) =>
    join(
      address(from),
      address(to),
      zeros(8),
      u32(5, 500, UPTIME - 10_000, UPTIME - 4000),
      u16(fromPort, toPort),
      u8(0, 0x1b, protocol),
      zeros(9),
    ),
  )
  return join(u16(5, flows.length), u32(UPTIME, START / 1000, 0, 0), u16(0, sampling), ...records)
}

export function set(id: number, ...parts: Buffer[]) {
  const body = padded(join(...parts))
  return join(u16(id, 4 + body.length), body)
}

export type TemplateField = [element: number, length: number, enterprise?: number]

export function template(id: number, fields: TemplateField[]) {
  const specifiers = fields.map(([element, length, enterprise]) =>
    enterprise ? join(u16(element | 0x8000, length), u32(enterprise)) : u16(element, length),
  )
  return join(u16(id, fields.length), ...specifiers)
}

/** The template that `fiveTuple` fills, for IPv4. */
export const FIVE_TUPLE: TemplateField[] = [
  [8, 4],
  [12, 4],
  [7, 2],
  [11, 2],
  [4, 1],
]

export function fiveTuple({
  from,
  to,
  fromPort = 50_000,
  toPort = 443,
  protocol = 6,
}: ExportedFlow) {
  return join(address(from), address(to), u16(fromPort, toPort), u8(protocol))
}

export function netflow9(sets: Buffer[], domain = 0) {
  return join(u16(9, sets.length), u32(UPTIME, START / 1000, 0, domain), ...sets)
}

export function ipfix(sets: Buffer[], domain = 0) {
  const body = join(...sets)
  return join(u16(10, 16 + body.length), u32(START / 1000, 0, domain), body)
}

export function sflowItem(tag: number, ...parts: Buffer[]) {
  const body = padded(join(...parts))
  return join(u32(tag, body.length), body)
}

export const sflowHeader = (frame: Buffer) =>
  sflowItem(1, u32(1, frame.length, 4, frame.length), frame)

/** `output` is the words of its output interface. */
export function sflowSample(records: Buffer[], expanded = false, output = [0]) {
  const before = zeros((expanded ? 40 : 28) - 4 * output.length)
  return sflowItem(expanded ? 3 : 1, before, u32(...output), u32(records.length), ...records)
}

export function sflow(samples: Buffer[], agent = '192.0.2.1') {
  return join(
    u32(5, agent.includes(':') ? 2 : 1),
    address(agent),
    u32(0, 1, UPTIME, samples.length),
    ...samples,
  )
}
