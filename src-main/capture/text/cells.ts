import { decodeText } from '../input/encoding.ts'

/** The values of one record, as spans of `bytes`. A splitter refills it for each record. */
export class Cells {
  bytes: Buffer = Buffer.alloc(0)
  count = 0
  readonly starts: Int32Array
  readonly ends: Int32Array
  /** Undoes the format's escapes, for the rare name that has any. */
  unescape: (text: string) => string = (text) => text

  constructor(capacity: number) {
    this.starts = new Int32Array(capacity)
    this.ends = new Int32Array(capacity)
  }

  /** Empties every cell, for formats whose values come by name. */
  reset(bytes: Buffer): void {
    this.bytes = bytes
    this.count = this.ends.length
    for (let index = 0; index < this.count; index++) this.ends[index] = 0
  }

  set(index: number, start: number, end: number): void {
    this.starts[index] = start
    this.ends[index] = end
  }

  has(index: number): boolean {
    return this.ends[index] > this.starts[index]
  }

  /** For headers and previews. It allocates. */
  texts(): string[] {
    return Array.from({ length: this.count }, (_, index) =>
      this.unescape(decodeText(this.bytes.subarray(this.starts[index], this.ends[index]))).trim(),
    )
  }
}
