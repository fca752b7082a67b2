import type { ColumnMapping, TablePreview } from './column-mapping.ts'
import type { FlowTable } from './flow-table.ts'
import type { Room } from './flows/room.ts'
import type { Receipt } from './receipt.ts'

export interface ImportOptions {
  /** For the tables of this import. It may hold only a date order. */
  mapping?: ColumnMapping
  /** Earlier mappings, by the signature of their tables. */
  remembered?: Record<string, ColumnMapping>
  /** The caller hashes this many bytes of the file meanwhile. No more are read, and `sha256` stays empty. */
  hashedByCaller?: number
  /** Made if a reader needs temporary files. The caller removes it, as a cancelled thread cannot. */
  scratchFolder?: string
  /** The memory that this reading shares with others. */
  room?: Room
}

/** What became of one file, or of one member of an archive. */
export type ImportOutcome<Flows = FlowTable> = { path: string } & (
  | {
      status: 'read'
      receipt: Receipt
      flows: Flows
      /** Present where the mapping of this import was used, and so is worth remembering. */
      signature?: string
    }
  | { status: 'refused' | 'ignored'; message: string }
  | { status: 'needsMapping'; message: string; preview: TablePreview }
)
