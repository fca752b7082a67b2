import type { RefusalKind } from '../../common/refusal.ts'

/** What a task can do while it runs on its worker thread. Once it is cancelled, either throws. */
export interface TaskContext<Report = never> {
  /** Sends progress or a partial result to the caller's `onReport`. */
  report(message: Report): void
  /** True once the operator asked for the best answer so far. Cheap enough to poll. */
  stopped(): boolean
}

/** How one job may use the machine, and how it is steered. */
export interface Run {
  readonly threads: number
  /** Cancel: tasks are ended, and the job rejects with a `cancelled` Refusal. */
  readonly signal?: AbortSignal
  /** Stop: anytime tasks see `stopped()`, and return what they have. */
  readonly stop?: AbortSignal
  /** `fraction` is from 0 to 1. Calls are throttled further on. */
  progress?(fraction: number, detail?: string): void
}

export interface TaskRequest {
  name: string
  input: unknown
  /** One number: 0, STOP or CANCEL. */
  stopFlag: Int32Array
}

export const STOP = 1
export const CANCEL = 2

export type TaskMessage =
  | { type: 'report'; message: unknown }
  | { type: 'done'; output: unknown }
  | { type: 'failed'; kind: RefusalKind | null; message: string; stack?: string }
