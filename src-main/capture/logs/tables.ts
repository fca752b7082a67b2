// The usual column names of Splunk (CIM), Elastic (ECS), Sentinel (ASIM and its source tables),
// Defender, OCSF, Wireshark and flow collectors. Case and punctuation do not count.
import { ANSWERED, DENIED, UNANSWERED } from '../flow-table.ts'
import type { LogFormat } from '../text/log-format.ts'

function words(text: string): string[] {
  return text.split(' ')
}

/** "source_ip", "src_addr" and every other way to join one word from each list. */
function joins(starts: string, ends: string): string[] {
  return words(starts).flatMap((start) => words(ends).map((end) => `${start}_${end}`))
}

const FROM = 'src source client orig'
const TO = 'dst dest destination server resp target'
const ADDRESS = 'ip ip_addr ip_address addr address ipv4_address ipv6_address endpoint.ip'
const HOST = 'host hostname name node computer device id'
const PORT = 'port port_number transport_port endpoint.port'

export const ANY_TABLE: LogFormat = {
  name: 'Flow table',
  marks: [[]],
  fields: {
    client: [
      ...joins(FROM, ADDRESS),
      ...words('ip.src ipv6.src ipv4_src_addr ipv6_src_addr saddr LocalIP local_address src_ip_s'),
    ],
    server: [
      ...joins(TO, ADDRESS),
      ...words(
        'ip.dst ipv6.dst ipv4_dst_addr ipv6_dst_addr daddr RemoteIP remote_address dest_ip_s',
      ),
    ],
    clientPort: [
      ...joins(FROM, PORT),
      ...words('sport spt tcp.srcport udp.srcport l4_src_port port_src LocalPort'),
    ],
    serverPort: [
      ...joins(TO, PORT),
      ...words(
        'dport dpt tcp.dstport udp.dstport l4_dst_port port_dst RemotePort service_port dest_port_d',
      ),
    ],
    protocol: words(
      'transport network.transport network.iana_number ip_proto ip_protocol NetworkProtocol L4Protocol L4Protocol_s protocolIdentifier connection_info.protocol_num protocol_number proto protocol protocol_name',
    ),
    first: words(
      'first_seen first first_time start_time start event.start EventStartTime FlowStartTime flowStartMilliseconds flowStartSeconds time_flow_start_ns stime ts timestamp TimeGenerated TimeGenerated_UTC datetime frame.time_epoch event_time date',
    ),
    clock: ['time'],
    last: words(
      'last_seen last last_time end_time end event.end EventEndTime FlowEndTime flowEndMilliseconds flowEndSeconds time_flow_end_ns etime',
    ),
    duration: ['duration'],
    count: words('count records flow_count flows connections sessions EventCount doc_count'),
    action: words('action DvcAction DeviceAction event.action verdict disposition decision'),
    state: ['outcome'],
  },
  otherwise: {
    client: [
      ...words('src client'),
      ...joins(FROM, HOST),
      ...words('source from from_node_id from_node from_ip from_host originator initiator'),
    ],
    server: [
      ...words('dst dest server'),
      ...joins(TO, HOST),
      ...words('destination target to to_node_id to_node to_ip to_host responder'),
    ],
    serverPort: ['port'],
    first: ['time'],
    bytes: words(
      'bytes network.bytes NetworkBytes total_bytes octets octetDeltaCount in_bytes bytes_out SentBytes bytes_sent source.bytes length frame.len',
    ),
  },
  hosts: 'anyNames',
  protocolOptional: true,
  // The warehouse queries in the manual write these.
  states: { answered: ANSWERED, unanswered: UNANSWERED, denied: DENIED },
}
