// Who talks to whom in the example company.
import type { Random } from '../../../engine/random.ts'
import { matcher, type ExampleHost } from './company.ts'

/** One line of resources/example/traffic.json. */
export interface Habit {
  /** Patterns of host names. */
  from: string
  to?: string
  /** In place of `to`: addresses that are not the company's hosts. */
  addresses?: string[]
  /** Such as "tcp/88 udp/53". */
  services: string
  /** A client uses only servers of its own unit. */
  local?: boolean
  /** A client uses `all` the servers, or the `nearest` by number. Otherwise one at random. */
  pick?: string
  /** The chance that a client and a server so picked do talk. */
  share?: number
  /** Only so many of the clients have the habit. */
  clients?: number
  unanswered?: boolean
  /** The first capture that shows it, counted from 0. */
  fromCapture?: number
  /** Drawn afresh for each capture, so that it brings other links every time. */
  oneOff?: boolean
}

export interface Conversation {
  client: string
  server: string
  protocol: string
  port: string
  answered: boolean
  /** If set, every capture from this one on shows it, and none before. */
  fromCapture?: number
}

const IPV6_SHARE = 0.6

function serversFor(habit: Habit, hosts: readonly ExampleHost[]): ExampleHost[] {
  if (habit.to) return hosts.filter(matcher(habit.to))
  return (habit.addresses ?? []).map((address) => ({ name: address, unit: '', address }))
}

function clientsFor(habit: Habit, hosts: readonly ExampleHost[], random: Random): ExampleHost[] {
  const clients = hosts.filter(matcher(habit.from))
  if (habit.clients !== undefined) random.shuffle(clients)
  return clients.slice(0, habit.clients)
}

function* pairsOf(
  habit: Habit,
  hosts: readonly ExampleHost[],
  random: Random,
): Generator<[client: ExampleHost, server: ExampleHost]> {
  const circleOf = ({ unit }: ExampleHost): string => (habit.local ? unit : '')
  const serversByCircle = Map.groupBy(serversFor(habit, hosts), circleOf)
  for (const [circle, clients] of Map.groupBy(clientsFor(habit, hosts, random), circleOf)) {
    const servers = serversByCircle.get(circle)
    if (!servers) continue
    for (const [at, client] of clients.entries()) {
      const place = habit.pick === 'nearest' ? at / clients.length : random.fraction()
      const picked = habit.pick === 'all' ? servers : [servers[Math.floor(place * servers.length)]]
      for (const server of picked) {
        if (server !== client && random.fraction() < (habit.share ?? 1)) yield [client, server]
      }
    }
  }
}

function addressesOf(client: ExampleHost, server: ExampleHost, random: Random): [string, string] {
  return client.address6 && server.address6 && random.fraction() < IPV6_SHARE
    ? [client.address6, server.address6]
    : [client.address, server.address]
}

export function conversationsOf(
  habit: Habit,
  hosts: readonly ExampleHost[],
  random: Random,
): Conversation[] {
  const services = habit.services.split(' ').map((service) => service.split('/'))
  return [...pairsOf(habit, hosts, random)].flatMap((pair) => {
    const [client, server] = addressesOf(...pair, random)
    const answered = !habit.unanswered
    return services.map(([protocol, port]) => ({
      client,
      server,
      protocol,
      port,
      answered,
      fromCapture: habit.fromCapture,
    }))
  })
}
