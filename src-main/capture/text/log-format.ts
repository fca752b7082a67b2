// A text format is data: which field plays which role, and how its lines are laid out.
import { COLUMN_ROLES } from '../column-roles.ts'
import type { HostStyle } from './hosts.ts'

export const ROLES = [
  ...COLUMN_ROLES,
  /** A time of day, where `first` is only a date. */
  'clock',
  /** Free text that has the time somewhere in it. */
  'prefix',
  'duration',
  'replyBytes',
  'replyPackets',
  'tcpFlags',
  /** Looked up in the format's `states`. */
  'state',
  /** Looked up in the format's `kinds`. */
  'kind',
] as const
export type Role = (typeof ROLES)[number]

/** The fields for each role. In each record the first that has a value counts. Case and punctuation do not. */
export type Fields = Partial<Record<Role, readonly string[]>>

/** How lines without a header hold their fields. `sign` finds such a line in a sample. */
export type Layout = { sign: RegExp } & (
  | { type: 'positions'; separator: string; names: readonly string[] | Record<number, string> }
  /** `key=value`. The text before the first pair is the field `prefix`, and may hold the verdict. */
  | { type: 'pairs'; deniedPrefix?: readonly string[] }
  /** Each `{field}` takes the text up to the literal after it, and `{}` drops it. They start after
   * `marker`. A line that matches none is another kind of message, unless it has a word of `expected`. */
  | { type: 'patterns'; marker: string; patterns: readonly string[]; expected: readonly string[] }
  /** Windows event XML. */
  | { type: 'events' }
)

export type LayoutOf<Type> = Extract<Layout, { type: Type }>

export interface LogFormat {
  readonly name: string
  readonly fields: Fields
  /** Vaguer names, of which one is taken if a table has none of a role's `fields`. */
  readonly otherwise?: Fields
  /**
   * A table or JSON is in this format if it has a client, a server and every field of one of these
   * sets. Without `marks`, only `layouts` find the format.
   */
  readonly marks?: readonly (readonly string[])[]
  /** A field that tells the format alone, in a file that starts with no traffic. */
  readonly giveaway?: string
  readonly layouts?: readonly Layout[]
  /** Each record starts at the client. Otherwise the ports tell which end that is. */
  readonly clientFirst?: boolean
  /** Addresses alone, unless stated. */
  readonly hosts?: HostStyle
  /** A record without a known protocol is kept. */
  readonly protocolOptional?: boolean
  /** In JSON, the value of a field that is an object is its own key, as in `"l4": {"TCP": {…}}`. */
  readonly keysAsValues?: boolean
  /** The values of `kind` that are traffic. A record of no kind is traffic too. */
  readonly kinds?: readonly string[]
  /** Outcomes by the value of `state`. They outrank the count of replies. */
  readonly states?: Readonly<Record<string, number>>
  readonly utc?: boolean
  readonly caveats?: readonly string[]
}
