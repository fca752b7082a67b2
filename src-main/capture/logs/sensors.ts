import { ANSWERED, DENIED, UNANSWERED } from '../flow-table.ts'
import {
  FROM_CLIENT,
  FROM_SERVER,
  FROM_TCP_CLIENT,
  MAYBE_REFUSED,
  UNDER_WAY,
  type LogFormat,
} from '../text/log-format.ts'

export const ZEEK_STATES: Readonly<Record<string, number>> = {
  S0: UNANSWERED,
  REJ: UNANSWERED,
  RSTOS0: UNANSWERED,
  SH: UNANSWERED,
  S1: ANSWERED,
  S2: ANSWERED,
  S3: ANSWERED,
  SF: ANSWERED,
  RSTO: ANSWERED,
  RSTR: ANSWERED,
  RSTRH: ANSWERED,
  SHR: ANSWERED,
  // Traffic in mid-stream, whose other direction may have taken another path.
  OTH: UNDER_WAY,
}

export const ZEEK: LogFormat = {
  name: 'Zeek conn log',
  marks: [['id.orig_h']],
  fields: {
    client: ['id.orig_h'],
    server: ['id.resp_h'],
    clientPort: ['id.orig_p'],
    serverPort: ['id.resp_p'],
    // SCTP is "unknown_transport" by name.
    protocol: ['ip_proto', 'proto'],
    first: ['ts'],
    duration: ['duration'],
    bytes: ['orig_ip_bytes', 'orig_bytes'],
    replyBytes: ['resp_ip_bytes', 'resp_bytes'],
    replyPackets: ['resp_pkts'],
    state: ['conn_state'],
    kind: ['_path'],
  },
  layouts: [
    {
      // A log that lost its header, such as to grep, has the default columns.
      type: 'positions',
      sign: /^\d{9,10}\.\d{6}\tC\w{10,20}\t\S+\t\d+\t\S+\t\d+\t(tcp|udp|icmp)(\t[^\t\n]+){4}\t[A-Z][A-Z0-3]{1,5}\t/m,
      separator: '\t',
      names: {
        0: 'ts',
        2: 'id.orig_h',
        3: 'id.orig_p',
        4: 'id.resp_h',
        5: 'id.resp_p',
        6: 'proto',
        8: 'duration',
        9: 'orig_bytes',
        10: 'resp_bytes',
        11: 'conn_state',
      },
    },
  ],
  clientFirst: true,
  protocolOptional: true,
  kinds: ['conn', 'conn_long', 'conn_red', 'open_conn'],
  states: ZEEK_STATES,
}

/** Any event with a five-tuple is evidence of a link. Alerts may run from the server. */
export const SURICATA: LogFormat = {
  name: 'Suricata EVE',
  marks: [['event_type', 'flow_id']],
  giveaway: 'stats.uptime',
  fields: {
    client: ['src_ip'],
    server: ['dest_ip'],
    clientPort: ['src_port'],
    serverPort: ['dest_port'],
    protocol: ['proto'],
    first: ['flow.start', 'netflow.start', 'timestamp'],
    last: ['flow.end', 'netflow.end'],
    bytes: ['flow.bytes_toserver', 'netflow.bytes'],
    replyBytes: ['flow.bytes_toclient'],
    replyPackets: ['flow.pkts_toclient'],
    action: ['flow.action', 'verdict.action', 'alert.action'],
    state: ['event_type', 'tcp.tcp_flags_tc'],
    direction: ['direction', 'event_type'],
  },
  directions: { flow: FROM_CLIENT, to_server: FROM_CLIENT, to_client: FROM_SERVER },
  // The server sent nothing but a reset. The flags are in hexadecimal.
  states: { drop: DENIED, '14': UNANSWERED, '04': UNANSWERED },
}

const ARGUS_STATES: Record<string, number> = {
  CON: ANSWERED,
  EST: ANSWERED,
  ACC: ANSWERED,
  CLO: ANSWERED,
  REQ: UNANSWERED,
  RST: MAYBE_REFUSED,
}

/** A word, or with -Zb the TCP flags of each end, as in "S_RA". */
function argusState(text: string): number {
  const [, sent, back] = /^([A-Z]*)_([A-Z]*)$/.exec(text) ?? []
  if (sent === undefined) return Object.hasOwn(ARGUS_STATES, text) ? ARGUS_STATES[text] : -1
  if (/[SPF]/.test(back) || back === 'A') return ANSWERED
  return sent.includes('S') && !sent.includes('A') ? UNANSWERED : UNDER_WAY
}

export const ARGUS: LogFormat = {
  name: 'Argus',
  marks: [
    ['dir', 'proto'],
    ['SrcAddr', 'Sport'],
    ['saddr', 'stime'],
  ],
  fields: {
    client: ['SrcAddr', 'saddr'],
    server: ['DstAddr', 'daddr'],
    clientPort: ['Sport'],
    serverPort: ['Dport'],
    protocol: ['Proto'],
    first: ['StartTime', 'stime'],
    last: ['LastTime', 'ltime'],
    duration: ['Dur'],
    bytes: ['SrcBytes', 'sbytes', 'TotBytes', 'bytes'],
    replyBytes: ['DstBytes', 'dbytes'],
    replyPackets: ['DstPkts', 'dpkts'],
    packets: ['SrcPkts', 'spkts'],
    state: ['State'],
    direction: ['Dir'],
  },
  hosts: 'hostNames',
  states: argusState,
  // Without a handshake, the arrow has a question mark in it.
  directions: (arrow) => (arrow === '->' ? FROM_TCP_CLIENT : -1),
}

export const HUBBLE: LogFormat = {
  name: 'Hubble',
  marks: [['verdict', 'IP.source']],
  fields: {
    client: ['IP.source'],
    server: ['IP.destination'],
    clientPort: ['l4.TCP.source_port', 'l4.UDP.source_port', 'l4.SCTP.source_port'],
    serverPort: ['l4.TCP.destination_port', 'l4.UDP.destination_port', 'l4.SCTP.destination_port'],
    protocol: ['l4.TCP', 'l4.UDP', 'l4.SCTP', 'l4.ICMPv4', 'l4.ICMPv6', 'l4.IGMP', 'l4.VRRP'],
    first: ['time'],
    action: ['verdict'],
    tcpFlags: ['l4.TCP.flags'],
    direction: ['is_reply'],
  },
  keysAsValues: true,
  records: 'packets',
  directions: { false: FROM_CLIENT, true: FROM_SERVER },
  actions: { error: 'unknown' },
  caveats: [
    'Kubernetes reuses pod addresses, so over time one address may stand for several pods.',
  ],
}
