import { z } from 'zod'
import { columnMappingSchema } from '../../capture/column-mapping.ts'
import { receiptSchema } from '../../capture/receipt.ts'
import { costSettingsSchema, renameSchema, workSchema } from './decisions.ts'
import { inventoryMappingSchema } from '../../capture/sheets/inventory-choices.ts'
import { ensembleSchema } from './ensemble.ts'
import { inventoryRowSchema } from './inventory.ts'
import { comparisonSchema } from './placement.ts'
import { planSchema } from './plan.ts'
import { policyExportSchema } from './policy.ts'
import { scopeSchema } from './scope.ts'

/**
 * Every kind of JSON document in a project. These schemas are part of the file format: a field may
 * be added with a default, and any other change needs a migration.
 */
export const DOCUMENTS = {
  about: z.object({ example: z.boolean() }),
  /** By id. */
  source: z.object({
    id: z.int().positive(),
    importedAt: z.number(),
    receipt: receiptSchema,
    /** Of a table's columns, if it was read by a mapping. */
    signature: z.string().optional(),
  }),
  /** By the signature of the table's columns. */
  mapping: columnMappingSchema,
  scope: scopeSchema,
  /** By host. */
  inventory: inventoryRowSchema,
  /** By the titles of the inventory file's columns. */
  inventoryMapping: inventoryMappingSchema,
  comparison: comparisonSchema,
  /** By id. */
  plan: planSchema,
  ensemble: ensembleSchema,
  costs: costSettingsSchema,
  /** By host. */
  work: workSchema,
  /** By id. */
  clusterName: renameSchema,
  /** By the plan's id. */
  policyExport: policyExportSchema,
}

export type DocumentKind = keyof typeof DOCUMENTS
export type Document<Kind extends DocumentKind> = z.infer<(typeof DOCUMENTS)[Kind]>

/** The key of a kind that a project has one of. */
export const ONLY = ''
