import { Worker } from 'node:worker_threads'
import { sharedInt32 } from '../../engine/graph.ts'
import { Refusal } from '../../common/refusal.ts'
import {
  CANCEL,
  STOP,
  type Run,
  type TaskContext,
  type TaskMessage,
  type TaskRequest,
} from './task.ts'
import type { TASKS } from '../tasks.ts'

type TaskName = keyof typeof TASKS
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>
type Input<Name extends TaskName> = Parameters<Task<Name>>[0]
type Output<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>
type Report<Name extends TaskName> =
  Task<Name> extends (input: never, context: TaskContext<infer Message>) => unknown
    ? Message
    : never

export interface TaskOptions<Message> extends Pick<Run, 'signal' | 'stop'> {
  onReport?(message: Message): void
}

/** The source runs as it is under Node 24; the build puts worker.cjs beside every bundle. */
const WORKER_FILE = new URL(
  import.meta.url.endsWith('.ts') ? '../worker.ts' : 'worker.cjs',
  import.meta.url,
)
/** An idle thread keeps its compiled code for this long, then gives its memory back. */
const IDLE_MILLISECONDS = 30_000

/**
 * Electron on Windows is reported to crash as threads end (its issue 47986). There no thread is
 * ended: a cancelled task unwinds at its next report, and its thread serves again.
 */
function keepsThreads(): boolean {
  const setting = process.env.CHOKEPOINT_KEEP_THREADS
  return setting ? setting === '1' : process.platform === 'win32' && 'electron' in process.versions
}

const idle: { worker: Worker; timer: NodeJS.Timeout }[] = []

function takeWorker(): Worker {
  const waiting = idle.pop()
  if (!waiting) return new Worker(WORKER_FILE)
  clearTimeout(waiting.timer)
  waiting.worker.ref()
  return waiting.worker
}

function releaseWorker(worker: Worker): void {
  const retire = (): void => {
    if (keepsThreads()) return
    idle.splice(idle.indexOf(entry), 1)
    void worker.terminate()
  }
  const entry = { worker, timer: setTimeout(retire, IDLE_MILLISECONDS).unref() }
  worker.unref()
  idle.push(entry)
}

/** Gives back the memory that idle threads have not collected yet. */
export async function retireIdleThreads(): Promise<void> {
  const retiring = keepsThreads() ? [] : idle.splice(0)
  for (const { timer } of retiring) clearTimeout(timer)
  await Promise.all(retiring.map(({ worker }) => worker.terminate()))
}

export function cancelled(): Refusal {
  return new Refusal('cancelled', 'Cancelled.')
}

/**
 * Runs a task on a thread of its own. It never queues, so tasks that wait for each other cannot
 * deadlock: callers keep to `Run.threads`. Cancelling rejects at once, whatever the task is doing.
 */
export function runTask<Name extends TaskName>(
  name: Name,
  input: Input<Name>,
  { signal, stop, onReport }: TaskOptions<Report<Name>> = {},
): Promise<Output<Name>> {
  if (signal?.aborted) return Promise.reject(cancelled())
  const worker = takeWorker()
  const stopFlag = sharedInt32(1)

  return new Promise((resolve, reject) => {
    const onStop = (): void => void Atomics.compareExchange(stopFlag, 0, 0, STOP)

    function onCancel(): void {
      if (!keepsThreads()) return abandon(cancelled())
      Atomics.store(stopFlag, 0, CANCEL)
      worker.unref()
      reject(cancelled())
    }

    function detach(): void {
      worker.off('message', onMessage).off('error', abandon)
      signal?.removeEventListener('abort', onCancel)
      stop?.removeEventListener('abort', onStop)
    }

    function abandon(error: Error): void {
      detach()
      void worker.terminate()
      reject(error)
    }

    function onMessage(reply: TaskMessage): void {
      if (reply.type === 'report') {
        if (!signal?.aborted) onReport?.(reply.message as Report<Name>)
        return
      }
      detach()
      releaseWorker(worker)
      if (reply.type === 'done') resolve(reply.output as Output<Name>)
      else if (reply.kind) reject(new Refusal(reply.kind, reply.message))
      else reject(Object.assign(new Error(reply.message), { stack: reply.stack }))
    }

    worker.on('message', onMessage).on('error', abandon)
    signal?.addEventListener('abort', onCancel)
    stop?.addEventListener('abort', onStop)
    if (stop?.aborted) onStop()
    worker.postMessage({ name, input, stopFlag } satisfies TaskRequest)
  })
}
