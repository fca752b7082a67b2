// What the patterns of several vendors' messages share.
import type { Fields, Role } from '../text/log-format.ts'

export const pattern = String.raw

/** In a pattern, a field is named after its role. */
export function fieldsNamed(...roles: Role[]): Fields {
  const all = ['prefix', 'client', 'server', 'clientPort', 'serverPort', 'protocol', ...roles]
  return Object.fromEntries(all.map((role) => [role, [role]]))
}

/**
 * A syslog header up to the host's name, which may well have a word such as "block" in it. A line
 * with no host has its verdict there.
 */
export const HEADER = pattern`.{0,60}?\d\d:\d\d:\d\d\S*(?: 20\d\d\]?| [+-]\d{4})?(?: (?!(?:DROP|DENY|REJECT|BLOCK) )[\w.-]+(?= ))?`

export const SLASHED_ENDS = '{client}/{clientPort}->{server}/{serverPort}'
