import { z } from 'zod'
import type { HostLabel } from '../network/api.ts'
import { pageShape, pathSchema, returns, type Page } from '../runtime/operation.ts'

/** A flow in scope, merged over sources. What no source states is null. */
export interface FlowRow {
  client: HostLabel
  server: HostLabel
  protocol: 'tcp' | 'udp' | 'sctp' | null
  port: number | null
  /** Such as "SMB". */
  service: string | null
  /** Packets or log records. */
  records: number
  bytes: number | null
  first: number | null
  last: number | null
}

const filterSchema = z.strictObject({
  /** An address, a name, a range or a group. */
  host: z.string().trim().max(4096).default(''),
  /** Whether `host` may also be part of a name, as it is while being typed. */
  partial: z.boolean().default(false),
  /** The end that `host` must be at. */
  end: z.enum(['either', 'client', 'server']).default('either'),
  /** Ports, spans, names or sets, apart by commas. */
  service: z.string().trim().max(1000).default(''),
})
export type FlowFilter = z.infer<typeof filterSchema>

const sortSchema = z.enum(['client', 'server', 'port', 'records', 'bytes', 'first', 'last'])
export type FlowSort = z.infer<typeof sortSchema>

const listing = {
  filter: filterSchema.prefault({}),
  sort: sortSchema.default('records'),
  descending: z.boolean().default(true),
}

export const trafficApi = {
  'traffic.flows': returns<Page<FlowRow>>().given({
    ...listing,
    offset: pageShape.offset,
    limit: z.int().min(1).max(100_000).default(200),
  }),
  /** Every flow that passes the filter, as CSV. */
  'traffic.export': returns<null>().given({ ...listing, path: pathSchema }, 'write'),
}
