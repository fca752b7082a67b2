// The text of netstat (Windows, Linux, BSD, macOS, Solaris), ss and Get-NetTCPConnection. All have a
// local end and then a remote one, with a protocol, a state and two queues somewhere about them.
import { parseAddress } from '../address.ts'
import { SCTP, TCP, UDP, UNKNOWN_PROTOCOL } from '../flow-table.ts'
import { socketState } from './socket-states.ts'

export interface End {
  /** Without brackets or zone. Empty for any address. */
  host: string
  port: string
  /** Its length beside the length to which this kind of netstat cuts an IPv6 address: 0 if equal. */
  overhang: number
}

export interface SocketLine {
  /** What stands before the socket, such as the name that pdsh puts there. */
  machine: string
  protocol: number
  state: number
  /** Whether it has a protocol, a state or queues, and so is more than two hosts. */
  marked: boolean
  local: End
  remote: End
}

/** Linux cuts an address and its port to this, and BSD an address. */
const LINUX_WIDTH = 23
const BSD_WIDTH = 16
const MOST_WORDS_BEFORE = 8

const PROTOCOLS: Record<string, number> = { tcp: TCP, mptcp: TCP, udp: UDP, sctp: SCTP }
const PROTOCOL = /^(?:(.+):)?(tcp|mptcp|udp|sctp)v?[46]{0,2}$/i
/** Raw, local and kernel sockets, whose ends may look like hosts. */
const OTHER_SOCKETS = /^(raw6?|icmp?[46]?|\?\?\?|nl|unix|[puv]_\w+|xdp|tipc)$/
const END = /^(\*|.*[\w\]*:])([:.])(\*|[\w-]+)$/
const NUMBER = /^\d+$/
/** PowerShell gives each port a column. */
const FOUR_COLUMNS = /^\s*(\S*[.:]\S*) +(\d+) +(\S*[.:]\S*) +(\d+) +(?=[A-Z])/

function endIn(word = ''): End | null {
  const [, written, mark, port] = END.exec(word) ?? []
  if (!written || (mark === '.' && /^\d+\.\d+\.\d+$/.test(written))) return null
  const host = written.replace(/%[^\]]*|[[\]]/g, '')
  if (NUMBER.test(host)) return null
  const overhang = mark === '.' ? written.length - BSD_WIDTH : word.length - LINUX_WIDTH
  const mayBeCut = host.includes(':') && !written.startsWith('[')
  return { host: host === '*' ? '' : host, port, overhang: mayBeCut ? overhang : -1 }
}

function stateIn(word = ''): number {
  return NUMBER.test(word) ? -1 : socketState(word)
}

export function hasAddress({ local, remote }: SocketLine): boolean {
  return [local, remote].some(({ host }) => host === '' || parseAddress(host))
}

export function parseSocketLine(line: string): SocketLine | null {
  const words = line.replace(FOUR_COLUMNS, '[$1]:$2 [$3]:$4 ').trim().split(/\s+/)
  for (let at = 0; at <= Math.min(MOST_WORDS_BEFORE, words.length - 2); at++) {
    const local = endIn(words[at])
    const remote = local && endIn(words[at + 1])
    if (local && remote && !PROTOCOL.test(words[at + 1]))
      return { local, remote, ...context(words.slice(0, at), words.slice(at + 2)) }
  }
  return null
}

function context(before: string[], after: string[]): Omit<SocketLine, 'local' | 'remote'> {
  const queues = before.length >= 2 && before.slice(-2).every((word) => NUMBER.test(word))
  if (queues) before.length -= 2
  const leading = stateIn(before.at(-1))
  if (leading >= 0) before.pop()
  const state = leading >= 0 ? leading : (after.map(stateIn).find((it) => it >= 0) ?? -1)
  const [, file, name] = PROTOCOL.exec(before.at(-1) ?? '') ?? []
  if (name) before.splice(-1, 1, file ?? '')
  const otherwise = OTHER_SOCKETS.test(before.at(-1) ?? '') ? -1 : UNKNOWN_PROTOCOL
  return {
    machine: machineIn(before.join(' ')),
    protocol: name ? PROTOCOLS[name.toLowerCase()] : otherwise,
    state,
    marked: queues || state >= 0 || name !== undefined,
  }
}

export function machineIn(prefix: string): string {
  return prefix.replace(/[\s:]+$/, '').trim()
}
