// CEF and LEEF, which most firewalls can be set to send, and plain `key=value` from any other.
import { CAVEATS } from '../caveats.ts'
import {
  FROM_CLIENT,
  MAYBE_REFUSED,
  STARTED,
  STRAY,
  type Fields,
  type LogFormat,
} from '../text/log-format.ts'
import { pattern } from './messages.ts'
import { ANY_TABLE } from './tables.ts'

/** FortiOS and FortiAnalyzer put a prefix before the keys that CEF does not have. */
function fortinet(key: string): string[] {
  return ['FTNTFGT', 'FortinetFortiGate', 'ad.'].map((prefix) => prefix + key)
}

/** Their source is the end that opened the session. An intrusion sensor's is whoever sent the packet. */
const SESSION_VENDORS =
  /Fortinet|Palo ?Alto|Check ?Point|SonicWall|Juniper|Illumio|Sophos|Forcepoint/i

function stateOf(text: string): number {
  if (/^start$/i.test(text)) return STARTED
  if (/rst-from-server/.test(text)) return MAYBE_REFUSED
  return /First packet isn|out of state/i.test(text) ? STRAY : -1
}

// "in" and "out" are not read: vendors disagree on which of them is the reply.
const FIELDS: Fields = {
  client: ['src', 'c6a2', 'srcV6'],
  server: ['dst', 'c6a3', 'dstV6'],
  clientPort: ['spt', 'srcPort'],
  serverPort: ['dpt', 'dstPort'],
  protocol: ['proto'],
  first: [...fortinet('eventtime'), 'start', 'rt', 'devTime'],
  prefix: ['prefix'],
  bytes: ['PanOSBytes', 'totalBytes'],
  replyPackets: [...fortinet('rcvdpkt'), 'PanOSPacketsReceived', 'dstPackets'],
  action: ['act', 'action', ...fortinet('action'), 'fw_action', 'categoryOutcome'],
  label: ['eventName'],
  state: [
    'tcp_packet_out_of_state',
    'eventClass',
    'eventName',
    'Subtype',
    'reason',
    'SessionEndReason',
  ],
  direction: ['eventVendor'],
}

const SHARED = {
  states: stateOf,
  directions: (vendor: string) => (SESSION_VENDORS.test(vendor) ? FROM_CLIENT : -1),
  otherMessages: true,
  protocolOptional: true,
  caveats: [CAVEATS.onlyLogged],
}

const HEAD = pattern`[^|]*\|(?<eventVendor>[^|]*)\|(?:(?:\\.|[^|\\])*\|){2}`

const CEF_LAYOUT = {
  type: 'pairs',
  head: pattern`${HEAD}(?<eventClass>[^|]*)\|(?<eventName>[^|]*)`,
  ends: '',
} as const

export const CEF: LogFormat = {
  ...SHARED,
  name: 'CEF log',
  fields: FIELDS,
  layouts: [{ ...CEF_LAYOUT, sign: /\bCEF: ?\d\|(?!SonicWall\|)/i }],
}

/** SonicOS writes its counts of packets where the labels of two numbers belong. */
export const SONICWALL_CEF: LogFormat = {
  ...CEF,
  fields: {
    ...FIELDS,
    packets: ['cn2Label'],
    replyPackets: ['cn1Label'],
    bytes: ['out'],
    replyBytes: ['in'],
  },
  layouts: [{ ...CEF_LAYOUT, sign: /\bCEF: ?\d\|SonicWall\|/i }],
  omitsZeros: true,
}

export const LEEF: LogFormat = {
  ...SHARED,
  name: 'LEEF log',
  fields: { ...FIELDS, serverPort: ['dstPort', 'service'] },
  layouts: [
    {
      type: 'pairs',
      sign: /\bLEEF: ?[\d.]+\|/,
      head: pattern`${HEAD}(?<eventName>[^|]*)`,
      ends: '|^',
    },
  ],
}

const { fields: usual } = ANY_TABLE

/** A line must have an action to count, or its denials would pass for links. */
export const ANY_PAIRS: LogFormat = {
  name: 'Firewall log (key=value)',
  fields: {
    client: [...(usual.client ?? []), 'src'],
    server: [...(usual.server ?? []), 'dst'],
    clientPort: usual.clientPort,
    serverPort: usual.serverPort,
    protocol: ['proto', 'protocol', 'ipproto', 'transport'],
    first: ['timestamp', 'date'],
    clock: ['time'],
    prefix: ['prefix'],
    action: ['action', 'act', 'disposition', 'verdict', 'log_subtype', 'status'],
  },
  layouts: [
    {
      type: 'pairs',
      sign: /\b(?:src|source)[_-]?(?:ip|addr|address)?="?[\da-f]{1,4}[.:](?=.{0,1000}\b(?:dst|dest|destination)[_-]?(?:ip|addr|address)?=)(?=.{0,1000}\b(?:ip)?proto(?:col)?=|(?<=\b(?:ip)?proto(?:col)?=.{0,1000}))(?=.{0,1000}\b(?:act|action|disposition|verdict|log_subtype)=|(?<=\b(?:act|action|disposition|verdict|log_subtype)=.{0,1000}))/i,
      ends: ' ,;|',
      lastResort: true,
    },
  ],
  caveats: [CAVEATS.onlyLogged],
}
