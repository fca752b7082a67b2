import { Refusal } from '../common/refusal.ts'
import type { InputOf, OperationName, OutputOf } from '../service/api.ts'
import type { JobStatus } from '../service/runtime/messages.ts'
import { createService } from '../service/service.ts'
import { showProgress } from './terminal.ts'

/** Calls an operation, and throws its failure. */
export type Call = <Name extends OperationName>(
  name: Name,
  input: InputOf<Name>,
) => Promise<OutputOf<Name>>

/** Runs a command against a service of its own. Ctrl-C stops a search, and cancels other work. */
export async function withService(
  { threads }: { threads?: number },
  command: (call: Call) => Promise<void>,
): Promise<void> {
  let jobs: JobStatus[] = []
  const service = createService({
    threads,
    emit: (event) => {
      if (event.type === 'jobs') showProgress((jobs = event.jobs))
    },
  })

  const interrupt = (): void => {
    if (jobs.length === 0) process.exit(130)
    for (const { id, stoppable } of jobs) {
      void service.call(stoppable ? 'job.stop' : 'job.cancel', { id })
    }
  }

  const call: Call = async (name, input) => {
    const result = await service.call(name, input)
    if (result.ok) return result.value as OutputOf<typeof name>
    const { kind, message } = result.error
    throw kind === 'internal' ? new Error(message) : new Refusal(kind, message)
  }

  process.on('SIGINT', interrupt)
  try {
    await command(call)
  } finally {
    process.off('SIGINT', interrupt)
    await service.close()
  }
}
