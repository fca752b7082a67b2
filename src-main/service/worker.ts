// The entry point of every worker thread: runs one task at a time.
import { parentPort } from 'node:worker_threads'
import { Refusal } from '../common/refusal.ts'
import {
  CANCEL,
  STOP,
  type TaskContext,
  type TaskMessage,
  type TaskRequest,
} from './runtime/task.ts'
import { TASKS } from './tasks.ts'

type AnyTask = (input: unknown, context: TaskContext<unknown>) => unknown

function send(message: TaskMessage): void {
  parentPort?.postMessage(message)
}

async function perform({ name, input, stopFlag }: TaskRequest): Promise<void> {
  const stopped = (): boolean => {
    const flag = Atomics.load(stopFlag, 0)
    if (flag === CANCEL) throw new Refusal('cancelled', 'Cancelled.')
    return flag === STOP
  }
  const report = (message: unknown): void => {
    stopped()
    send({ type: 'report', message })
  }
  try {
    const task = await (TASKS as unknown as Record<string, () => Promise<AnyTask>>)[name]()
    const output = await task(input, { report, stopped })
    send({ type: 'done', output })
  } catch (error) {
    const { message, stack } = error instanceof Error ? error : new Error(String(error))
    send({ type: 'failed', kind: error instanceof Refusal ? error.kind : null, message, stack })
  }
}

parentPort?.on('message', (request: TaskRequest) => void perform(request))
