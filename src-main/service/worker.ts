// The entry point of every worker thread: runs one task at a time.
import { parentPort } from 'node:worker_threads'
import { Refusal } from '../common/refusal.ts'
import type { TaskContext, TaskMessage, TaskRequest } from './runtime/task.ts'
import { TASKS } from './tasks.ts'

type AnyTask = (input: unknown, context: TaskContext<unknown>) => unknown

function send(message: TaskMessage): void {
  parentPort?.postMessage(message)
}

async function perform({ name, input, stopFlag }: TaskRequest): Promise<void> {
  try {
    const task = await (TASKS as unknown as Record<string, () => Promise<AnyTask>>)[name]()
    const output = await task(input, {
      report: (message) => send({ type: 'report', message }),
      stopped: () => Atomics.load(stopFlag, 0) !== 0,
    })
    send({ type: 'done', output })
  } catch (error) {
    const { message, stack } = error instanceof Error ? error : new Error(String(error))
    send({ type: 'failed', kind: error instanceof Refusal ? error.kind : null, message, stack })
  }
}

parentPort?.on('message', (request: TaskRequest) => void perform(request))
