import { z } from 'zod'

export const COLUMN_ROLES = [
  'client',
  'server',
  'clientPort',
  'serverPort',
  'protocol',
  'first',
  'last',
  'count',
  'bytes',
  'action',
] as const
export type ColumnRole = (typeof COLUMN_ROLES)[number]

/** The operator's choice of a column for each role. `client` and `server` are needed. */
export const columnMappingSchema = z.object({
  columns: z.partialRecord(z.enum(COLUMN_ROLES), z.string().max(1000)),
  /** Settles dates such as 01/02/2024. */
  dateOrder: z.enum(['dmy', 'mdy']).optional(),
})
export type ColumnMapping = z.infer<typeof columnMappingSchema>

/** The top of a table that needs a mapping. */
export interface TablePreview {
  /** The same for every file with these columns: the key under which a mapping is remembered. */
  signature: string
  columns: string[]
  rows: string[][]
  guess: ColumnMapping
}
