// What a chokepoint was seen to serve and to use, and with whom.
import type { Allowance } from '../../report/exports/allow-list.ts'
import type { Service } from '../../report/report.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import { PROTOCOL_NAMES, serviceName } from '../../network/services.ts'

type Side = 'serves' | 'uses'

/** Each service with the hosts at its other end, busiest first. None for a host now out of scope. */
function observe(scoped: ScopedNetwork, host: string, side: Side): [Service, Set<number>][] {
  const number = scoped.network.find(host)
  if (number === undefined) return []
  const { traffic, hostOf } = scoped
  const flows = side === 'serves' ? scoped.flowsServed() : scoped.flowsStarted()
  const otherEnd = side === 'serves' ? traffic.client : traffic.server

  const byService = Map.groupBy(
    flows.of(number),
    (flow) => (traffic.protocol[flow] << 16) | traffic.port[flow],
  )
  const services: [Service, Set<number>][] = []
  for (const alike of byService.values()) {
    const protocol = PROTOCOL_NAMES[traffic.protocol[alike[0]]]
    const port = traffic.port[alike[0]]
    if (!protocol || port === 0) continue
    const others = new Set(alike.map((flow) => hostOf[otherEnd[flow]]))
    services.push([{ protocol, port, name: serviceName(port), hosts: others.size }, others])
  }
  return services.sort(([a], [b]) => b.hosts - a.hosts || a.port - b.port)
}

export function observedServices(scoped: ScopedNetwork, host: string, side: Side): Service[] {
  return observe(scoped, host, side).map(([service]) => service)
}

const BY_NUMBER = new Intl.Collator('en', { numeric: true })

/** A client is allowed at all its addresses, because a dual-stack one may use either next time. */
export function allowancesOf(scoped: ScopedNetwork, host: string): Allowance[] {
  return observe(scoped, host, 'serves').map(([service, clients]) => ({
    ...service,
    clients: [...clients].flatMap((client) => scoped.addressesOf(client)).sort(BY_NUMBER.compare),
  }))
}
