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

/** `host` is an address, a CIDR range or a name. */
export const inventoryRowSchema = inventoryFieldsSchema.extend({ host: hostSchema })
export type InventoryRow = z.infer<typeof inventoryRowSchema>
