// IP addresses between text and bytes. The scanners run for every line of a log, so they work on
// bytes and allocate nothing.
import { COLON, DOT, find, PERCENT, ZERO } from './ascii.ts'

/** An address is four 32-bit words. An IPv4 one is mapped: 0, 0, `MAPPED`, and its own 32 bits. */
export const MAPPED = 0xffff

const GROUPS = 8
const LONGEST_TEXT = 128

const HEX_VALUES = Int8Array.from({ length: 256 }, (_, byte) => {
  const value = parseInt(String.fromCharCode(byte), 16)
  return Number.isNaN(value) ? -1 : value
})

const groups = new Uint16Array(GROUPS)
const scratchText = Buffer.alloc(LONGEST_TEXT)
const scratchWords = new Int32Array(4)

/**
 * Reads the IPv4 address at `start` into `words`, and returns where it ends, or -1. Leading zeros
 * are padding, never octal.
 */
export function scanIpv4(bytes: Uint8Array, start: number, end: number, words: Int32Array): number {
  let address = 0
  let at = start
  for (let part = 0; part < 4; part++) {
    if (part > 0 && (at === end || bytes[at++] !== DOT)) return -1
    const from = at
    let value = 0
    for (; at < end && at - from < 4; at++) {
      const digit = bytes[at] - ZERO
      if (digit < 0 || digit > 9) break
      value = value * 10 + digit
    }
    if (at === from || at - from > 3 || value > 255) return -1
    address = (address << 8) | value
  }
  words[0] = words[1] = 0
  words[2] = MAPPED
  words[3] = address
  return at
}

/** As `scanIpv4`. It stops before a zone id, and before a port that is joined on with a dot. */
export function scanIpv6(bytes: Uint8Array, start: number, end: number, words: Int32Array): number {
  let count = 0
  let gap = -1
  let at = start
  if (end - at >= 2 && bytes[at] === COLON && bytes[at + 1] === COLON) {
    gap = 0
    at += 2
  }
  while (count < GROUPS) {
    const from = at
    let value = 0
    while (at < end && at - from < 4 && HEX_VALUES[bytes[at]] >= 0) {
      value = (value << 4) | HEX_VALUES[bytes[at++]]
    }
    if (at === from) {
      if (gap !== count) return -1
      break
    }
    const dotted = at < end && bytes[at] === DOT && count <= GROUPS - 2
    const dottedEnd = dotted ? scanIpv4(bytes, from, end, words) : -1
    if (dottedEnd >= 0) {
      groups[count++] = words[3] >>> 16
      groups[count++] = words[3]
      at = dottedEnd
      break
    }
    groups[count++] = value
    if (count === GROUPS || at === end || bytes[at] !== COLON) break
    if (++at < end && bytes[at] === COLON) {
      if (gap >= 0) return -1
      gap = count
      at++
    }
  }
  if (gap < 0 ? count < GROUPS : count === GROUPS) return -1
  if (gap >= 0) {
    const missing = GROUPS - count
    for (let group = GROUPS - 1; group >= gap; group--) {
      groups[group] = group - missing >= gap ? groups[group - missing] : 0
    }
  }
  for (let word = 0; word < 4; word++) words[word] = (groups[2 * word] << 16) | groups[2 * word + 1]
  return at
}

/** The 4 or 16 bytes of the address whose words start at `at`. */
export function addressBytes(words: Int32Array, at = 0): Uint8Array {
  const isIpv4 = words[at] === 0 && words[at + 1] === 0 && words[at + 2] === MAPPED
  const address = new Uint8Array(isIpv4 ? 4 : 16)
  const firstWord = isIpv4 ? at + 3 : at
  for (let index = 0; index < address.length; index++) {
    address[index] = words[firstWord + (index >> 2)] >>> (24 - 8 * (index & 3))
  }
  return address
}

/** 4 or 16 bytes, or null for a name. IPv4-mapped addresses give 4, and a zone id is dropped. */
export function parseAddress(text: string): Uint8Array | null {
  const { length } = text
  if (length > LONGEST_TEXT) return null
  for (let index = 0; index < length; index++) {
    scratchText[index] = Math.min(text.charCodeAt(index), 0xff)
  }
  if (scanIpv4(scratchText, 0, length, scratchWords) === length) return addressBytes(scratchWords)
  const end = find(scratchText, PERCENT, 0, length)
  return scanIpv6(scratchText, 0, end, scratchWords) === end ? addressBytes(scratchWords) : null
}

/** Dotted decimal, or IPv6 as RFC 5952 has it: the first longest run of zero groups becomes "::". */
export function formatAddress(address: Uint8Array): string {
  if (address.length === 4) return `${address[0]}.${address[1]}.${address[2]}.${address[3]}`
  const parts: string[] = []
  let longest = 0
  let longestEnd = 0
  for (let group = 0, run = 0; group < GROUPS; group++) {
    const value = (address[2 * group] << 8) | address[2 * group + 1]
    parts.push(value.toString(16))
    run = value === 0 ? run + 1 : 0
    if (run > longest) {
      longest = run
      longestEnd = group + 1
    }
  }
  if (longest < 2) return parts.join(':')
  return `${parts.slice(0, longestEnd - longest).join(':')}::${parts.slice(longestEnd).join(':')}`
}

/** An address in its one spelling. A name stays as written. */
export function canonicalHost(text: string): string {
  const address = parseAddress(text)
  return address ? formatAddress(address) : text
}
