// Which end of a conversation is the service, once every record is in.
import { UNKNOWN_PROTOCOL } from '../flow-table.ts'
import { NO_HOST } from './endpoints.ts'
import { stands } from './evidence.ts'
import {
  CLIENT,
  CONVERSATION,
  conversationKind,
  FACTS,
  IS_REPLY,
  KIND,
  PORT,
  SERVER,
  STATED,
  type FlowEntries,
} from './flow-entries.ts'
import { KNOWN_SERVICE, SERVICE_RANK } from './ports.ts'
import { LISTENS, REACHED, ServicePorts } from './service-ports.ts'

/** More than the services that one client port is ever used for. It takes some 65 ports to reach. */
export const BUSY_SPREAD = 40
/** What it takes to overrule the ports' numbers. */
const TELLING_SPREAD = 3

/** One end of a conversation, as a candidate for its service. */
interface End {
  host: number
  peer: number
  protocol: number
  port: number
  peerPort: number
}

/** Gives a conversation to the flow that `service` serves. */
export type Settle = (conversation: number, service: End, turned: boolean, facts: number) => void

function endsOf(flows: FlowEntries, entry: number): [to: End, from: End] {
  const kind = flows.word(entry, KIND)
  const [host, peer] = [flows.word(entry, SERVER), flows.word(entry, CLIENT)]
  const [protocol, port, peerPort] = [kind & 0xff, flows.word(entry, PORT), (kind >> 8) & 0xffff]
  return [
    { host, peer, protocol, port, peerPort },
    { host: peer, peer: host, protocol, port: peerPort, peerPort: port },
  ]
}

export function settleConversations(flows: FlowEntries, known: ServicePorts, settle: Settle): void {
  const whole: number[] = []
  const halves: number[] = []
  for (let entry = 0; entry < flows.size; entry++) {
    const kind = flows.word(entry, KIND)
    if (kind & CONVERSATION) (kind & 0xffff00 ? whole : halves).push(entry)
  }
  const doubtful = whole.filter((entry) => !settleByProof(flows, known, entry, settle))
  if (doubtful.length > 0) settleByLikelihood(flows, doubtful, settle)
  if (halves.length > 0) settleHalves(flows, halves, settle)
}

const PROOF = { none: 0, busy: 1, listens: 2, stated: 3 }

function settleByProof(
  flows: FlowEntries,
  known: ServicePorts,
  entry: number,
  settle: Settle,
): boolean {
  const ends = endsOf(flows, entry)
  const [to, from] = ends.map(({ host, peer, protocol, port }) => {
    if (flows.has(flows.find(peer, host, protocol, port), STATED)) return PROOF.stated
    const listens = [protocol, UNKNOWN_PROTOCOL].some((it) => known.has(host, it, port, LISTENS))
    if (listens) return PROOF.listens
    return known.spread(host, protocol, port) >= BUSY_SPREAD ? PROOF.busy : PROOF.none
  })
  if (to === from) return false
  const turned = from > to
  settle(entry, ends[Number(turned)], turned, Math.max(to, from) >= PROOF.listens ? STATED : 0)
  return true
}

/**
 * The service is a port that another client is stated to have reached, or else one that this client
 * uses besides, or else one that meets changing ports, or else the likelier number. When nothing
 * tells, whoever spoke first is the client.
 */
function settleByLikelihood(flows: FlowEntries, doubtful: number[], settle: Settle): void {
  const ports = new ServicePorts()
  for (let entry = 0; entry < flows.size; entry++) {
    if (!flows.has(entry, STATED) || !stands(flows.word(entry, FACTS))) continue
    const [{ host, protocol, port }] = endsOf(flows, entry)
    ports.note(host, protocol, port, REACHED)
  }
  for (const entry of doubtful) {
    for (const { host, protocol, port, peerPort } of endsOf(flows, entry)) {
      ports.meet(host, protocol, port, peerPort)
      ports.meet(NO_HOST, protocol, port, peerPort)
    }
  }

  const reached = (end: End): number => Number(ports.has(end.host, end.protocol, end.port, REACHED))
  const used = (end: End): number =>
    Number(flows.find(end.peer, end.host, end.protocol, end.port) >= 0)
  const spread = (end: End, host = end.host): number => ports.spread(host, end.protocol, end.port)
  const outspreads = (a: End, b: End): number =>
    Number(SERVICE_RANK[b.port] > KNOWN_SERVICE && spread(a) >= TELLING_SPREAD * spread(b))
  for (const entry of doubtful) {
    const [to, from] = endsOf(flows, entry)
    const opposite = flows.find(
      to.host,
      to.peer,
      conversationKind(to.protocol, to.port),
      to.peerPort,
    )
    const lead =
      reached(from) - reached(to) ||
      used(from) - used(to) ||
      outspreads(from, to) - outspreads(to, from) ||
      SERVICE_RANK[to.port] - SERVICE_RANK[from.port] ||
      spread(from) - spread(to) ||
      spread(from, NO_HOST) - spread(to, NO_HOST) ||
      Number(opposite >= 0 && opposite < entry)
    settle(entry, lead > 0 ? from : to, lead > 0, 0)
  }
}

/**
 * Packets with only a destination port. One is a reply if the other host is seen to use a likelier
 * service of its sender. Which of several it answers cannot be told, so it goes to the likeliest.
 */
function settleHalves(flows: FlowEntries, halves: number[], settle: Settle): void {
  const pairOf = ({ peer, host, protocol }: End): string => `${peer} ${host} ${protocol}`
  const rankOf = (entry: number): number =>
    flows.has(entry, STATED) ? -1 : SERVICE_RANK[flows.word(entry, PORT)]
  const uses = new Map<string, { likeliest: number; ports: number }>()
  for (let entry = 0; entry < flows.size; entry++) {
    if (flows.has(entry, IS_REPLY)) continue
    const pair = pairOf(endsOf(flows, entry)[0])
    const use = uses.get(pair) ?? { likeliest: entry, ports: 0 }
    if (rankOf(entry) < rankOf(use.likeliest)) use.likeliest = entry
    use.ports++
    uses.set(pair, use)
  }

  for (const entry of halves) {
    const [to, from] = endsOf(flows, entry)
    const [own, opposite] = [uses.get(pairOf(to)), uses.get(pairOf(from))]
    const stated = flows.has(flows.find(to.peer, to.host, to.protocol, to.port), STATED)
    const outranked =
      own &&
      opposite &&
      !stated &&
      rankOf(entry) > KNOWN_SERVICE &&
      (rankOf(entry) - rankOf(opposite.likeliest) ||
        own.ports - opposite.ports ||
        own.likeliest - opposite.likeliest) > 0
    if (!outranked && !flows.has(entry, IS_REPLY)) settle(entry, to, false, 0)
    else
      settle(entry, { ...from, port: opposite ? flows.word(opposite.likeliest, PORT) : 0 }, true, 0)
  }
}
