import { ANSWERED, DENIED, UNANSWERED, UNPROVEN } from '../flow-table.ts'
import type { LogFormat } from '../text/log-format.ts'

export const ZEEK: LogFormat = {
  name: 'Zeek conn log',
  marks: [['id.orig_h']],
  fields: {
    client: ['id.orig_h'],
    server: ['id.resp_h'],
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
  states: {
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
    OTH: UNPROVEN,
  },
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
  },
  // The server sent nothing but a reset. The flags are in hexadecimal.
  states: { drop: DENIED, '14': UNANSWERED, '04': UNANSWERED },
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
    state: ['State'],
  },
  hosts: 'hostNames',
  states: { CON: ANSWERED, EST: ANSWERED, ACC: ANSWERED, CLO: ANSWERED },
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
    state: ['l4.TCP.flags.RST'],
  },
  keysAsValues: true,
  // A reset is no answer.
  states: { true: UNPROVEN },
  caveats: [
    'Kubernetes reuses pod addresses, so over time one address may stand for several pods.',
  ],
}
