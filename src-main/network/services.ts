// What a host serves, and the role that this suggests.
import { SCTP, TCP, UDP, UNKNOWN_PROTOCOL } from '../capture/flow-table.ts'
import { rowOf } from '../engine/kernels/rows.ts'
import type { ScopedNetwork } from './scoped-network.ts'
import type { ServedPort } from './types.ts'

export const PROTOCOL_NAMES: Record<number, ServedPort['protocol'] | undefined> = {
  [TCP]: 'tcp',
  [UDP]: 'udp',
  [SCTP]: 'sctp',
  [UNKNOWN_PROTOCOL]: 'tcp or udp',
}

/** A role with the ports that suggest it. Of two roles with as many clients, the earlier wins. */
const ROLES: [role: string, ports: Record<number, string>][] = [
  ['Domain controller', { 88: 'Kerberos', 464: 'Kerberos password', 3268: 'Global catalogue' }],
  ['Directory server', { 389: 'LDAP', 636: 'LDAPS' }],
  ['Authentication server', { 49: 'TACACS+', 1812: 'RADIUS', 1813: 'RADIUS accounting' }],
  ['Database', { 1433: 'SQL Server', 1521: 'Oracle', 3306: 'MySQL', 5432: 'PostgreSQL' }],
  ['Database', { 6379: 'Redis', 9042: 'Cassandra', 9200: 'Elasticsearch', 27017: 'MongoDB' }],
  ['Industrial controller', { 102: 'S7', 502: 'Modbus', 20000: 'DNP3', 44818: 'EtherNet/IP' }],
  ['Industrial controller', { 4840: 'OPC UA', 47808: 'BACnet' }],
  ['Mail server', { 25: 'SMTP', 110: 'POP3', 143: 'IMAP', 587: 'Mail submission', 993: 'IMAPS' }],
  ['Printer', { 515: 'LPD', 631: 'IPP', 9100: 'Raw printing' }],
  ['Hypervisor', { 902: 'VMware', 8006: 'Proxmox' }],
  ['Cluster control plane', { 2379: 'etcd', 6443: 'Kubernetes API' }],
  ['Message broker', { 1883: 'MQTT', 5672: 'AMQP', 9092: 'Kafka' }],
  ['Telephony server', { 5060: 'SIP', 5061: 'SIP over TLS' }],
  ['Camera', { 554: 'RTSP' }],
  ['Log collector', { 514: 'Syslog', 5044: 'Beats', 6514: 'Syslog over TLS', 9997: 'Splunk' }],
  ['Update server', { 8530: 'WSUS', 8531: 'WSUS over TLS' }],
  ['Proxy', { 1080: 'SOCKS', 3128: 'HTTP proxy' }],
  ['DNS server', { 53: 'DNS' }],
  ['DHCP server', { 67: 'DHCP', 547: 'DHCPv6' }],
  ['File server', { 21: 'FTP', 139: 'NetBIOS', 445: 'SMB', 2049: 'NFS', 3260: 'iSCSI' }],
  ['Web server', { 80: 'HTTP', 443: 'HTTPS', 8080: 'HTTP', 8443: 'HTTPS' }],
  ['Time server', { 123: 'NTP' }],
  ['Remote access', { 22: 'SSH', 23: 'Telnet', 3389: 'RDP', 5900: 'VNC' }],
  ['', { 135: 'RPC', 137: 'NetBIOS names', 161: 'SNMP', 5985: 'WinRM', 5986: 'WinRM over TLS' }],
]

const KNOWN_PORTS = new Map(
  ROLES.flatMap(([role, ports], rank) =>
    Object.entries(ports).map(([port, name]) => [Number(port), { role, name, rank }] as const),
  ),
)

/** Workstations serve these to an administrator or two, which makes them no server. */
const EVERYDAY_ROLES = ['File server', 'Remote access']
const FEWEST_EVERYDAY_CLIENTS = 4

export function serviceName(port: number): string {
  return KNOWN_PORTS.get(port)?.name ?? ''
}

export function portsNamed(name: string): number[] {
  const alike = [...KNOWN_PORTS].filter(([, known]) => known.name.toLowerCase() === name)
  return alike.map(([port]) => port)
}

/** "SMB 445/tcp", or "8181/udp". */
export function serviceLabel(protocol: number, port: number): string {
  const suffix = protocol === UNKNOWN_PROTOCOL ? '' : `/${PROTOCOL_NAMES[protocol]}`
  return `${serviceName(port)} ${port}${suffix}`.trim()
}

/** Whether a host is the server of a flow, or its client. */
export type Side = 'serves' | 'uses'

/** Above any host's number, and low enough that a service and a peer fit one exact number. */
const HOST_SPAN = 2 ** 28

/** Every view of a plan asks for the services of its chokepoints, which have most of the flows. */
const knownServices = new WeakMap<ScopedNetwork, Map<string, ServedPort[]>>()

/** The ports that a host serves or uses in scope, busiest first. */
export function servicesOf(
  scoped: ScopedNetwork,
  host: number,
  side: Side = 'serves',
): ServedPort[] {
  const known = knownServices.get(scoped) ?? new Map<string, ServedPort[]>()
  const key = `${host} ${side}`
  const services = known.get(key) ?? peersByService(scoped, host, side).map(([service]) => service)
  knownServices.set(scoped, known.set(key, services))
  return services
}

/** Each of those services, with the hosts at its other end. */
export function peersByService(
  scoped: ScopedNetwork,
  host: number,
  side: Side,
): [ServedPort, number[]][] {
  const { protocol, port, client, server } = scoped.traffic
  const [flows, otherEnd] =
    side === 'serves' ? [scoped.flowsServed(), client] : [scoped.flowsStarted(), server]
  const uses = Float64Array.from(
    rowOf(flows, host),
    (flow) => ((protocol[flow] << 16) | port[flow]) * HOST_SPAN + scoped.hostOf[otherEnd[flow]],
  )
  const distinct = uses.sort().filter((use, at) => use !== uses[at - 1])

  const services: [ServedPort, number[]][] = []
  for (const [service, alike] of Map.groupBy(distinct, (use) => Math.floor(use / HOST_SPAN))) {
    const [protocol, port] = [PROTOCOL_NAMES[service >> 16], service & 0xffff]
    if (!protocol || port === 0) continue
    const peers = alike.map((use) => use % HOST_SPAN)
    services.push([{ protocol, port, name: serviceName(port), clients: peers.length }, peers])
  }
  return services.sort(([a], [b]) => b.clients - a.clients || a.port - b.port)
}

/** The most telling role among the services that at least half as many clients use as the busiest. */
export function roleOf(scoped: ScopedNetwork, host: number): string {
  if (rowOf(scoped.flowsServed(), host).length === 0) return ''
  const candidates = servicesOf(scoped, host).flatMap(({ port, clients }) => {
    const known = KNOWN_PORTS.get(port)
    if (!known?.role) return []
    const everyday = EVERYDAY_ROLES.includes(known.role) && clients < FEWEST_EVERYDAY_CLIENTS
    return everyday ? [] : [{ ...known, clients }]
  })
  const busy = candidates.filter(({ clients }) => 2 * clients >= candidates[0].clients)
  return busy.sort((a, b) => a.rank - b.rank)[0]?.role ?? ''
}
