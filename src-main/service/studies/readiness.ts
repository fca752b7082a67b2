import { parseAddress } from '../../capture/address.ts'
import { countReadiness, type ReadinessCounts } from '../../engine/studies/readiness.ts'
import type { Readiness } from './api.ts'
import type { Address } from '../../network/ranges.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import { counted, listed } from '../../common/wording.ts'

/** Out-of-scope and inventory addresses count too: leaving IPv4 out does not stop a scan of it. */
function addressesByHost({
  network,
  traffic,
  inventory,
  hostOf,
  resolve,
}: ScopedNetwork): Address[][] {
  const addresses = network.hosts.map((): Address[] => [])
  traffic.addresses.forEach((address, endpoint) => {
    if (!address) return
    const host = hostOf[endpoint] >= 0 ? hostOf[endpoint] : resolve(traffic.endpoints[endpoint])
    if (host !== undefined) addresses[host].push(address)
  })
  for (const row of inventory.rows) {
    const host = network.find(row.host)
    if (host === undefined) continue
    const spellings = [row.host, ...(row.aliases ?? [])]
    addresses[host].push(...spellings.flatMap((spelling) => parseAddress(spelling) ?? []))
  }
  return addresses
}

function scanNotice({ hosts, ipv4Only, dualStack, scannable }: ReadinessCounts): string | null {
  if (scannable === 0) return null
  const withIpv4 = ipv4Only + dualStack
  const causes = [
    ...(withIpv4 > 0 ? ['IPv4'] : []),
    ...(scannable > withIpv4 ? ['guessable IPv6'] : []),
  ]
  const who =
    scannable === hosts ? 'every host' : `${counted(scannable)} of ${counted(hosts, 'host')}`
  return `Intruders can scan for ${who} (${listed(causes)} addresses), so they may reach more than shown unless firewalls block unused paths.`
}

function allClear({ hosts, unaddressed }: ReadinessCounts): string {
  if (hosts === 0) return 'There are no hosts in scope.'
  if (unaddressed === 0) {
    return 'Every host is IPv6-only with an address that is hard to guess, as the method assumes.'
  }
  return `The sources give no address for ${counted(unaddressed, 'host')}, so they cannot show whether an intruder could scan for them.`
}

/** Whether the hosts can be found by scanning. In O(endpoints + inventory rows). */
export function readinessOf(scoped: ScopedNetwork): Readiness {
  const counts = countReadiness(addressesByHost(scoped))
  const notice = scanNotice(counts)
  return { ...counts, notice, meaning: notice ?? allClear(counts) }
}
