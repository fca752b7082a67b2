// Conversations written as a Zeek conn log.
import type { Random } from '../../../engine/random.ts'
import type { Conversation } from './conversations.ts'

const COLUMNS = {
  ts: 'time',
  uid: 'string',
  'id.orig_h': 'addr',
  'id.orig_p': 'port',
  'id.resp_h': 'addr',
  'id.resp_p': 'port',
  proto: 'enum',
  orig_bytes: 'count',
  resp_bytes: 'count',
  conn_state: 'string',
  history: 'string',
  orig_pkts: 'count',
  resp_pkts: 'count',
}

const HEADER = [
  '#separator \\x09',
  '#set_separator\t,',
  '#empty_field\t(empty)',
  '#unset_field\t-',
  '#path\tconn',
  ['#fields', ...Object.keys(COLUMNS)].join('\t'),
  ['#types', ...Object.values(COLUMNS)].join('\t'),
]

const EPHEMERAL_PORTS = { first: 49152, count: 16384 }
const MOST_PACKETS = 40
const PACKET_BYTES = { sent: 120, received: 900 }

/** The columns from orig_bytes on. */
function outcome({ protocol, answered }: Conversation, random: Random): string {
  const tcp = protocol === 'tcp'
  if (!answered) return `0\t0\tS0\t${tcp ? 'S' : 'D'}\t1\t0`
  const packets = tcp ? 5 + random.below(MOST_PACKETS) : 1
  const bytes = `${packets * PACKET_BYTES.sent}\t${packets * PACKET_BYTES.received}`
  return `${bytes}\tSF\t${tcp ? 'ShADadFf' : 'Dd'}\t${packets}\t${packets}`
}

/** One record for each conversation, in the order given, spread evenly over the period. */
export function zeekLog(
  conversations: readonly Conversation[],
  period: { start: number; seconds: number },
  random: Random,
): string {
  const records = conversations.map((conversation, at) => {
    const { client, server, port, protocol } = conversation
    const time = period.start + Math.floor((period.seconds * at) / conversations.length)
    const clientPort = EPHEMERAL_PORTS.first + random.below(EPHEMERAL_PORTS.count)
    const ends = `${client}\t${clientPort}\t${server}\t${port}`
    return `${time}.000000\tC${time}\t${ends}\t${protocol}\t${outcome(conversation, random)}`
  })
  return [...HEADER, ...records, ''].join('\n')
}
