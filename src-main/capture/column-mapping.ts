import { z } from 'zod'
import { COLUMN_ROLES } from './column-roles.ts'

export { COLUMN_ROLES, type ColumnRole } from './column-roles.ts'

/** The operator's choice of a column for each role. `client` and `server` are needed. An empty name
 * switches off a role that a column's own name would give it. */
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
