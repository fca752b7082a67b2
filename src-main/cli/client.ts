// Runs a command as one piece of work: its changes and its files all take effect at the end, or none.
import { constants } from 'node:os'
import { Refusal } from '../common/refusal.ts'
import { API, type InputOf, type OperationName, type OutputOf } from '../service/api.ts'
import type { JobStatus } from '../service/runtime/messages.ts'
import { createService, type Service } from '../service/service.ts'
import { Outputs } from './outputs.ts'
import { flush, showProgress, warn } from './terminal.ts'

/** Calls an operation, and throws its failure. */
export type Call = <Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
) => Promise<OutputOf<Name>>

export interface RunOptions {
  threads?: number
  /** The paths given to the command's output flags. */
  outputs?: string[]
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

function callerOf(service: Service): Call {
  return async (name, input) => {
    const result = await service.call(name, input)
    if (result.ok) return result.value as OutputOf<typeof name>
    const { kind, message } = result.error
    throw kind === 'internal' ? new Error(message) : new Refusal(kind, message)
  }
}

/** Every operation declares whether it reads or writes files, so no command has to remember to. */
function guarded(call: Call, outputs: Outputs): Call {
  return async (name, input) => {
    const { path = '', paths = [path] } = input as { path?: string; paths?: string[] }
    const { access } = API[name]
    if (access === 'read') outputs.protect(await call('sources.files', { paths }))
    // A new project is written whole, and never over another file.
    if (access !== 'write' || name.startsWith('project.')) return call(name, input)
    const draft = outputs.draftFor(path)
    return call(name, { ...input, path: draft }).catch((error: Error) => {
      throw Object.assign(error, { message: error.message.replaceAll(draft, path) })
    })
  }
}

/**
 * Runs a command against a service of its own. Ctrl-C stops a search, and cancels other work. What
 * the command returns is said once its work is saved.
 */
export async function withService(
  options: RunOptions,
  command: (call: Call) => Promise<string[]> | Promise<void>,
): Promise<void> {
  let jobs: JobStatus[] = []
  const service = createService({
    threads: options.threads,
    emit: (event) => {
      if (event.type === 'jobs') showProgress((jobs = event.jobs))
    },
  })
  const call = callerOf(service)
  const outputs = new Outputs()
  let cancelled: Promise<never> | undefined

  const interrupt = (signal: (typeof SIGNALS)[number]): void => {
    if (signal === 'SIGINT' && jobs.length > 0 && jobs.every(({ stoppable }) => stoppable)) {
      return jobs.forEach(({ id }) => void service.call('job.stop', { id }))
    }
    // A second signal ends work that does not answer to the first.
    const exit = (): never => {
      outputs.discard()
      process.exit(128 + constants.signals[signal])
    }
    if (cancelled) exit()
    warn('Cancelled. Nothing was changed.')
    cancelled = service.close().then(exit, exit)
  }

  for (const signal of SIGNALS) process.on(signal, interrupt)
  try {
    outputs.expect(options.outputs ?? [])
    const saved = (await command(guarded(call, outputs))) ?? []
    await flush()
    await cancelled
    await outputs.commit(() => call('project.commit', {}))
    saved.forEach(warn)
  } finally {
    await cancelled
    outputs.discard()
    for (const signal of SIGNALS) process.off(signal, interrupt)
    await service.close()
  }
}
