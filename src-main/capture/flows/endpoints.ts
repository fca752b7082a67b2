// Every host has a 32-bit id, so that flows compare integers alone. An IPv4 address is its own id
// and costs no lookup. The other ids come from 240.0.0.0/4, which is reserved: an address in that
// range is numbered as an IPv6 one is.
import { counted } from '../../common/wording.ts'
import { addressBytes, formatAddress, MAPPED } from '../address.ts'
import { isDigit, ZERO } from '../ascii.ts'
import { int32 } from '../input/integers.ts'
import { LIMITS } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import { KeyTable, resized } from './key-table.ts'
import { NameTable } from './name-table.ts'

const RESERVED = 0xf0000000 | 0
/** Below the reserved bits, an id is an index and then two bits of its kind. */
const INDEX_BITS = 0x0ffffffc
const ADDRESS = 0
const NAME = 1
/** A name such as "12", as most edge lists have, is its own index. */
const NUMERAL = 2
const NUMERAL_DIGITS = 7

/** No host: an id of the unused fourth kind. */
export const NO_HOST = -1

function idOf(kind: number, index: number): number {
  return RESERVED | (index << 2) | kind
}

function isReserved(id: number): boolean {
  return (id & RESERVED) === RESERVED
}

/** The value of a short decimal number without leading zeros, or -1. */
function numeral(bytes: Uint8Array, start: number, end: number): number {
  if (end - start > NUMERAL_DIGITS || (bytes[start] === ZERO && end - start > 1)) return -1
  let value = 0
  for (let at = start; at < end; at++) {
    if (!isDigit(bytes[at])) return -1
    value = value * 10 + bytes[at] - ZERO
  }
  return value
}

function assertRoom(hosts: number): void {
  if (hosts < LIMITS.hosts) return
  throw unreadable(
    `It has more than ${counted(LIMITS.hosts)} distinct hosts. Export only the internal traffic.`,
  )
}

/** What ids mean, for another thread. */
export interface KnownEndpoints {
  addresses: Int32Array
  names: string[]
}

export class Endpoints {
  private readonly addresses = new KeyTable()
  private readonly nameTable = new NameTable()
  private readonly names: string[] = []

  ipv4(bytes: Uint8Array, at: number): number {
    return this.address(0, 0, MAPPED, int32(bytes, at))
  }

  ipv6(bytes: Uint8Array, at: number): number {
    return this.address(
      int32(bytes, at),
      int32(bytes, at + 4),
      int32(bytes, at + 8),
      int32(bytes, at + 12),
    )
  }

  address(a: number, b: number, c: number, d: number): number {
    return c === MAPPED && (a | b) === 0 && !isReserved(d) ? d : this.lookUp(a, b, c, d)
  }

  /** The name must be valid UTF-8 and not empty, so that different bytes are different names. */
  name(bytes: Buffer, start: number, end: number): number {
    const value = numeral(bytes, start, end)
    if (value >= 0) return idOf(NUMERAL, value)
    const index = this.nameTable.intern(bytes, start, end)
    if (index === this.names.length) {
      assertRoom(index)
      this.names.push(bytes.toString('utf8', start, end))
    }
    return idOf(NAME, index)
  }

  /** A function that gives an id's place in `hosts`, and adds its text there at first sight. */
  numbering(hosts: string[]): (id: number) => number {
    const ipv4 = new KeyTable()
    /** For each kind of id and for IPv4, the place plus one by index. */
    const places = [0, 1, 2, 3].map(() => new Int32Array(0))
    return (id) => {
      const kind = isReserved(id) ? id & 3 : 3
      let index = isReserved(id) ? (id & INDEX_BITS) >> 2 : ipv4.find(id, 0, 0, 0)
      if (index < 0) index = ipv4.add(id, 0, 0, 0)
      if (index >= places[kind].length) places[kind] = resized(places[kind], 2 * index + 1)
      if (places[kind][index] === 0) {
        assertRoom(hosts.length)
        places[kind][index] = hosts.push(this.text(id))
      }
      return places[kind][index] - 1
    }
  }

  known(): KnownEndpoints {
    return { addresses: this.addresses.shared(), names: this.names }
  }

  /** A function from another thread's ids to these. */
  adopt({ addresses, names }: KnownEndpoints): (id: number) => number {
    const ofName = names.map((name) => this.name(Buffer.from(name), 0, Buffer.byteLength(name)))
    return (id) => {
      if (!isReserved(id) || (id & 3) === NUMERAL) return id
      const at = id & INDEX_BITS
      if ((id & 3) === NAME) return ofName[at >> 2]
      return this.lookUp(addresses[at], addresses[at + 1], addresses[at + 2], addresses[at + 3])
    }
  }

  private lookUp(a: number, b: number, c: number, d: number): number {
    const known = this.addresses.find(a, b, c, d)
    if (known >= 0) return idOf(ADDRESS, known)
    assertRoom(this.addresses.size)
    return idOf(ADDRESS, this.addresses.add(a, b, c, d))
  }

  private text(id: number): string {
    if (!isReserved(id)) return `${id >>> 24}.${(id >> 16) & 255}.${(id >> 8) & 255}.${id & 255}`
    const index = (id & INDEX_BITS) >> 2
    if ((id & 3) === ADDRESS) return formatAddress(addressBytes(this.addresses.entries, 4 * index))
    return (id & 3) === NAME ? this.names[index] : String(index)
  }
}
