// The entries of a scope that nothing in the traffic matches, which are most often mistyped.
import { RangeMap } from './ranges.ts'
import { hostExclusions } from './scope-rules.ts'
import type { ScopedNetwork } from './scoped-network.ts'
import type { IdleRules } from './types.ts'

export function idleRules({ traffic, scope, inventory }: ScopedNetwork): IdleRules {
  const { addresses } = traffic
  const { excludedHosts, internal, listedSubnets } = scope
  const unmatched = (
    entries: string[],
    matches: (endpoint: number) => readonly string[],
  ): string[] => {
    const left = new Set(entries)
    for (let endpoint = 0; endpoint < addresses.length && left.size > 0; endpoint++) {
      for (const entry of matches(endpoint)) left.delete(entry)
    }
    return [...left]
  }
  const empty = (ranges: string[]): string[] => {
    const map = RangeMap.of(ranges)
    return unmatched(ranges, (endpoint) => map.matches(addresses[endpoint]))
  }
  const exclusionsOf = hostExclusions(traffic, excludedHosts, inventory)
  return {
    excludedHosts: unmatched(excludedHosts, (endpoint) =>
      exclusionsOf(endpoint).map((index) => excludedHosts[index]),
    ),
    internal: empty(internal ?? []),
    listedSubnets: empty(listedSubnets),
    subnetPrefix4: !addresses.some((address) => address?.length === 4),
    subnetPrefix6: !addresses.some((address) => address?.length === 16),
  }
}
