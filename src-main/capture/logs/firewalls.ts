import { CAVEATS } from '../caveats.ts'
import { UNPROVEN } from '../flow-table.ts'
import type { LogFormat } from '../text/log-format.ts'

export const PALO_ALTO: LogFormat = {
  name: 'Palo Alto traffic log',
  marks: [['Source address', 'NAT Source IP']],
  fields: {
    client: ['Source address'],
    server: ['Destination address'],
    serverPort: ['Destination Port'],
    protocol: ['IP Protocol'],
    first: ['Start Time', 'Generate Time'],
    last: ['Generate Time'],
    bytes: ['Bytes'],
    replyPackets: ['Packets Received', 'pkts_received'],
    action: ['Action'],
    kind: ['Type'],
    state: ['Threat/Content Type'],
  },
  layouts: [
    {
      type: 'positions',
      sign: /,"?\d{4}[/-]\d\d[/-]\d\d[ T][\d:.TZ+-]{8,24}"?,[^,\n]{0,40},"?(TRAFFIC|THREAT|SYSTEM|CONFIG)"?,/,
      separator: ',',
      names: {
        3: 'Type',
        4: 'Threat/Content Type',
        6: 'Generate Time',
        7: 'Source address',
        8: 'Destination address',
        25: 'Destination Port',
        29: 'IP Protocol',
        30: 'Action',
        31: 'Bytes',
        35: 'Start Time',
        45: 'Packets Received',
      },
    },
  ],
  clientFirst: true,
  kinds: ['TRAFFIC'],
  // A session is logged at its start before any reply can have come.
  states: { start: UNPROVEN },
  caveats: [CAVEATS.onlyLogged, CAVEATS.translated],
}

export const FORTIGATE: LogFormat = {
  name: 'FortiGate traffic log',
  marks: [['logid', 'srcip']],
  fields: {
    client: ['srcip'],
    server: ['dstip'],
    serverPort: ['dstport'],
    protocol: ['proto'],
    first: ['eventtime', 'date'],
    clock: ['time'],
    prefix: ['prefix'],
    bytes: ['sentbyte'],
    replyBytes: ['rcvdbyte'],
    replyPackets: ['rcvdpkt'],
    action: ['action'],
    state: ['action'],
    kind: ['type'],
  },
  layouts: [{ type: 'pairs', sign: /\blog_?id="?\d{5,10}"?[ ,]|\bsrcip=[^\n]{0,500}\bdstip=/ }],
  clientFirst: true,
  kinds: ['traffic'],
  states: { start: UNPROVEN },
  caveats: [CAVEATS.onlyLogged, CAVEATS.translated],
}

/** The real address comes first, and the mapped one after it in parentheses. */
const ASA_ENDS = '{}:{client}/{clientPort} {}to {}:{server}/{serverPort}'

/** Messages 305011 and 305012 describe translations, not conversations, and match no pattern. */
export const CISCO_ASA: LogFormat = {
  name: 'Cisco ASA log',
  fields: {
    client: ['client'],
    server: ['server'],
    clientPort: ['clientPort'],
    serverPort: ['serverPort'],
    protocol: ['protocol'],
    prefix: ['prefix'],
    bytes: ['bytes'],
    action: ['action'],
    state: ['state'],
  },
  layouts: [
    {
      type: 'patterns',
      sign: /%(ASA|FTD|PIX|FWSM)-(\w+-)?\d-\d{6}:/,
      marker: '%',
      expected: ['-302013:', '-302014:', '-302015:', '-302016:'],
      patterns: [
        // 302013, 302015 and 302035. An outbound connection names its server first.
        '{}: {state} outbound {protocol} connection {} for {}:{server}/{serverPort} {}to {}:{client}/{clientPort}',
        `{}: {state} inbound {protocol} connection {} for ${ASA_ENDS}`,
        // 302014, 302016 and 302036.
        `{}: {state} {protocol} connection {} for ${ASA_ENDS} {}bytes {bytes}`,
        `{}: {state} {protocol} connection {} for ${ASA_ENDS}`,
        '{}106023: {action} {protocol} src {}:{client}/{clientPort} {}dst {}:{server}/{serverPort}',
        '{}106100: access-list {} {action} {protocol} {}/{client}({clientPort}){}-> {}/{server}({serverPort})',
        '{}106001: Inbound {protocol} connection {action} from {client}/{clientPort} to {server}/{serverPort}',
        '{}106006: {action} inbound {protocol} from {client}/{clientPort} to {server}/{serverPort}',
        '{}106015: {action} {protocol} (no connection) from {client}/{clientPort} to {server}/{serverPort}',
        // 430002 and 430003, the connection events of Firepower.
        '{}: {}AccessControlRuleAction: {action}, {}SrcIP: {client}, DstIP: {server}, SrcPort: {clientPort}, DstPort: {serverPort}, Protocol: {protocol}',
      ],
    },
  ],
  hosts: 'hostNames',
  states: { Built: UNPROVEN, Teardown: UNPROVEN },
  caveats: [CAVEATS.onlyLogged, CAVEATS.noReplies],
}

export const IPTABLES: LogFormat = {
  name: 'iptables log',
  fields: {
    client: ['SRC'],
    server: ['DST'],
    clientPort: ['SPT'],
    serverPort: ['DPT'],
    protocol: ['PROTO'],
    prefix: ['prefix'],
    bytes: ['LEN'],
  },
  layouts: [
    {
      type: 'pairs',
      sign: /\bSRC=[\da-fA-F.:]+ DST=[\da-fA-F.:]+ /,
      deniedPrefix: ['drop', 'deny', 'denied', 'reject', 'block'],
    },
  ],
  caveats: [
    CAVEATS.onlyLogged,
    'iptables logs no verdict. A packet counts as denied if its log prefix says drop, deny, reject or block.',
  ],
}

/** The Common Event Format, which most firewalls can be set to send. */
export const CEF: LogFormat = {
  name: 'CEF log',
  fields: {
    client: ['src', 'c6a2'],
    server: ['dst', 'c6a3'],
    clientPort: ['spt'],
    serverPort: ['dpt'],
    protocol: ['proto'],
    prefix: ['prefix'],
    action: ['act'],
  },
  layouts: [{ type: 'pairs', sign: /\bCEF: ?\d\|/ }],
  caveats: [CAVEATS.onlyLogged],
}
