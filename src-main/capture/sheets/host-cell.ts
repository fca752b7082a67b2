// A host as people and other systems write it in a cell.
import { canonicalHost, parseAddress } from '../address.ts'

const MASKED = /^([\da-f.:]+)(?:\s*\/\s*(\d{1,3})|[\s/]+(255(?:\.\d+){3}))$/i

function prefixOf(mask: string): number {
  const bits = [...(parseAddress(mask) ?? [])].map((byte) => byte.toString(2).padStart(8, '0'))
  return /^(1+)0*$/.exec(bits.join(''))?.[1].length ?? NaN
}

/** 10.0.0.5/24 is one host, written with its mask. 10.0.0.0/24 is a range, and stays one. */
export function withoutMask(text: string): string {
  const [, start, length, mask] = MASKED.exec(text.trim()) ?? []
  const address = start ? parseAddress(start) : null
  if (!address) return text
  const written = mask ? prefixOf(mask) : Number(length)
  const prefix = written - (address.length === 4 && start.includes(':') ? 96 : 0)
  if (!(prefix >= 0 && prefix <= address.length * 8)) return text
  const hasHostBits = address.some(
    (byte, at) => byte & (0xff >> Math.min(8, Math.max(0, prefix - 8 * at))),
  )
  return hasHostBits ? start : `${start}/${written}`
}

/** An address loses its brackets, its port, its zone and its mask. */
export function hostIn(cell: string): string {
  const [, bracketed, dotted] = /^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/.exec(cell) ?? []
  const address = bracketed ?? dotted
  return canonicalHost(address && parseAddress(address) ? address : withoutMask(cell))
}

/** A list of hosts. The addresses that other systems fill in for "none" are dropped. */
export function hostsIn(cell: string): string[] {
  const whole = hostIn(cell)
  const hosts = whole === cell ? cell.split(/[\s,;|]+/).map(hostIn) : [whole]
  return hosts.filter((host) => !['', '0.0.0.0', '::', '127.0.0.1', '::1'].includes(host))
}

export function isAddress(host: string): boolean {
  return parseAddress(host) !== null
}

/** Such as 10.0.0.300, 10.0.0.* or 10.0.0.5-9, which as a name would match nothing. */
export function isBrokenAddress(host: string): boolean {
  const [, start, prefix] = /^([^/]+)\/(\d{1,3})$/.exec(host) ?? []
  if (start && isAddress(start)) return Number(prefix) > (start.includes(':') ? 128 : 32)
  return /^\d+\.\d+\.[\d*x]+\.[\d*x][\d\s.*x/–-]*$/.test(host) && !isAddress(host)
}
