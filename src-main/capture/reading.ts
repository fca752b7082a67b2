import type { FlowCollector } from './flows/flow-collector.ts'
import type { Ledger } from './flows/ledger.ts'
import type { ByteWindow } from './input/byte-window.ts'
import type { ImportOptions } from './outcome.ts'

/** One source while it is read: a reader takes records from `input` and accounts for each. */
export interface Reading {
  readonly input: ByteWindow
  readonly flows: FlowCollector
  readonly ledger: Ledger
  readonly options: ImportOptions
  /** When the file was last written. Dates without a year are put in the year before this. */
  readonly modified: number
  /** The file on disk, where `input` is exactly its bytes. */
  readonly path?: string
  /**
   * Present while a file is read in parts. A reader calls it if it takes whole records before it asks
   * for more. `state` must tell all that the records so far have taught it about those to come.
   */
  allowParts?(input: ByteWindow, state: () => string): void
  /** Gives up reading in parts, for a format in which any record may change what a later one means. */
  forbidParts?(): void
}

/** A recognised format, ready to read the source that it was recognised in. */
export interface Reader {
  readonly format: string
  /** Present where the mapping of this import applies. */
  readonly signature?: string
  read(): Promise<void>
}
