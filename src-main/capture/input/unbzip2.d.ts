declare module 'unbzip2-stream/lib/bzip2.js' {
  /** Reads `count` bits. Null moves on to the next whole byte. */
  type Bits = (count: number | null) => number

  const bzip2: {
    /** Reads a stream's header, and returns its block size in units of 100,000 bytes. */
    header(bits: Bits): number
    /** Decodes one block, and returns the running checksum, or null at the end of the stream. */
    decompress(
      bits: Bits,
      write: (byte: number) => void,
      scratch: Int32Array,
      blockBytes: number,
      checksum: number,
    ): number | null
  }
  export default bzip2
}
