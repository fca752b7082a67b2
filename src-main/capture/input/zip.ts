import { crc32 } from 'node:zlib'
import type { Entry, ZipFile } from 'yauzl'
import { counted } from '../../common/wording.ts'
import { LIMITS } from '../limits.ts'
import { unreadable } from '../unreadable.ts'
import { isClutter } from './clutter.ts'
import type { Source } from './source.ts'

export function isZip(head: Buffer): boolean {
  return ['504b0304', '504b0506'].includes(head.toString('hex', 0, 4))
}

function damaged(error: unknown): Error {
  const [detail] = (error as Error).message.split(/[.:]/)
  return unreadable(`It is a zip file that is damaged or cut off (${detail}).`)
}

/** Members are only streamed, never written to disk, so their names cannot do harm. */
export class Zip {
  private readonly file: ZipFile
  private readonly entries: Entry[]

  private constructor(file: ZipFile, entries: Entry[]) {
    this.file = file
    this.entries = entries
  }

  static async open(archive: string | Buffer): Promise<Zip> {
    const { default: yauzl } = await import('yauzl')
    const options = { autoClose: false }
    const opening =
      typeof archive === 'string'
        ? yauzl.openPromise(archive, options)
        : yauzl.fromBufferPromise(archive, options)
    const file = await opening.catch((error) => Promise.reject(damaged(error)))
    const entries: Entry[] = []
    if (file.entryCount > LIMITS.archiveMembers) {
      file.close()
      throw unreadable(`It holds more than ${counted(LIMITS.archiveMembers)} files.`)
    }
    try {
      for await (const entry of file.eachEntry()) entries.push(entry)
    } catch (error) {
      file.close()
      throw damaged(error)
    }
    return new Zip(file, entries)
  }

  has(name: string): boolean {
    return this.entries.some((entry) => entry.fileName === name)
  }

  get unpackedBytes(): number {
    return this.entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0)
  }

  /** `onPacked` hears how many more bytes of the archive have been used. */
  members(onPacked: (bytes: number) => void = () => {}): Source[] {
    return this.entries
      .filter(({ fileName }) => !fileName.endsWith('/') && !isClutter(fileName))
      .map((entry) => ({
        name: entry.fileName,
        modified: entry.getLastModDate().getTime(),
        chunks: this.unpack(entry, onPacked),
      }))
  }

  close(): void {
    this.file.close()
  }

  private async *unpack(entry: Entry, onPacked: (bytes: number) => void): AsyncGenerator<Buffer> {
    if (entry.isEncrypted()) throw unreadable('It is protected by a password. Unpack it first.')
    if (![0, 8].includes(entry.compressionMethod)) {
      throw unreadable('It is packed by a method other than deflate. Unpack it first.')
    }
    let checksum = 0
    try {
      for await (const chunk of await this.file.openReadStreamPromise(entry)) {
        checksum = crc32(chunk, checksum)
        onPacked((chunk.length * entry.compressedSize) / entry.uncompressedSize)
        yield chunk
      }
    } catch (error) {
      throw damaged(error)
    }
    if (checksum !== entry.crc32)
      throw unreadable('It is damaged: its zip checksum does not match.')
  }
}
