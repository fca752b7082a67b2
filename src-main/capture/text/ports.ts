// Ports in a cell that is more than a number: "443/TCP", "https (443)", "tcp_445", "22 443", "1,433".
import { SERVICES } from './words.ts'

const MOST_PORT = 0xffff
/** A mark before three digits. It separates either thousands or two ports. */
const TWO_GROUPS = /^(\d\d?)([^\w\t\n\r;|/-])(\d{3})$/
/** Below 66, where a first group could also be thousands. */
const LOW_SERVICES = [20, 21, 22, 23, 25, 53]
const SERVICES_AFTER_A_COMMA = [111, 123, 135, 137, 138, 139, 161, 389, 443, 445, 464, 514, 636]
const RANGE = /\d ?- ?\d/

function namedPort(name: string): number {
  const bytes = Buffer.from(name)
  return SERVICES.lookup(bytes, 0, bytes.length)
}

/** Every port that the text names. None if it is a range, or an unknown service. */
export function portsIn(text: string): number[] {
  const [, high, mark, low] = TWO_GROUPS.exec(text) ?? []
  if (mark) {
    const isList =
      LOW_SERVICES.includes(+high) &&
      +low >= 100 &&
      (mark === ' ' || (mark === ',' && SERVICES_AFTER_A_COMMA.includes(+low)))
    if (!isList && +(high + low) <= MOST_PORT) return [+(high + low)]
  }
  const whole = Number(text)
  if (Number.isInteger(whole)) return whole >= 0 && whole <= MOST_PORT ? [whole] : []
  if (namedPort(text) >= 0) return [namedPort(text)]
  if (RANGE.test(text)) return []
  const words = text
    .replace(/\\[nrt]|(?<![a-z])(?:tcp|udp|sctp)[_-]?|[_-](?:tcp|udp)\b/gi, ' ')
    .split(/[^\w.-]+/)
  const numbers = words.filter((word) => /^\d+(\.0+)?$/.test(word)).map(Number)
  const ports = numbers.length > 0 ? numbers : words.map(namedPort)
  return [...new Set(ports.filter((port) => port >= 0 && port <= MOST_PORT))]
}
