import type { z } from 'zod'
import { Refusal } from '../../common/refusal.ts'
import type { ProjectFile } from '../../project/project-file.ts'
import type { ServiceEvent, Topic } from './messages.ts'
import type { Operation } from './operation.ts'
import { Jobs } from './jobs.ts'
import { Workspace } from './workspace.ts'

const ALL_TOPICS: Topic[] = ['project', 'sources', 'network', 'comparison', 'plans', 'studies']

/** The handlers of a group of operations, typed by its definition. */
export type Handlers<Api extends Record<string, Operation>> = {
  [Name in keyof Api]: (
    input: z.output<Api[Name]['input']>,
    context: Context,
  ) => Required<Api[Name]>['output'] | Promise<Required<Api[Name]>['output']>
}

/** What every handler works with: the open project and the running jobs. */
export class Context {
  readonly jobs: Jobs
  open: Workspace | null = null
  private readonly emit: (event: ServiceEvent) => void
  private readonly changed = new Set<Topic>()

  constructor(threads: number, emit: (event: ServiceEvent) => void) {
    this.emit = emit
    this.jobs = new Jobs(threads, (jobs) => emit({ type: 'jobs', jobs }))
  }

  get workspace(): Workspace {
    if (!this.open) throw new Refusal('invalid', 'No project is open.')
    return this.open
  }

  /** Changes made in one go are announced as one event. */
  announce(topics: readonly Topic[]): void {
    if (this.changed.size === 0) {
      queueMicrotask(() => {
        const all = [...this.changed]
        this.changed.clear()
        this.emit({ type: 'changed', topics: all })
      })
    }
    for (const topic of topics) this.changed.add(topic)
  }

  /** Makes `file` the open project. If it is damaged, the one that was open stays so. */
  async switchTo(file: ProjectFile | null): Promise<void> {
    let next: Workspace | null
    try {
      next = file && new Workspace(file, (topics) => this.announce(topics))
    } catch (error) {
      file?.close()
      throw error
    }
    await this.jobs.cancelAll()
    const previous = this.open
    this.open = next
    this.announce(ALL_TOPICS)
    await previous?.inTurn(() => previous.close())
  }
}
