import { CAVEATS } from '../caveats.ts'
import { isForwardingDenied } from '../exports/drops.ts'
import { DENIED, TCP, UDP, UNPROVEN } from '../flow-table.ts'
import { FROM_CLIENT, FROM_SERVER, type LogFormat } from '../text/log-format.ts'
import { OTHER_PROTOCOL } from '../text/words.ts'
import { fieldsNamed, pattern } from './messages.ts'

export function forwardingState(status: string): number {
  return isForwardingDenied(Number(status)) ? DENIED : -1
}

/** The CSV before and after version 1.7.5, the JSON, and the titles of the text. */
export const NFDUMP: LogFormat = {
  name: 'nfdump',
  marks: [['sa', 'da'], ['firstSeen', 'srcAddr'], ['src4_addr'], ['src6_addr']],
  fields: {
    client: ['sa', 'srcAddr', 'src4_addr', 'src6_addr'],
    server: ['da', 'dstAddr', 'dst4_addr', 'dst6_addr'],
    clientPort: ['sp', 'srcPort'],
    serverPort: ['dp', 'dstPort'],
    protocol: ['pr', 'proto'],
    first: ['ts', 'firstSeen', 'first', 't_first', 't_event', 'received'],
    last: ['te', 'lastSeen', 'last', 't_last'],
    duration: ['td', 'duration'],
    bytes: ['ibyt', 'in_bytes', 'In Byte', 'bytes'],
    replyPackets: ['out_packets'],
    replyBytes: ['out_bytes'],
    tcpFlags: ['flg', 'tcp_flags', 'flags'],
    action: ['event'],
    state: ['fwd_status', 'fwd'],
    direction: ['xevent_id'],
  },
  layouts: [
    {
      // The old CSV under -q, which leaves out the header.
      type: 'positions',
      sign: /^(\d{4}-\d\d-\d\d [\d:.]{8,12},){2}[\d.]+(,[\da-f.:]+){2},\d+,[\d.]+,\w+,[.A-Z]{6,8},/m,
      separator: ',',
      names: ['ts', 'te', 'td', 'sa', 'da', 'sp', 'dp', 'pr', 'flg', 'fwd', 'stos', 'ipkt', 'ibyt'],
    },
  ],
  protocolOptional: true,
  states: forwardingState,
  // Only the events of a Cisco firewall have that field, and they run from the client.
  directions: () => FROM_CLIENT,
  caveats: [CAVEATS.oneWay],
}

export const SILK: LogFormat = {
  name: 'SiLK rwcut',
  marks: [['sIP', 'dIP']],
  fields: {
    client: ['sIP'],
    server: ['dIP'],
    clientPort: ['sPort'],
    serverPort: ['dPort'],
    protocol: ['pro', 'protocol', 'proto'],
    first: ['sTime'],
    last: ['eTime'],
    duration: ['duration', 'dur'],
    count: ['Records'],
    bytes: ['bytes'],
    tcpFlags: ['flags'],
  },
  layouts: [
    {
      type: 'positions',
      sign: /^ *[\da-f.:]{7,45}\| *[\da-f.:]{7,45}\| *\d{1,5}\| *\d{1,5}\| *\d{1,3}(\||\r?$)/m,
      separator: '|',
      names: [
        'sIP',
        'dIP',
        'sPort',
        'dPort',
        'pro',
        'packets',
        'bytes',
        'flags',
        'sTime',
        'duration',
        'eTime',
      ],
    },
  ],
  hosts: 'integers',
  protocolOptional: true,
  caveats: [CAVEATS.oneWay],
}

/** A is whichever end spoke first. Its times count from the start of the capture, so none is read. */
export const WIRESHARK_CONVERSATIONS: LogFormat = {
  name: 'Wireshark conversations',
  marks: [['Address A']],
  fields: {
    client: ['Address A'],
    server: ['Address B'],
    clientPort: ['Port A'],
    serverPort: ['Port B'],
    count: ['Packets'],
    bytes: ['Bytes A → B'],
    replyBytes: ['Bytes B → A'],
    replyPackets: ['Packets B → A'],
  },
  hosts: 'hostNames',
  protocolOptional: true,
  caveats: [
    'The IPv4 and IPv6 tabs of Wireshark count ICMP too. Export the TCP and UDP tabs to leave it out.',
  ],
}

/** The titles of its flow search, the names of its export, and those of its API. */
function analyticsEnd(title: string, ...keys: string[]): (column: string, key: string) => string[] {
  return (column, key) => [`${title} ${column}`, ...keys.map((end) => `${end}.${key}`)]
}
const subject = analyticsEnd('Subject', 'searchSubject', 'subject')
const peer = analyticsEnd('Peer', 'peer')

/** The subject is whichever end was searched for. */
export const SECURE_NETWORK_ANALYTICS: LogFormat = {
  name: 'Secure Network Analytics flows',
  marks: [['Peer IP Address']],
  fields: {
    client: subject('IP Address', 'ipAddress'),
    server: peer('IP Address', 'ipAddress'),
    clientPort: subject('Port/Protocol', 'portProtocol.port'),
    serverPort: peer('Port/Protocol', 'portProtocol.port'),
    protocol: ['protocol', ...peer('Port/Protocol', 'portProtocol.protocol')],
    first: ['Start', 'firstActiveTime', 'statistics.firstActiveTime'],
    last: ['End', 'lastActiveTime', 'statistics.lastActiveTime'],
    bytes: ['Total Bytes', 'connection.transferBytes', 'statistics.byteCount'],
    action: ['Flow Action', 'searchSubject.interfaces.flowAction'],
    direction: subject('Orientation', 'orientation'),
  },
  directions: { client: FROM_CLIENT, server: FROM_SERVER },
  protocolOptional: true,
}

/** The time of day alone is no use. -tt and -tttt give the date too. */
const TCPDUMP_START = pattern`^(?:(?<first>\d{9,10}\.\d+|\d{4}-\d\d-\d\d [\d:.]+) )?.*?`
const TCPDUMP_ENDS = pattern`${TCPDUMP_START}(?<![\w.:-])(?!\d+\.\d+\.\d+\.\d+ )(?<client>[\w.:-]+)\.{clientPort} > (?<server>[\w.:-]+)\.{serverPort}: `

export const TCPDUMP: LogFormat = {
  name: 'tcpdump text',
  fields: fieldsNamed('first', 'tcpFlags'),
  layouts: [
    {
      type: 'patterns',
      // With -v, and inside VXLAN, the ends are on a line of their own.
      sign: /(?:^[\d:. -]{8,20}\.\d{6,9} (?:.{0,400} )?|\bIP6? |^ {4})[\w.:-]+ > [\w.:-]+: /m,
      patterns: [
        [pattern`${TCPDUMP_ENDS}Flags (?<tcpFlags>\[[^\]]*\])`, { protocol: TCP }],
        // -q prints no flags, so a lone packet may be any.
        [pattern`${TCPDUMP_ENDS}tcp `, { protocol: TCP, state: UNPROVEN }],
        pattern`${TCPDUMP_ENDS}(?<protocol>sctp)`,
        // Anything else with ports is UDP, which tcpdump names by what it carries. A host's name
        // has dots too, so the protocols without ports are listed, and with them the tunnels.
        [
          pattern`${TCPDUMP_ENDS}(?!ICMP|HBH|OSPF|GRE|ESP|AH|VRRP|CARP|PIM|EIGRP|igmp| ?ip-proto|frag|IP6? |VXLAN|Geneve)`,
          { protocol: UDP },
        ],
        ['', { protocol: OTHER_PROTOCOL }],
      ],
    },
  ],
  hosts: 'hostNames',
  records: 'capture',
}
