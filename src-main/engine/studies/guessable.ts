// IPv6 addresses that a scan can find without trying a whole subnet (RFC 7707, section 4.1).

export type GuessablePattern = 'lowByte' | 'eui64' | 'embeddedIpv4'

const EUI64_FILLER = 0xfffe
/** ISATAP puts 0000:5efe or 0200:5efe before an IPv4 address (RFC 5214). */
const ISATAP = { universalBit: 0x0200, marker: 0x5efe }

/** Whether a group's hexadecimal digits read as a decimal byte, as in ::192:168:1:20. */
function spellsByte(group: number): boolean {
  return group <= 0x255 && (group & 0xf) <= 9 && ((group >> 4) & 0xf) <= 9
}

/** The pattern in the last 64 bits of a 16-byte address, or null if they look random. */
export function guessablePattern(address: Uint8Array): GuessablePattern | null {
  const group = (at: number): number => (address[2 * at] << 8) | address[2 * at + 1]
  const identifier = [group(4), group(5), group(6), group(7)]
  const [first, second, third] = identifier

  if (((address[11] << 8) | address[12]) === EUI64_FILLER) return 'eui64'
  // An IPv4 address cannot start with a zero byte.
  if (first === 0 && second === 0) return third <= 0xff ? 'lowByte' : 'embeddedIpv4'
  if ((first & ~ISATAP.universalBit) === 0 && second === ISATAP.marker) return 'embeddedIpv4'
  if (identifier.every((value) => value <= 0xff || spellsByte(value))) {
    return first === 0 ? 'lowByte' : 'embeddedIpv4'
  }
  return null
}
