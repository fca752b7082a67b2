import type { Scope } from '../project/documents/scope.ts'
import { prefixKey, RangeMap } from './ranges.ts'
import type { Traffic } from './traffic.ts'

export type SubnetSettings = Pick<Scope, 'subnetPrefix4' | 'subnetPrefix6' | 'listedSubnets'>

/** Link-local addresses repeat on every link, so sharing their prefix shows nothing. */
const LINK_LOCAL = RangeMap.of(['fe80::/10', '169.254.0.0/16'])

/** The members of every subnet that holds two hosts or more. `hostOf` is -1 outside the network. */
export function findSubnets(
  { addresses }: Traffic,
  hostOf: Int32Array,
  { subnetPrefix4, subnetPrefix6, listedSubnets }: SubnetSettings,
): number[][] {
  if (subnetPrefix4 === null && subnetPrefix6 === null && listedSubnets.length === 0) return []
  const listed = RangeMap.of(listedSubnets)
  const subnets = new Map<number | string, Set<number>>()
  addresses.forEach((address, endpoint) => {
    if (!address || hostOf[endpoint] < 0) return
    const prefix = address.length === 4 ? subnetPrefix4 : subnetPrefix6
    const byLength = prefix === null || LINK_LOCAL.has(address) ? null : prefixKey(address, prefix)
    const [range] = listed.matches(address)
    const key = range === undefined ? byLength : `listed as ${range}`
    if (key !== null) subnets.set(key, (subnets.get(key) ?? new Set()).add(hostOf[endpoint]))
  })
  return [...subnets.values()].filter((members) => members.size > 1).map((members) => [...members])
}
