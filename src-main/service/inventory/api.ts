import { z } from 'zod'
import {
  inventoryChoicesSchema,
  type InventoryPreview,
} from '../../capture/sheets/inventory-choices.ts'
import {
  hostSchema,
  inventoryFieldsSchema,
  type InventoryFields,
  type InventoryRow,
} from '../../project/documents/inventory.ts'
import { hostFilterSchema } from '../network/api.ts'
import { pageShape, pathSchema, returns, type Page } from '../runtime/operation.ts'

export type { InventoryFields, InventoryRow }
export type * from '../../capture/sheets/inventory-choices.ts'
export { INVENTORY_COLUMNS } from '../../capture/sheets/inventory-choices.ts'

export interface InventoryEntry extends InventoryRow {
  /** How many hosts of the network it applies to. */
  matches: number
}

export interface InventorySummary {
  rows: number
  /** Rows that match no host. */
  unmatched: number
  /** The hosts of those among them that are crown jewels or have a status, at most 50. */
  unmatchedMarked: string[]
  /** Hosts that no row covers. */
  unlisted: number
}

const sortSchema = z.enum([
  'host',
  'name',
  'owner',
  'group',
  'status',
  'cost',
  'crownJewel',
  'matches',
])
export type InventorySort = z.infer<typeof sortSchema>

const hosts = z.array(hostSchema).min(1).max(100_000)

const file = { path: pathSchema, choices: inventoryChoicesSchema.optional() }

export const inventoryApi = {
  /** How a file would be read, and the cells that could not be. It changes nothing. */
  'inventory.preview': returns<InventoryPreview>().given(file, 'read'),
  /** Adds the file's rows, over any earlier rows for the same hosts. A mapping is remembered. */
  'inventory.import': returns<InventorySummary & { read: number; warnings: string[] }>().given(
    file,
    'read',
  ),
  'inventory.summary': returns<InventorySummary>().given({}),
  'inventory.rows': returns<Page<InventoryEntry>>().given({
    ...pageShape,
    only: z.enum(['all', 'ranges', 'unmatched']).default('all'),
    /** Part of an address, range, name, owner or group. */
    search: hostFilterSchema.shape.search,
    /** Without it, rows are in the order that they were added. */
    sort: sortSchema.optional(),
    descending: z.boolean().default(false),
  }),
  /** Edits the rows of some hosts or ranges, or of every host that passes a filter. */
  'inventory.edit': returns<null>().given({
    hosts: z.union([hosts, hostFilterSchema]),
    set: inventoryFieldsSchema.default({}),
    clear: z.array(inventoryFieldsSchema.keyof()).default([]),
    /** A new name also goes to the rows that the old name joined. Otherwise it parts them. */
    withNamesakes: z.boolean().default(false),
  }),
  /** Makes the others further addresses of the first. Clearing its `aliases` parts them again. */
  'inventory.merge': returns<null>().given({ hosts: hosts.min(2) }),
  'inventory.remove': returns<null>().given({ hosts }),
}
