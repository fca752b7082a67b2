// What the operator has decided for the whole project, which every plan shares.
import { z } from 'zod'
import { hostSchema } from './inventory.ts'
import { dueSchema, noteSchema, progressSchema } from './plan.ts'

export const costSettingsSchema = z.object({
  /** A currency such as "$" or "CHF", or a word such as "days". Null takes the inventory's. */
  unit: z.string().trim().max(30).nullable().default(null),
  /** Of a host that the inventory does not price. Null until the operator has said: 1 is used. */
  defaultCost: z.number().min(0).max(1e12).nullable().default(null),
})
export type CostSettings = z.infer<typeof costSettingsSchema>

/** How far the hardening of one host has got. What is absent has not been said. */
export const workSchema = z.object({
  host: hostSchema,
  progress: progressSchema.optional(),
  note: noteSchema.optional(),
  /** In place of its phase's date. */
  due: dueSchema.optional(),
})
export type Work = z.infer<typeof workSchema>

export const clusterNameSchema = z.string().trim().max(100)

/** The operator's name for a cluster, with enough about the cluster to know it again. */
export const renameSchema = z.object({
  name: clusterNameSchema.min(1),
  size: z.int().positive(),
  /** Its hosts, or an even sample of them. */
  hosts: z.array(hostSchema).min(1),
})
export type Rename = z.infer<typeof renameSchema>
