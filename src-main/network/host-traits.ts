// What hosts can have in common, for naming the clusters that they form.
import { parseAddress } from '../capture/address.ts'
import { once } from '../common/once.ts'
import type { Inventory } from './inventory.ts'
import type { Network } from './network.ts'
import { formatRange, prefixKey, rangeAround } from './ranges.ts'

/** One way to sort hosts, such as by owner or by /24. */
export interface Trait {
  /** Each host's value, or -1 if it has none. */
  valueOf: Int32Array
  /** How many hosts have each value. */
  totals: number[]
  label(value: number): string
}

/** Each kind has its levels, the narrowest first. A kind is worked out when it is first asked for. */
export type Traits = Record<'group' | 'owner' | 'prefix' | 'range', () => Trait[]>

/** As prefix lengths of IPv4 and of IPv6. */
const RANGE_LEVELS = [
  [24, 64],
  [23, 60],
  [22, 56],
  [20, 52],
  [16, 48],
]
const PREFIX_WORDS = [3, 2, 1]

function traitOf(
  hostCount: number,
  keyOf: (host: number) => string | number | undefined,
  labelOf: (host: number) => string,
): Trait {
  const values = new Map<string | number, number>()
  const valueOf = new Int32Array(hostCount).fill(-1)
  const [totals, examples]: number[][] = [[], []]
  for (let host = 0; host < hostCount; host++) {
    const key = keyOf(host)
    if (key === undefined || key === '') continue
    let value = values.get(key)
    if (value === undefined) values.set(key, (value = examples.push(host) - 1))
    valueOf[host] = value
    totals[value] = (totals[value] ?? 0) + 1
  }
  return { valueOf, totals, label: (value) => labelOf(examples[value]) }
}

/** "hq-fin-ws-042" starts with "hq-", "hq-fin-" and "hq-fin-ws-", and "WKS0042" with "WKS". */
function prefixPattern(words: number): RegExp {
  const word = String.raw`[\p{L}\d]+[-_ ]`
  return new RegExp(String.raw`^(?=\p{L})(?:${word}){${words - 1}}(?:${word}|\p{L}{2,}(?=\d))`, 'u')
}

function findTraits({ hosts }: Network, inventory: Inventory): Traits {
  const facts = once(() => hosts.map((host) => inventory.factsOf(host)))
  const addresses = once(() => hosts.map((host) => parseAddress(host)))
  const byText = (textOf: (host: number) => string): Trait => traitOf(hosts.length, textOf, textOf)

  const byPrefix = (words: number): Trait => {
    const pattern = prefixPattern(words)
    return byText((host) => {
      const name = facts()[host].name || (addresses()[host] ? '' : hosts[host])
      const prefix = pattern.exec(name)?.[0]
      return prefix ? `${prefix}*` : ''
    })
  }
  const byRange = ([bits4, bits6]: number[]): Trait => {
    const bitsOf = (address: Uint8Array): number => (address.length === 4 ? bits4 : bits6)
    const keyOf = (host: number): string | number | undefined => {
      const address = addresses()[host]
      return address ? prefixKey(address, bitsOf(address)) : undefined
    }
    return traitOf(hosts.length, keyOf, (host) => {
      const address = addresses()[host] as Uint8Array
      return formatRange(rangeAround(address, bitsOf(address)))
    })
  }
  return {
    group: once(() => [byText((host) => facts()[host].group)]),
    owner: once(() => [byText((host) => facts()[host].owner)]),
    prefix: once(() => PREFIX_WORDS.map(byPrefix)),
    range: once(() => RANGE_LEVELS.map(byRange)),
  }
}

const known = new WeakMap<Network, { inventory: Inventory; traits: Traits }>()

export function traitsOf(network: Network, inventory: Inventory): Traits {
  const kept = known.get(network)
  if (kept?.inventory === inventory) return kept.traits
  const traits = findTraits(network, inventory)
  known.set(network, { inventory, traits })
  return traits
}
