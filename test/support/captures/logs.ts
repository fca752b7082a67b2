// Zeek conn logs with the default columns.
import { START } from './files.ts'

const FIELDS =
  'ts uid id.orig_h id.orig_p id.resp_h id.resp_p proto service duration orig_bytes resp_bytes conn_state local_orig local_resp missed_bytes history orig_pkts orig_ip_bytes resp_pkts resp_ip_bytes tunnel_parents'

export const ZEEK_HEADER = [
  '#separator \\x09',
  '#unset_field\t-',
  '#path\tconn',
  `#fields\t${FIELDS.replaceAll(' ', '\t')}`,
  '',
].join('\n')

export interface Connection {
  client: string
  server: string
  port?: number
  clientPort?: number
  protocol?: string
  state?: string
  /** After `START`. */
  seconds?: number
  bytes?: number
}

export function zeekLine({
  client,
  server,
  port = 443,
  clientPort = 50_000,
  protocol = 'tcp',
  state = 'SF',
  seconds = 0,
  bytes = 1000,
}: Connection) {
  const time = (START / 1000 + seconds).toFixed(6)
  const replies = state === 'S0' ? '0\t0' : `7\t${3 * bytes}`
  return `${time}\tCHhAvVGS1DHFjwGM9\t${client}\t${clientPort}\t${server}\t${port}\t${protocol}\tssl\t1.500000\t${bytes >> 1}\t${2 * bytes}\t${state}\tT\tT\t0\tShADadFf\t9\t${bytes}\t${replies}\t-\n`
}

export const zeekLog = (connections: Connection[]) =>
  ZEEK_HEADER + connections.map(zeekLine).join('')
