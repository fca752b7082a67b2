// Which of two linked hosts connects to the other, and on what.
import { rowOf } from '../engine/kernels/rows.ts'
import type { ScopedNetwork } from './scoped-network.ts'
import { serviceLabel } from './services.ts'
import type { Contact } from './types.ts'

/** The flows in scope that `client` starts to `server`, from whichever of the two has fewer. */
export function flowsBetween(scoped: ScopedNetwork, client: number, server: number): Int32Array {
  const { traffic, hostOf } = scoped
  const started = rowOf(scoped.flowsStarted(), client)
  const served = rowOf(scoped.flowsServed(), server)
  return started.length <= served.length
    ? started.filter((flow) => hostOf[traffic.server[flow]] === server)
    : served.filter((flow) => hostOf[traffic.client[flow]] === client)
}

/** Both lists are empty where the sources state no port, or the link is no longer in scope. */
export function contactBetween(scoped: ScopedNetwork, host: string, peer: string): Contact {
  const [own, other] = [scoped.resolve(host), scoped.resolve(peer)]
  if (own === undefined || other === undefined) return { out: [], in: [] }
  const { protocol, port, records } = scoped.traffic
  const labels = (flows: Int32Array): string[] => {
    const busiestFirst = flows
      .filter((flow) => port[flow] > 0)
      .sort((a, b) => records[b] - records[a])
    return [
      ...new Set(Array.from(busiestFirst, (flow) => serviceLabel(protocol[flow], port[flow]))),
    ]
  }
  return {
    out: labels(flowsBetween(scoped, own, other)),
    in: labels(flowsBetween(scoped, other, own)),
  }
}
