// A text format is data: which field plays which role, and how its lines are laid out.
import { COLUMN_ROLES } from '../column-roles.ts'
import type { HostStyle } from './hosts.ts'
import type { Meanings } from './meanings.ts'

export const ROLES = [
  ...COLUMN_ROLES,
  /** A time of day, where `first` is only a date. */
  'clock',
  /** Free text that has the time somewhere in it. */
  'prefix',
  'duration',
  /** What the first end sent. */
  'packets',
  'replyBytes',
  'replyPackets',
  'tcpFlags',
  /** Free text that may hold a verdict, such as a log prefix. It counts if no `action` decides. */
  'label',
  /** Looked up in the format's `states`. The first value that is known there counts. */
  'state',
  /** Looked up in the format's `directions`, in the same way. */
  'direction',
  /** Looked up in the format's `kinds`. */
  'kind',
] as const
export type Role = (typeof ROLES)[number]

/** The record's first end, which is in the `client` fields, is the one that connected. */
export const FROM_CLIENT = 0
/** Its second end is. */
export const FROM_SERVER = 1
/** Its first end is, if the protocol has a handshake to tell by. */
export const FROM_TCP_CLIENT = 2

// States besides the outcomes of a flow.
/** A dropped packet that opens no connection, such as a late FIN. */
export const STRAY = 256
/** The session is over, perhaps by a reset. If it had one packet each way, the port was closed. */
export const MAYBE_REFUSED = 257
/** The record's second end sent a reset before any data. From the server, that is a refusal. */
export const EMPTY_RESET = 258

/** What the wording of a message says, where no field does. */
export interface Facts {
  readonly protocol?: number
  readonly state?: number
  readonly direction?: number
}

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
  readonly states?: Meanings
  /** Who connected, by the value of `direction`. It outranks `clientFirst` and the ports. */
  readonly directions?: Meanings
  /** The format's own codes for `action`, in lower case, with the plain word for each. */
  readonly actions?: Readonly<Record<string, string>>
  /** A record that counts its packets leaves out the count of replies if there were none. */
  readonly omitsZeros?: boolean
  /** Each record is a packet of a full capture, so silence proves that no reply came. */
  readonly packets?: boolean
  readonly utc?: boolean
  readonly caveats?: readonly string[]
}
