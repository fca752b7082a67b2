import { isDigit, isLetter } from '../ascii.ts'

/** The state before any byte. State 0 is the dead end. */
export const START = 1

/** A title or a word without its case, spaces and punctuation: "Src-IP" and "src.ip" are one. */
export function plain(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
}

/**
 * Looks up words in bytes without making a string, heeding only what `plain` keeps. It is a trie, so
 * a nested key can go on from the state of its parent.
 */
export class Vocabulary {
  private readonly symbols = new Uint8Array(256)
  private readonly width: number
  private readonly next: Int32Array
  private readonly values: Int32Array

  /** Values are zero or more. */
  constructor(entries: Iterable<readonly [word: string, value: number]>) {
    const words = [...entries].map(([word, value]) => ({ bytes: Buffer.from(word), value }))
    this.width = this.assignSymbols(words.some(({ bytes }) => bytes.some((byte) => byte >= 0x80)))
    const mostStates = words.reduce((sum, { bytes }) => sum + bytes.length, START + 1)
    this.next = new Int32Array(mostStates * this.width)
    this.values = new Int32Array(mostStates).fill(-1)

    let states = START + 1
    for (const { bytes, value } of words) {
      let state = START
      for (const byte of bytes) {
        if (this.symbols[byte])
          state = this.next[state * this.width + this.symbols[byte]] ||= states++
      }
      this.values[state] = value
    }
  }

  static of(words: readonly string[]): Vocabulary {
    return new Vocabulary(words.map((word, index) => [word, index]))
  }

  step(from: number, bytes: Uint8Array, start: number, end: number): number {
    const { symbols, next, width } = this
    let state = from
    for (let at = start; at < end && state !== 0; at++) {
      const symbol = symbols[bytes[at]]
      if (symbol !== 0) state = next[state * width + symbol]
    }
    return state
  }

  valueAt(state: number): number {
    return this.values[state]
  }

  /** The word's value, or -1. */
  lookup(bytes: Uint8Array, start: number, end: number): number {
    return this.values[this.step(START, bytes, start, end)]
  }

  /** Returns the width of a state's row. Bytes beyond ASCII share one symbol unless a word has some. */
  private assignSymbols(beyondAscii: boolean): number {
    for (let byte = 0; byte < 256; byte++) {
      if (isLetter(byte)) this.symbols[byte] = byte & 0x1f
      else if (isDigit(byte)) this.symbols[byte] = 27 + (byte & 0x0f)
      else if (byte >= 0x80) this.symbols[byte] = 37 + (beyondAscii ? byte - 0x80 : 0)
    }
    return this.symbols[255] + 1
  }
}
