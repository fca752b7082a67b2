import { z } from 'zod'

export const hostSchema = z.string().min(1).max(4096)

/** `free` says so outright, against a range that sets another status. */
const hostStatusSchema = z.enum(['free', 'hardened', 'required', 'excluded'])
export type HostStatus = z.infer<typeof hostStatusSchema>

/** A field that is absent comes from the next less specific row, or else from the default. */
export const inventoryFieldsSchema = z
  .strictObject({
    name: z.string().max(4096),
    owner: z.string().max(4096),
    /** A site, department or other group. */
    group: z.string().max(4096),
    cost: z.number().min(0).max(1e12),
    status: hostStatusSchema,
    crownJewel: z.boolean(),
    /** Further addresses, ranges or names that are this same host. */
    aliases: z.array(hostSchema).max(10_000),
  })
  .partial()
export type InventoryFields = z.infer<typeof inventoryFieldsSchema>

/** On whose word an address belongs to a host: the operator's, a file's, or a shared name's. */
const aliasOriginSchema = z.enum(['hand', 'file', 'name'])
export type AliasOrigin = z.infer<typeof aliasOriginSchema>

export const inventoryRowSchema = inventoryFieldsSchema.extend({
  /** An address, a CIDR range or a name. */
  host: hostSchema,
  /** What stood by the cost in its file, such as "$" or "EUR". */
  currency: z.string().max(16).optional(),
  /** One for each of `aliases`. */
  aliasOrigins: z.array(aliasOriginSchema).optional(),
  /** Addresses that the operator parted from this host, which no import joins to it again. */
  apart: z.array(hostSchema).optional(),
})
export type InventoryRow = z.infer<typeof inventoryRowSchema>
