import { CAVEATS } from '../caveats.ts'
import type { LogFormat } from '../text/log-format.ts'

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
    first: ['ts', 'firstSeen', 'first', 't_first', 't_event'],
    last: ['te', 'lastSeen', 'last', 't_last'],
    duration: ['td', 'duration'],
    bytes: ['ibyt', 'in_bytes', 'In Byte', 'bytes'],
    tcpFlags: ['flg', 'tcp_flags', 'flags'],
    action: ['event'],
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
