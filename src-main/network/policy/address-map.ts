// Whose each address is. Firewalls take no overlapping ranges, so the inventory's rows, aliases and
// the internal ranges are flattened, by asking the policy itself about every stretch between them.
import { formatAddress, parseAddress } from '../../capture/address.ts'
import { parseRange, type Address } from '../ranges.ts'
import { SPECIAL_RANGES } from '../scope-rules.ts'
import type { Policy } from './policy.ts'

/** Consecutive addresses that belong to one host, or are all `UNLISTED` or all `OUTSIDE`. */
export interface Stretch {
  family: 4 | 6
  first: string
  last: string
  host: number
}

function valueOf(address: Address): bigint {
  return BigInt(`0x${Buffer.from(address).toString('hex')}`)
}

function addressOf(value: bigint, length: number): Address {
  return Buffer.from(value.toString(16).padStart(2 * length, '0'), 'hex')
}

/** By the length of an address, the values at which its owner may change. */
function bordersOf({ network, inventory, internal }: Policy): Record<number, Set<bigint>> {
  const borders: Record<number, Set<bigint>> = { 4: new Set([0n]), 16: new Set([0n]) }
  const rows = inventory.rows.flatMap(({ host, aliases }) => [host, ...(aliases ?? [])])
  for (const spelling of network.hosts.concat(rows, internal, SPECIAL_RANGES)) {
    const range = parseRange(spelling)
    const address = range?.address ?? parseAddress(spelling)
    if (!address) continue
    const bits = 8 * address.length
    const first = valueOf(address)
    const end = first + (1n << BigInt(bits - (range?.prefix ?? bits)))
    borders[address.length].add(first)
    if (end < 1n << BigInt(bits)) borders[address.length].add(end)
  }
  return borders
}

/** All of IPv4 and then all of IPv6, in order and without gaps. */
export function addressMap(policy: Policy): Stretch[] {
  return Object.entries(bordersOf(policy)).flatMap(([bytes, borders]) => {
    const length = Number(bytes)
    const starts = [...borders]
      .sort((a, b) => (a < b ? -1 : 1))
      .map((value) => {
        const address = addressOf(value, length)
        const first = formatAddress(address)
        return { value, first, host: policy.placeOf(first, address) }
      })
      .filter(({ host }, at, all) => host !== all[at - 1]?.host)
    return starts.map(({ first, host }, at): Stretch => {
      const end = starts[at + 1]?.value ?? 1n << BigInt(8 * length)
      const last = formatAddress(addressOf(end - 1n, length))
      return { family: length === 4 ? 4 : 6, first, last, host }
    })
  })
}
