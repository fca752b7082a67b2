import { counted } from '../../engine/wording.ts'
import { addressBytes, formatAddress, MAPPED } from '../address.ts'
import { int32 } from '../input/integers.ts'
import { LIMITS } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import { KeyTable } from './key-table.ts'
import { NameTable } from './name-table.ts'

/** Gives each address an even id and each name an odd one, so that flows compare integers alone. */
export class Endpoints {
  private readonly addresses = new KeyTable()
  private readonly nameTable = new NameTable()
  private readonly names: string[] = []

  /** Every id is below this. */
  get idLimit(): number {
    return 2 * Math.max(this.addresses.size, this.names.length)
  }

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
    const known = this.addresses.find(a, b, c, d)
    if (known >= 0) return 2 * known
    this.assertRoom()
    return 2 * this.addresses.add(a, b, c, d)
  }

  /** The name must be valid UTF-8, so that different bytes are different names. */
  name(bytes: Buffer, start: number, end: number): number {
    const number = this.nameTable.intern(bytes, start, end)
    if (number === this.names.length) {
      this.assertRoom()
      this.names.push(bytes.toString('utf8', start, end))
    }
    return 2 * number + 1
  }

  text(id: number): string {
    if (id & 1) return this.names[id >> 1]
    return formatAddress(addressBytes(this.addresses.keys, 2 * id))
  }

  private assertRoom(): void {
    if (this.addresses.size + this.names.length < LIMITS.hosts) return
    throw unreadable(
      `It has more than ${counted(LIMITS.hosts)} distinct hosts. Export only the internal traffic.`,
    )
  }
}
