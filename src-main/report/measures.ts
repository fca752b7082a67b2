// What to do to a chokepoint, fitted to what it was seen to serve and to use.
import type { Chokepoint } from './report.ts'

export interface Measure {
  title: string
  prevent: string
  detect: string
}

export const BASELINE: Measure = {
  title: 'Every chokepoint',
  prevent:
    'Patch it first. Remove unused services. Admit only the observed clients and ports, as the appendix and its firewall draft list them. Give it credentials that work nowhere else.',
  detect:
    'Run endpoint detection, and send its logs off the host. Alert on a new peer, listening port or administrator.',
}

const CLIENT_ONLY: Measure = {
  title: 'Client only',
  prevent:
    'Refuse all inbound connections. Take away local administrator rights, and any access that it does not need.',
  detect: 'Alert on any inbound connection, and on use outside its usual hours.',
}

const FAN_OUT: Measure = {
  title: 'Reaches many hosts',
  prevent:
    'Limit its outbound traffic to the observed targets and ports. Use the least privileged account on each target, with secrets kept in a vault.',
  detect: 'Alert when it tries a new target or port, or when its accounts are used from elsewhere.',
}
const FAN_OUT_TARGETS = 5

const BY_SERVED_PORT: (Measure & { ports: number[] })[] = [
  {
    title: 'Directory',
    ports: [49, 88, 389, 464, 636, 1812, 3268],
    prevent:
      'Administer it only from dedicated workstations. Require signed or encrypted binds, and retire NTLMv1 and RC4.',
    detect:
      'Alert on changes to privileged groups, replication to a new host, and bursts of ticket requests or failed sign-ins.',
  },
  {
    title: 'Industrial control',
    ports: [102, 502, 4840, 20000, 44818, 47808],
    prevent:
      'Put it behind a firewall that knows the protocol, and allow writes from named stations only. Make changes in a maintenance window.',
    detect:
      'Watch its traffic passively. Alert on program downloads, mode changes and new masters.',
  },
  {
    title: 'Database',
    ports: [1433, 1521, 3306, 5432, 6379, 9042, 9200, 27017],
    prevent:
      'Give each application its own least privileged account, over TLS. Turn off shell commands and links to other servers.',
    detect: 'Audit sign-ins and grants. Alert on bulk reads and on queries from a new client.',
  },
  {
    title: 'File sharing',
    ports: [21, 139, 445, 2049, 3260],
    prevent:
      'Require signing or encryption, and turn off SMBv1 and guest access. Let nothing run from a writable share.',
    detect: 'Alert on use of administrative shares, new services or tasks, and mass renaming.',
  },
  {
    title: 'Remote access',
    ports: [22, 23, 3389, 5900, 5985, 5986],
    prevent:
      'Require a second factor or hardware keys. Turn off Telnet, forwarding and cached credentials.',
    detect: 'Record sessions. Alert on repeated failures, and on a session that hops onward.',
  },
  {
    title: 'Mail',
    ports: [25, 110, 143, 587, 993],
    prevent: 'Relay for named senders only, turn off legacy sign-in, and filter internal mail too.',
    detect: 'Alert on new forwarding rules, and on a burst of internal mail from one account.',
  },
  {
    title: 'Web application',
    ports: [80, 443, 8080, 8443],
    prevent:
      'Put it behind single sign-on. Run it unprivileged, with its code read-only and its admin pages restricted.',
    detect: 'Alert when the server starts a shell or its files change, and on spikes in errors.',
  },
  {
    title: 'Control plane',
    ports: [902, 2379, 6443, 8006, 8530, 8531],
    prevent:
      'Accept only signed packages and images. Require a second approver for changes, from a management network.',
    detect: 'Alert on anything deployed outside a change window, and on new roles or tokens.',
  },
  {
    title: 'Proxy',
    ports: [1080, 3128],
    prevent: 'Authenticate clients, and refuse internal destinations and tunnels to other ports.',
    detect: 'Alert on requests for internal addresses, and on regular beacons.',
  },
  {
    title: 'Network services',
    ports: [53, 67, 123, 547],
    prevent: 'Answer internal clients only. Refuse zone transfers and unauthenticated updates.',
    detect: 'Log queries. Alert on sweeps of names or reverse look-ups, which reveal new targets.',
  },
  {
    title: 'Messages and logs',
    ports: [514, 1883, 5044, 5672, 6514, 9092, 9997],
    prevent: 'Give each sender its own credential, and rights to its own queue or stream only.',
    detect: 'Alert on a new consumer, on a sender that falls silent, and on deletions.',
  },
  {
    title: 'Appliance',
    ports: [515, 554, 631, 5060, 5061],
    prevent: 'Change its default passwords, update its firmware, and filter it at the switch.',
    detect: 'It may run no agent: watch its traffic, and alert when it starts a new connection.',
  },
]

export const MEASURES: readonly Measure[] = [...BY_SERVED_PORT, FAN_OUT, CLIENT_ONLY]

/** Those beyond the baseline. A host whose sources have no ports gets none. */
export function measuresFor({ serves, uses }: Pick<Chokepoint, 'serves' | 'uses'>): Measure[] {
  const served = new Set(serves.map(({ port }) => port))
  const fitting: Measure[] = BY_SERVED_PORT.filter(({ ports }) =>
    ports.some((port) => served.has(port)),
  )
  if (uses.some(({ hosts }) => hosts >= FAN_OUT_TARGETS)) fitting.push(FAN_OUT)
  if (serves.length === 0 && uses.length > 0) fitting.push(CLIENT_ONLY)
  return fitting
}
