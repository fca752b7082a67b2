import { z } from 'zod'
import { hostSchema } from './inventory.ts'

const port = z.int().min(0).max(65535)
const hosts = z.array(hostSchema).min(1).max(1_000_000)

/** Service ports. A null protocol stands for TCP, UDP and SCTP alike. */
const portsSchema = z
  .strictObject({ protocol: z.enum(['tcp', 'udp', 'sctp']).nullable(), from: port, to: port })
  .refine(({ from, to }) => from <= to, 'The first port must not be above the last')

/**
 * What the operator decided about some traffic. `allow` and `accept` are exceptions: the first
 * counts as links in the largest cluster, and the second is an accepted risk beside it.
 */
export const decisionSchema = z
  .strictObject({
    action: z.enum(['block', 'allow', 'accept']),
    clients: hosts,
    servers: hosts,
    /** Null stands for all traffic between them, of any protocol and in both directions. */
    ports: portsSchema.nullable(),
    reason: z.string().trim().max(2000).default(''),
  })
  .refine(
    ({ clients, servers }) => clients.length === 1 || servers.length === 1,
    'One end must be a single host',
  )
export type Decision = z.infer<typeof decisionSchema>

const made = { id: z.string(), madeAt: z.number() }

/** What a plan's policy holds beyond the plan itself. */
export const policySchema = z.object({
  /** The only services that it restricts, or none for all. Null follows the plan's scope. */
  services: z.array(z.string()).nullable().default(null),
  decisions: z.array(z.object({ ...made, decision: decisionSchema })).default([]),
  /** Further chokepoints, which the plan cannot hold because they are not in its network. */
  hardened: z.array(z.object({ ...made, host: hostSchema, reason: z.string() })).default([]),
  /** Links that got round the plan that this one repairs. The chokepoints' drafts withhold them. */
  bypasses: z.array(z.tuple([hostSchema, hostSchema])).default([]),
})
export type PolicyRecord = z.infer<typeof policySchema>

/** The last export of a policy, by which a later change of its rules is noticed. */
export const policyExportSchema = z.object({
  at: z.number(),
  enforce: z.boolean(),
  digest: z.string(),
})
