import { formatAddress, parseAddress } from '../capture/address.ts'
import { Refusal } from '../common/refusal.ts'

/** 4 bytes or 16. */
export type Address = Uint8Array

export interface Range {
  address: Address
  prefix: number
}

/** Null unless `text` is an address with a prefix length. */
export function parseRange(text: string): Range | null {
  const [, start, length] = /^([^/]+)\/(\d{1,3})$/.exec(text.trim()) ?? []
  const address = start ? parseAddress(start.trim()) : null
  if (!address) return null
  const mapped = address.length === 4 && start.includes(':')
  const prefix = Number(length) - (mapped ? 96 : 0)
  return prefix >= 0 && prefix <= address.length * 8 ? rangeAround(address, prefix) : null
}

/** A range, or a single address as the range of just itself. */
export function requireRange(text: string): Range {
  const address = text.includes('/') ? null : parseAddress(text.trim())
  const range = address ? { address, prefix: address.length * 8 } : parseRange(text)
  if (range) return range
  throw new Refusal(
    'invalid',
    `"${text}" is not a range. Write an address and a prefix length, such as 10.0.0.0/8 or 2001:db8::/32.`,
  )
}

export function rangeAround(address: Address, prefix: number): Range {
  const masked = address.map((byte, at) => byte & (0xff00 >> clamp(prefix - 8 * at)))
  return { address: masked, prefix }
}

function clamp(bits: number): number {
  return Math.min(8, Math.max(0, bits))
}

export function formatRange({ address, prefix }: Range): string {
  return `${formatAddress(address)}/${prefix}`
}

/** The one spelling of an address or range. A name stays as written. */
export function canonicalPattern(text: string): string {
  const trimmed = text.trim()
  const address = parseAddress(trimmed.split('/')[0])
  if (!address) return trimmed
  if (!trimmed.includes('/')) return formatAddress(address)
  const range = requireRange(trimmed)
  return range.prefix === address.length * 8 ? formatAddress(address) : formatRange(range)
}

/** Equal for two addresses of one family exactly when their first `prefix` bits are. */
export function prefixKey(address: Address, prefix: number): number | string {
  if (address.length === 4) {
    const value = (address[0] << 24) | (address[1] << 16) | (address[2] << 8) | address[3]
    return prefix === 0 ? 0 : value >> (32 - prefix)
  }
  let key = ''
  for (let bit = 0; bit < prefix; bit += 16) {
    const word = (address[bit / 8] << 8) | address[bit / 8 + 1]
    key += String.fromCharCode(word >> Math.max(0, bit + 16 - prefix))
  }
  return key
}

interface Level<Value> {
  addressLength: number
  prefix: number
  values: Map<number | string, Value[]>
}

const NONE: readonly never[] = []

/** Values by range. A look-up costs one probe for each prefix length in use. */
export class RangeMap<Value> {
  private readonly levels: Level<Value>[] = []

  static of(ranges: readonly string[]): RangeMap<string> {
    const map = new RangeMap<string>()
    for (const text of ranges) map.add(requireRange(text), text)
    return map
  }

  add({ address, prefix }: Range, value: Value): void {
    let level = this.levels.find(
      (known) => known.addressLength === address.length && known.prefix === prefix,
    )
    if (!level) {
      level = { addressLength: address.length, prefix, values: new Map() }
      this.levels.push(level)
      this.levels.sort((a, b) => b.prefix - a.prefix)
    }
    const key = prefixKey(address, prefix)
    level.values.set(key, [...(level.values.get(key) ?? []), value])
  }

  /** The values of every range that holds `address`, the most specific first. */
  matches(address: Address | null): readonly Value[] {
    let found: readonly Value[] = NONE
    for (const { addressLength, prefix, values } of this.levels) {
      if (addressLength !== address?.length) continue
      const here = values.get(prefixKey(address, prefix))
      if (here) found = found.length ? found.concat(here) : here
    }
    return found
  }

  has(address: Address | null): boolean {
    return this.matches(address).length > 0
  }
}
