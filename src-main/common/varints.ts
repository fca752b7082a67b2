// Whole numbers from 0 to 2^53, seven bits a byte, so that small ones take little room.

const LONGEST = 8

export class VarintWriter {
  private bytes = new Uint8Array(4096)
  private length = 0

  write(value: number): void {
    if (this.length + LONGEST > this.bytes.length) {
      const longer = new Uint8Array(2 * this.bytes.length)
      longer.set(this.bytes)
      this.bytes = longer
    }
    const { bytes } = this
    let rest = value
    for (; rest > 0x7fffffff; rest = Math.floor(rest / 128))
      bytes[this.length++] = (rest % 128) | 128
    for (; rest > 127; rest >>>= 7) bytes[this.length++] = rest | 128
    bytes[this.length++] = rest
  }

  /** Gives what was written, and starts afresh. */
  take(): Uint8Array {
    const written = this.bytes.slice(0, this.length)
    this.length = 0
    return written
  }
}

export class VarintReader {
  at = 0
  private readonly bytes: Uint8Array

  constructor(bytes: Uint8Array) {
    this.bytes = bytes
  }

  /** Past the end it gives nonsense, and `at` shows that. */
  read(): number {
    const { bytes } = this
    let byte = bytes[this.at++]
    let value = byte & 127
    for (let scale = 128; byte > 127; scale *= 128) {
      byte = bytes[this.at++]
      value += (byte & 127) * scale
    }
    return value
  }
}
