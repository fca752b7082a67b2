export const TAB = 0x09
export const LINE_FEED = 0x0a
export const RETURN = 0x0d
export const SPACE = 0x20
export const QUOTE = 0x22
export const HASH = 0x23
export const PERCENT = 0x25
export const APOSTROPHE = 0x27
export const PLUS = 0x2b
export const COMMA = 0x2c
export const MINUS = 0x2d
export const DOT = 0x2e
export const SLASH = 0x2f
export const ZERO = 0x30
export const COLON = 0x3a
export const SEMICOLON = 0x3b
export const LESS = 0x3c
export const EQUALS = 0x3d
export const GREATER = 0x3e
export const OPEN_BRACKET = 0x5b
export const BACKSLASH = 0x5c
export const CLOSE_BRACKET = 0x5d
export const LOWER_E = 0x65
export const LOWER_X = 0x78
export const OPEN_BRACE = 0x7b
export const CLOSE_BRACE = 0x7d

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39
}

export function isLetter(byte: number): boolean {
  const lower = byte | 0x20
  return lower >= 0x61 && lower <= 0x7a
}

export function isWordByte(byte: number): boolean {
  return isLetter(byte) || isDigit(byte) || byte === 0x5f
}

/** The first `byte` from `start`, or else `end`. Unlike `indexOf`, it never looks past `end`. */
export function find(bytes: Uint8Array, byte: number, start: number, end: number): number {
  let at = start
  while (at < end && bytes[at] !== byte) at++
  return at
}

/** The first byte from `start` that is not white space, or else `end`. */
export function skipSpace(bytes: Uint8Array, start: number, end: number): number {
  let at = start
  while (at < end && bytes[at] <= SPACE) at++
  return at
}

/** The first white space from `start`, or else `end`. */
export function skipWord(bytes: Uint8Array, start: number, end: number): number {
  let at = start
  while (at < end && bytes[at] > SPACE) at++
  return at
}

export function skipDigits(bytes: Uint8Array, start: number, end: number): number {
  let at = start
  while (at < end && isDigit(bytes[at])) at++
  return at
}

function startsWith(bytes: Uint8Array, at: number, end: number, text: Uint8Array): boolean {
  if (at + text.length > end) return false
  for (let index = 0; index < text.length; index++) {
    if (bytes[at + index] !== text[index]) return false
  }
  return true
}

/** Where `text` first stands between `start` and `end`, or -1. */
export function search(bytes: Uint8Array, text: Uint8Array, start: number, end: number): number {
  for (let at = start; at + text.length <= end; at++) {
    if (bytes[at] === text[0] && startsWith(bytes, at, end, text)) return at
  }
  return -1
}

/** The value of a few digits. */
export function integer(bytes: Uint8Array, start: number, end: number): number {
  let value = 0
  for (let at = start; at < end; at++) value = (value * 10 + bytes[at] - ZERO) | 0
  return value
}

export function skipLetters(bytes: Uint8Array, start: number, end: number): number {
  let at = start
  while (at < end && isLetter(bytes[at])) at++
  return at
}
