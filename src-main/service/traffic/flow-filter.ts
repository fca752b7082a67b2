import { parseAddress } from '../../capture/address.ts'
import { parseRange, RangeMap } from '../../network/ranges.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import { serviceTest } from '../../network/service-filter.ts'
import type { FlowFilter } from './api.ts'

/** One byte a host. An exact host or group wins over part of a name. */
function matchingHosts(scoped: ScopedNetwork, { host: wanted, partial }: FlowFilter): Uint8Array {
  const { network, traffic, inventory, hostOf } = scoped
  const matches = new Uint8Array(network.hosts.length)
  const exact = scoped.resolve(wanted)
  if (exact !== undefined) return matches.fill(1, exact, exact + 1)
  if (parseRange(wanted)) {
    const range = RangeMap.of([wanted])
    hostOf.forEach((host, endpoint) => {
      if (host >= 0 && range.has(traffic.addresses[endpoint])) matches[host] = 1
    })
    return matches
  }
  if (parseAddress(wanted)) return matches

  const needle = wanted.toLowerCase()
  const words = network.hosts.map((host) => {
    const { name, group } = inventory.factsOf(host)
    return [host, name, group].map((word) => word.toLowerCase())
  })
  const whole = !partial || words.some((own) => own.includes(needle))
  const fits = (word: string): boolean => (whole ? word === needle : word.includes(needle))
  return matches.map((_, host) => Number(words[host].some(fits)))
}

/** The stored flows that are in scope, join two hosts and pass the filter. */
export function filterFlows(scoped: ScopedNetwork, filter: FlowFilter): Int32Array {
  const { traffic, hostOf } = scoped
  const hosts = filter.host === '' ? null : matchingHosts(scoped, filter)
  const services = filter.service.split(',').filter((entry) => entry.trim() !== '')
  const isOfService = services.length > 0 ? serviceTest(services) : null
  const passes = (flow: number): boolean => {
    const [client, server] = [hostOf[traffic.client[flow]], hostOf[traffic.server[flow]]]
    if (!scoped.inScope(flow) || client === server) return false
    if (isOfService && !isOfService(traffic.protocol[flow], traffic.port[flow])) return false
    if (!hosts) return true
    const atClient = filter.end !== 'server' && hosts[client] === 1
    return atClient || (filter.end !== 'client' && hosts[server] === 1)
  }
  return new Int32Array(traffic.count).map((_, flow) => flow).filter(passes)
}
