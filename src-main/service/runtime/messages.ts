// What travels between the service and its callers.
import type { RefusalKind } from '../../common/refusal.ts'

export interface Failure {
  /** `internal` is a fault of the program; the rest are refusals. */
  kind: RefusalKind | 'internal'
  message: string
}

export type Result<Value> = { ok: true; value: Value } | { ok: false; error: Failure }

/** A part of the project. Whoever shows it asks again when it changes. */
export type Topic = 'project' | 'sources' | 'network' | 'comparison' | 'plans' | 'studies'

export interface JobStatus {
  id: number
  /** The operation that the job serves. */
  operation: string
  label: string
  /** From 0 to 1, or null while unknown. */
  fraction: number | null
  /** Such as "48 MB/s, 12 s left", or the best answer so far. */
  detail: string
  /** Whether `job.stop` ends it early with its best answer. Every job can be cancelled. */
  stoppable: boolean
}

export type ServiceEvent =
  { type: 'changed'; topics: Topic[] } | { type: 'jobs'; jobs: JobStatus[] }

/** From the shell to the utility process. */
export interface ServiceRequest {
  id: number
  name: string
  input: unknown
}

/** From the utility process to the shell. */
export type ServiceMessage =
  { type: 'reply'; id: number; result: Result<unknown> } | { type: 'event'; event: ServiceEvent }
