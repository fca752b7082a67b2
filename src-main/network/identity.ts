// The one way from any spelling of a host to today's host.
import { parseAddress } from '../capture/address.ts'
import { once } from '../common/once.ts'
import type { Inventory } from './inventory.ts'
import type { Network } from './network.ts'
import { canonicalPattern } from './ranges.ts'

/** A host's number in the network, or undefined if it is not there. */
export type Resolver = (entry: string) => number | undefined

/**
 * An entry may be an address in any spelling, a host that has since been merged into another, as
 * in a saved plan, or a name in the inventory that only one host of the network has.
 */
export function resolverOf(network: Network, inventory: Inventory): Resolver {
  const rowsByName = once(() => Map.groupBy(inventory.rows, (row) => row.name))
  const byAddress = (entry: string): number | undefined => {
    const address = parseAddress(entry)
    return network.find(inventory.identify(address ? canonicalPattern(entry) : entry, address))
  }
  const byName = (entry: string): number | undefined => {
    const rows = rowsByName().get(entry) ?? []
    const namesakes = new Set(rows.flatMap(({ host }) => byAddress(host) ?? []))
    return namesakes.size === 1 ? [...namesakes][0] : undefined
  }
  return (entry) => network.find(entry) ?? byAddress(entry) ?? byName(entry)
}
