export interface PortSpan {
  /** Null for any. */
  protocol: 'tcp' | 'udp' | 'sctp' | null
  from: number
  to: number
}

const HIGHEST_PORT = 65_535
const PORT_SPAN = /^(?:(tcp|udp|sctp)[\s/:]*)?(\d+)(?:\s*[-–]\s*(\d+))?(?:\/(tcp|udp|sctp))?$/

/** "445", "tcp/445", "445/tcp" or "udp 137-139". Null for anything else. */
export function parsePorts(text: string): PortSpan | null {
  const match = PORT_SPAN.exec(text.toLowerCase())
  if (!match) return null
  const protocol = (match[1] ?? match[4] ?? null) as PortSpan['protocol']
  const from = Number(match[2])
  const to = Number(match[3] ?? from)
  return from <= to && to <= HIGHEST_PORT ? { protocol, from, to } : null
}
