// A list of sockets does not say who connected, but its listening ports do.
import { UDP } from '../flow-table.ts'
import { NO_HOST } from '../flows/endpoints.ts'
import type { FlowCollector } from '../flows/flow-collector.ts'
import { SKIPPED } from '../flows/ledger.ts'
import { KNOWN_SERVICE, SERVICE_RANK } from '../flows/ports.ts'
import type { Reading } from '../reading.ts'

type Connection = [protocol: number, local: number, port: number, peer: number, peerPort: number]

export function isPlainlyService(port: number, otherPort: number): boolean {
  return SERVICE_RANK[port] <= KNOWN_SERVICE && SERVICE_RANK[otherPort] > KNOWN_SERVICE
}

/** The sockets of one machine, or of all those that a file does not tell apart. */
class Machine {
  readonly connections: Connection[] = []
  private readonly listening = new Set<string>()
  private readonly protocols = new Set<number>()
  private repeats = false

  listen(protocol: number, host: number, port: number): void {
    const key = `${protocol} ${host} ${port}`
    // Programs often share a UDP port.
    this.repeats ||= protocol !== UDP && this.listening.has(key)
    this.listening.add(key)
    this.protocols.add(protocol)
  }

  /** A nameless list that repeats a listener may be several machines', and one's service another's client port. */
  settle(flows: FlowCollector, named: boolean): void {
    const mayBeSeveral = !named && this.repeats
    const anyAddress = unspecifiedHosts(flows)
    for (const [protocol, local, port, peer, peerPort] of this.connections) {
      const listensOn = (host: number): boolean => this.listening.has(`${protocol} ${host} ${port}`)
      if (listensOn(local) || anyAddress.some(listensOn)) {
        if (listensOn(local) || !mayBeSeveral || !isPlainlyService(peerPort, port))
          flows.addListener(local, protocol, port)
      } else if (this.protocols.has(protocol) && !isPlainlyService(port, peerPort)) {
        // A port that does not listen is a client's, unless its service has just stopped.
        flows.addListener(peer, protocol, peerPort)
      }
    }
  }
}

/** Reads the collector's record, whose source is the local end. */
export class Listeners {
  private readonly reading: Reading
  private readonly machines = new Map<string, Machine>()
  private readonly unspecified: readonly number[]

  constructor(reading: Reading) {
    const { flows } = reading
    this.reading = reading
    this.unspecified = unspecifiedHosts(flows)
    // A listener may come after its connections, so no guess is to be made before the end.
    flows.addListener(NO_HOST, 0, 0)
    flows.beforeFinish(() => {
      for (const name of this.machines.keys()) this.settle(name)
    })
  }

  /** True if the record is a connection, which the caller then adds. Any other is accounted for. */
  note(name: string): boolean {
    const { flows, ledger } = this.reading
    const { protocol, source, sourcePort, destination, destinationPort } = flows.record
    const machine = this.machines.get(name) ?? new Machine()
    this.machines.set(name, machine)
    if (!this.unspecified.includes(destination)) {
      machine.connections.push([protocol, source, sourcePort, destination, destinationPort])
      return true
    }
    machine.listen(protocol, source, sourcePort)
    ledger.skip(SKIPPED.otherRecord)
    return false
  }

  /** At a new header. Listeners alone stay, as one command may list them and the next the connections. */
  startAnother(name: string): void {
    if (this.machines.get(name)?.connections.length) this.settle(name)
  }

  private settle(name: string): void {
    this.machines.get(name)?.settle(this.reading.flows, name !== '')
    this.machines.delete(name)
  }
}

/** The ids of 0.0.0.0 and "::". */
export function unspecifiedHosts({ endpoints }: FlowCollector): number[] {
  return [endpoints.ipv4(new Uint8Array(4), 0), endpoints.address(0, 0, 0, 0)]
}
