import { randomBytes } from 'node:crypto'
import { formatAddress } from '../../capture/address.ts'
import { Refusal } from '../../common/refusal.ts'
import { drawSubnets, HOST_PREFIX, subnetsWithin } from '../../engine/studies/address-plan.ts'
import { csvText } from '../../report/exports/spreadsheet.ts'
import { formatRange, parseRange, RangeMap, type Range } from '../../network/ranges.ts'
import { counted } from '../../common/wording.ts'

/** Global and unique-local addresses, the only ones that a site can route to its hosts. */
const ROUTABLE = RangeMap.of(['2000::/3', 'fc00::/7'])
const SHORTEST_PREFIX = 7
/** Hosts are hidden if finding one takes more probes than a scan of all of IPv4. */
const HIDDEN_PROBES = 2n ** 32n
const RANDOM_BLOCK_BYTES = 65_536

export interface AddressPlanInput {
  range: Range
  hosts: [host: string, name: string, owner: string][]
}

/** The prefix that `text` names, if it can hold an address plan. */
export function requirePrefix(text: string, hostCount: number): Range {
  const range = parseRange(text)
  if (range?.address.length !== 16) {
    throw new Refusal(
      'invalid',
      `"${text}" is not an IPv6 prefix. Write one such as 2001:db8::/48.`,
    )
  }
  if (!ROUTABLE.has(range.address) || range.prefix < SHORTEST_PREFIX) {
    throw new Refusal(
      'invalid',
      `${formatRange(range)} cannot be a site's prefix. Choose one within 2000::/3 or fc00::/7.`,
    )
  }
  if (hostCount === 0)
    throw new Refusal('invalid', 'There are no hosts in scope to give addresses.')
  if (subnetsWithin(range.prefix) < hostCount) {
    const longest = HOST_PREFIX - Math.ceil(Math.log2(hostCount))
    throw new Refusal(
      'impossible',
      `A /${range.prefix} is too small to give ${counted(hostCount, 'host')} a /126 each. They fit in a /${longest}, and need about a /64 to stay hidden.`,
    )
  }
  return range
}

export function densityWarning({ prefix }: Range, hostCount: number): string | null {
  const probes = subnetsWithin(prefix) / BigInt(hostCount)
  if (probes >= HIDDEN_PROBES) return null
  return `A scan of this /${prefix} would find a host every ${counted(Number(probes), 'probe')}. Use a /64 or larger to hide them.`
}

/** 64 bits at a time from the operating system's cryptographic generator. */
function secureWords(): () => bigint {
  let block = Buffer.alloc(0)
  let used = 0
  return () => {
    if (used === block.length) [block, used] = [randomBytes(RANDOM_BLOCK_BYTES), 0]
    used += 8
    return block.readBigUInt64BE(used - 8)
  }
}

function addressText(address: bigint): string {
  return formatAddress(Buffer.from(address.toString(16).padStart(32, '0'), 'hex'))
}

/** Of a subnet's four addresses the first is its routers' anycast, so the next two are used. */
export function addressPlanCsv({ range, hosts }: AddressPlanInput): string {
  const start = BigInt(`0x${Buffer.from(range.address).toString('hex')}`)
  const subnets = drawSubnets({ start, length: range.prefix }, hosts.length, secureWords())
  const rows = subnets.map((subnet, at) => [
    ...hosts[at],
    `${addressText(subnet)}/${HOST_PREFIX}`,
    addressText(subnet + 1n),
    addressText(subnet + 2n),
  ])
  return csvText([['host', 'name', 'owner', 'subnet', 'gateway', 'address'], ...rows])
}
