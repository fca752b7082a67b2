import type { JobStatus } from './messages.ts'
import type { Run } from './task.ts'

const REPORT_MILLISECONDS = 100

export interface JobOptions {
  operation: string
  label: string
  stoppable?: boolean
}

interface Job {
  status: JobStatus
  cancel: AbortController
  stop: AbortController
  ended: Promise<unknown>
}

/** The long work in progress: reports on it, and passes on Stop and Cancel. */
export class Jobs {
  private readonly threads: number
  private readonly report: (jobs: JobStatus[]) => void
  private readonly running = new Map<number, Job>()
  private nextId = 1
  private pendingReport: NodeJS.Timeout | undefined

  constructor(threads: number, report: (jobs: JobStatus[]) => void) {
    this.threads = threads
    this.report = report
  }

  async run<Value>(options: JobOptions, work: (run: Run) => Promise<Value>): Promise<Value> {
    const id = this.nextId++
    const status: JobStatus = { id, stoppable: false, ...options, fraction: null, detail: '' }
    const cancel = new AbortController()
    const stop = new AbortController()
    const progress = (fraction: number, detail?: string): void => {
      status.fraction = Math.min(1, Math.max(0, fraction))
      status.detail = detail ?? status.detail
      this.pendingReport ??= setTimeout(() => this.reportNow(), REPORT_MILLISECONDS).unref()
    }

    const run: Run = { threads: this.threads, signal: cancel.signal, stop: stop.signal, progress }
    const ended = Promise.resolve(run).then(work)
    this.running.set(id, { status, cancel, stop, ended })
    this.reportNow()
    try {
      return await ended
    } finally {
      // If one of its tasks failed, this ends the others.
      cancel.abort()
      this.running.delete(id)
      this.reportNow()
    }
  }

  list(): JobStatus[] {
    return Array.from(this.running.values(), ({ status }) => ({ ...status }))
  }

  cancel(id: number): void {
    this.running.get(id)?.cancel.abort()
  }

  stop(id: number): void {
    this.running.get(id)?.stop.abort()
  }

  async cancelAll(): Promise<void> {
    const jobs = [...this.running.values()]
    for (const job of jobs) job.cancel.abort()
    await Promise.allSettled(jobs.map((job) => job.ended))
  }

  private reportNow(): void {
    clearTimeout(this.pendingReport)
    this.pendingReport = undefined
    this.report(this.list())
  }
}
