// What the operator may decide about an inventory file, and what they are shown to decide it.
import { z } from 'zod'

export const INVENTORY_COLUMNS = [
  'host',
  'name',
  'owner',
  'group',
  'cost',
  'status',
  'crownJewel',
  'aliases',
] as const
export type InventoryColumn = (typeof INVENTORY_COLUMNS)[number]

export const inventoryMappingSchema = z.object({
  /** A title or a column's number for each field. An empty one switches the field off. */
  columns: z.partialRecord(z.enum(INVENTORY_COLUMNS), z.string().max(1000)).optional(),
  /** Settles costs such as 1,250. */
  decimalMark: z.enum(['.', ',']).optional(),
})
export type InventoryMapping = z.infer<typeof inventoryMappingSchema>

export const inventoryChoicesSchema = inventoryMappingSchema.extend({
  /** What to leave out where a cell cannot be read: that cell, or its whole row. */
  skip: z.enum(['cells', 'rows']).optional(),
})
export type InventoryChoices = z.infer<typeof inventoryChoicesSchema>

/** A cell that cannot be read. */
export interface CellProblem {
  line: number
  host: string
  /** Null where the cells of the row have slipped. */
  field: InventoryColumn | null
  /** A sentence that quotes the cell. */
  message: string
  /** The cell says that its value is not known yet, as "tbd" does. */
  undecided: boolean
  /** What the rest of the row says that a plan must heed, such as "a crown jewel". */
  marks: string[]
}

export interface InventoryPreview {
  columns: string[]
  rows: string[][]
  /** The column that each field is read from. */
  mapping: InventoryMapping
  /** Whether every column is read, or the operator has seen these columns before. */
  familiar: boolean
  /** Rows with a host, whether or not they have a problem. */
  total: number
  /** The first few hundred, those that touch a crown jewel or a status first. */
  problems: CellProblem[]
  problemRows: number
  /** Whether some cost may be thousands or a fraction, but for the mapping. */
  doubtfulCosts: boolean
}
