import { isAbsolute } from 'node:path'
import { z } from 'zod'
import { Refusal } from '../../common/refusal.ts'
import type { Desktop } from '../../service/bridge.ts'
import { API, isOperationName } from '../../service/api.ts'
import type { Result } from '../../service/runtime/messages.ts'
import { pathSchema } from '../../service/runtime/operation.ts'
import { createDesktop, DESKTOP_ARGUMENTS } from './desktop.ts'
import type { Platform } from './platform.ts'
import type { Session } from './session.ts'

const droppedSchema = z.array(pathSchema.refine(isAbsolute))

/** The files that an input names, whatever its shape: the service validates the rest. */
function pathsIn(input: unknown): unknown[] {
  const { path, paths } = Object(input) as { path?: unknown; paths?: unknown }
  return [path, paths].filter((field) => field !== undefined).flat()
}

async function orFailure(attempt: () => Promise<Result<unknown>>): Promise<Result<unknown>> {
  try {
    return await attempt()
  } catch (error) {
    const kind = error instanceof Refusal ? error.kind : 'internal'
    const message = error instanceof Error ? error.message : String(error)
    return { ok: false, error: { kind, message } }
  }
}

/** All that the renderer can ask for. Nothing that it sends is trusted, and no call rejects. */
export class Gateway {
  private readonly session: Session
  private readonly handlers: Desktop

  constructor(session: Session, platform: Platform) {
    this.session = session
    this.handlers = createDesktop(session, platform)
  }

  call(name: unknown, input: unknown): Promise<Result<unknown>> {
    return orFailure(async () => {
      if (!isOperationName(name)) throw new Refusal('invalid', 'There is no such operation.')
      const { grants } = this.session
      const { access } = API[name]
      if (!access) return this.session.call(name, input)

      const paths = pathsIn(input)
      for (const path of paths) grants.assertAllowed(path, access)
      const result = await this.session.call(name, input)
      if (result.ok && access === 'write') for (const path of paths) grants.written(path as string)
      return result
    })
  }

  desktop(name: unknown, parameters: unknown): Promise<Result<unknown>> {
    return orFailure(async () => {
      if (typeof name !== 'string' || !Object.hasOwn(DESKTOP_ARGUMENTS, name)) {
        throw new Refusal('invalid', 'There is no such operation.')
      }
      const { data, error } = DESKTOP_ARGUMENTS[name as keyof Desktop].safeParse(parameters)
      if (error) throw new Refusal('invalid', `${name}: ${error.issues[0].message}.`)
      const handler = this.handlers[name as keyof Desktop] as (...valid: unknown[]) => unknown
      return { ok: true, value: await handler(...data) }
    })
  }

  /** Only the preload script can reach this, with the paths of files that were really dropped. */
  async grantDropped(paths: unknown): Promise<string[]> {
    const valid = droppedSchema.safeParse(paths).data ?? []
    this.session.grants.allowReading(valid)
    return valid
  }
}
