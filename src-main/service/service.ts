import { availableParallelism } from 'node:os'
import { z } from 'zod'
import { Refusal } from '../common/refusal.ts'
import { API, isOperationName } from './api.ts'
import type { Failure, Result, ServiceEvent } from './runtime/messages.ts'
import { Context } from './runtime/context.ts'
import { HANDLERS } from './handlers.ts'

/** How often an open project is checked for changes by the command line. */
const SYNC_MILLISECONDS = 2000

export interface ServiceOptions {
  emit(event: ServiceEvent): void
  threads?: number
}

export interface Service {
  /** The one entrance. Never rejects. */
  call(name: string, input: unknown): Promise<Result<unknown>>
  close(): Promise<void>
}

type AnyHandler = (input: unknown, context: Context) => unknown

function describe(error: unknown): Failure {
  if (error instanceof Refusal) return { kind: error.kind, message: error.message }
  if (process.env.CHOKEPOINT_DEBUG) console.error(error)
  const cause = error instanceof Error ? error.message : String(error)
  return { kind: 'internal', message: `Chokepoint ran into a fault of its own: ${cause}` }
}

function validate(schema: z.ZodType, input: unknown): unknown {
  const parsed = schema.safeParse(input)
  if (parsed.success) return parsed.data
  const [{ path, message }] = parsed.error.issues
  throw new Refusal('invalid', `${z.core.toDotPath(path) || 'The request'}: ${message}.`)
}

export function createService({ emit, threads = availableParallelism() }: ServiceOptions): Service {
  const context = new Context(threads, emit)

  async function call(name: string, input: unknown): Promise<Result<unknown>> {
    try {
      if (!isOperationName(name)) throw new Refusal('invalid', `There is no operation "${name}".`)
      const valid = validate(API[name].input, input)
      // A project that has become unreadable must still close, and its jobs still end.
      if (!/^(project|job)\./.test(name)) context.open?.sync()
      return { ok: true, value: await (HANDLERS[name] as AnyHandler)(valid, context) }
    } catch (error) {
      return { ok: false, error: describe(error) }
    }
  }

  // Any call on the project takes in outside changes, so a cheap one serves as the watch.
  const watch = setInterval(() => void call('sources.list', {}), SYNC_MILLISECONDS).unref()

  async function close(): Promise<void> {
    clearInterval(watch)
    await context.switchTo(null)
  }

  return { call, close }
}
