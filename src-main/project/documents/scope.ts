import { z } from 'zod'

const text = z.string().trim().min(1).max(1000)
const port = z.int().min(0).max(65535)
const time = z.number().min(0).max(8.64e15)

/** The reversible rules that turn stored flows into the network. */
export const scopeSchema = z.strictObject({
  /** CIDR ranges. Null means the private, shared, link-local and unique-local ones. */
  internal: z.array(text).max(10_000).nullable().default(null),
  dropExternal: z.boolean().default(true),
  /** Multicast, broadcast, loopback and unspecified addresses. */
  dropSpecial: z.boolean().default(true),
  dropDenied: z.boolean().default(true),
  dropUnanswered: z.boolean().default(true),
  ipv6Only: z.boolean().default(false),
  /** Addresses, ranges or names. */
  excludedHosts: z.array(text).max(10_000).default([]),
  excludedPorts: z
    .array(
      z.strictObject({ protocol: z.enum(['tcp', 'udp', 'sctp']).nullable(), from: port, to: port }),
    )
    .max(1000)
    .default([]),
  /** If any are given, only flows of these count: ports, spans, names such as `smb`, or sets. */
  services: z.array(text).max(1000).default([]),
  /** Only flows that overlap this window count. Flows without times always do. */
  window: z
    .strictObject({ from: time.nullable(), to: time.nullable() })
    .default({ from: null, to: null }),
  /** Flows that lie wholly inside one of these, such as a planned scan, do not count. */
  excludedWindows: z
    .array(z.strictObject({ from: time, to: time }))
    .max(1000)
    .default([]),
  /** What the traffic is cut into for back-tests and trends. Null chooses from its span. */
  period: z.enum(['hour', 'day', 'week']).nullable().default(null),
  /** Hosts that share a subnet count as all linked. A listed subnet wins over a prefix length. */
  subnetPrefix4: z.int().min(0).max(32).nullable().default(null),
  subnetPrefix6: z.int().min(0).max(128).nullable().default(null),
  listedSubnets: z.array(text).max(10_000).default([]),
  /** Suspects that the operator has looked at and kept. */
  keptSuspects: z.array(text).max(10_000).default([]),
})
export type Scope = z.infer<typeof scopeSchema>
