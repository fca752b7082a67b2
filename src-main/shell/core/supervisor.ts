import type { Result, ServiceEvent } from '../../service/runtime/messages.ts'
import type { ServiceChild } from './platform.ts'

/** This many deaths within the span are a loop, which only the operator's next call retries. */
const MOST_DEATHS = 3
const LOOP_MILLISECONDS = 30_000

const DIED: Result<never> = {
  ok: false,
  error: {
    kind: 'internal',
    message:
      "Chokepoint's background service stopped before this was done. " +
      'Everything that was saved before is safe. Try again.',
  },
}

export interface SupervisorHooks {
  start(): ServiceChild
  onEvent(event: ServiceEvent): void
  /** Pending calls have failed. `looping` advises against doing again what was being done. */
  onDeath(looping: boolean): void
}

/** Keeps a service running, and matches its replies to calls. No call is left hanging. */
export class Supervisor {
  private readonly hooks: SupervisorHooks
  private readonly pending = new Map<number, (result: Result<unknown>) => void>()
  private child: ServiceChild | null = null
  private deaths: number[] = []
  private nextId = 0
  private stopped = false

  constructor(hooks: SupervisorHooks) {
    this.hooks = hooks
  }

  /** Starts the service if none is running. Never rejects. */
  call(name: string, input: unknown): Promise<Result<unknown>> {
    if (this.stopped) return Promise.resolve(DIED)
    const id = this.nextId++
    this.running().postMessage({ id, name, input })
    return new Promise((resolve) => this.pending.set(id, resolve))
  }

  running(): ServiceChild {
    if (this.child) return this.child
    const child = this.hooks.start()
    child.on('message', (message) => {
      if (message.type === 'event') return this.hooks.onEvent(message.event)
      this.pending.get(message.id)?.(message.result)
      this.pending.delete(message.id)
    })
    child.on('exit', () => this.died(child))
    child.on('error', () => {
      this.died(child)
      child.kill()
    })
    return (this.child = child)
  }

  stop(): void {
    this.stopped = true
    this.child?.kill()
  }

  /** An `exit` may follow an `error`, or may not. */
  private died(child: ServiceChild): void {
    if (child !== this.child) return
    this.child = null
    for (const settle of this.pending.values()) settle(DIED)
    this.pending.clear()
    if (this.stopped) return
    const now = Date.now()
    this.deaths = [...this.deaths.filter((time) => now - time < LOOP_MILLISECONDS), now]
    this.hooks.onDeath(this.deaths.length >= MOST_DEATHS)
  }
}
