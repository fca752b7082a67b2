// The paper assumes that an intruder cannot scan for targets (section 3). This counts where one can.
import { guessablePattern, type GuessablePattern } from './guessable.ts'

/** Counts of hosts. The first four add up to `hosts`. */
export interface ReadinessCounts {
  ipv4Only: number
  dualStack: number
  ipv6Only: number
  /** Known by name alone, so nothing can be said of them. */
  unaddressed: number
  hosts: number
  /** Hosts with such an IPv6 address. A host counts once, under the first that it has. */
  guessable: Record<GuessablePattern, number>
  /** Hosts with an IPv4 address or a guessable IPv6 one. */
  scannable: number
}

/** `hosts` gives the addresses of each host, of 4 bytes or 16. */
export function countReadiness(hosts: readonly (readonly Uint8Array[])[]): ReadinessCounts {
  const counts: ReadinessCounts = {
    hosts: hosts.length,
    ipv4Only: 0,
    dualStack: 0,
    ipv6Only: 0,
    unaddressed: 0,
    guessable: { lowByte: 0, eui64: 0, embeddedIpv4: 0 },
    scannable: 0,
  }
  for (const addresses of hosts) {
    const ipv6 = addresses.filter((address) => address.length === 16)
    const hasIpv4 = ipv6.length < addresses.length
    if (ipv6.length > 0) counts[hasIpv4 ? 'dualStack' : 'ipv6Only']++
    else counts[hasIpv4 ? 'ipv4Only' : 'unaddressed']++

    const pattern = ipv6.map(guessablePattern).find(Boolean)
    if (pattern) counts.guessable[pattern]++
    if (pattern || hasIpv4) counts.scannable++
  }
  return counts
}
