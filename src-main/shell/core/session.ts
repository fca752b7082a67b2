import { setTimeout } from 'node:timers/promises'
import type { DesktopEvent, Preferences } from '../../service/bridge.ts'
import type { Result } from '../../service/runtime/messages.ts'
import type { ProjectSummary } from '../../service/project/api.ts'
import { Grants } from './grants.ts'
import type { Platform } from './platform.ts'
import { Settings } from './settings.ts'
import { Supervisor } from './supervisor.ts'

/** A service that takes longer than this to close its project is ended. SQLite survives that. */
const CLOSE_MILLISECONDS = 5000
/** Each of these answers with the project that is open afterwards. */
const SWITCHES_PROJECT = /^project\.(create|open|saveAs|close)/

/** One run of the app: the service, the open project, and what the operator has chosen. */
export class Session {
  readonly grants = new Grants()
  readonly settings: Settings
  readonly service: Supervisor
  project: ProjectSummary | null = null
  private readonly platform: Platform
  /** Events for a page that is still loading, or null once it listens. */
  private waiting: DesktopEvent[] | null = []
  /** Calls wait for this, so that none finds the project closed after a restart. */
  private recovered: Promise<void> = Promise.resolve()

  constructor(platform: Platform) {
    this.platform = platform
    this.settings = new Settings(platform.settingsFile)
    this.service = new Supervisor({
      start: () => platform.startService(),
      onEvent: (event) => platform.send(event),
      onDeath: (looping) => void (this.recovered = this.recover(looping)),
    })
  }

  get preferences(): Preferences {
    const { theme, paper } = this.settings.values
    return { theme, paper: paper ?? this.platform.usualPaper }
  }

  setPreferences(change: Partial<Preferences>): void {
    const { theme = this.settings.values.theme, paper = this.settings.values.paper } = change
    this.settings.update({ theme, paper })
    this.platform.changed()
    this.tell({ type: 'preferences', preferences: this.preferences })
  }

  /** Unchecked: what comes from the renderer passes through `Gateway` first. */
  async call(name: string, input: unknown): Promise<Result<unknown>> {
    await this.recovered
    const result = await this.service.call(name, input)
    if (result.ok && SWITCHES_PROJECT.test(name)) this.opened(result.value as ProjectSummary | null)
    return result
  }

  tell(event: DesktopEvent): void {
    if (this.waiting) this.waiting.push(event)
    else this.platform.send(event)
  }

  setListening(listening: boolean): void {
    const waiting = this.waiting ?? []
    this.waiting = listening ? null : waiting
    if (listening) for (const event of waiting) this.platform.send(event)
  }

  /** Files that the operator opened from outside the page. */
  openFiles(paths: string[]): void {
    if (paths.length === 0) return
    this.grants.allowReading(paths)
    this.tell({ type: 'openFiles', paths })
  }

  /** Closing the project leaves it as one file. */
  async close(): Promise<void> {
    const patience = setTimeout(CLOSE_MILLISECONDS, null, { ref: false })
    await Promise.race([this.service.call('project.close', {}), patience])
    this.service.stop()
  }

  private opened(project: ProjectSummary | null): void {
    this.project = project
    if (project?.path) this.settings.addRecent(project.path)
    this.platform.changed()
  }

  private async recover(looping: boolean): Promise<void> {
    this.platform.send({ type: 'jobs', jobs: [] })
    const path = this.project?.path
    // A service that cannot even start would be asked again by every page that heard of it.
    if (looping && !path) return
    const reopened = path && !looping && (await this.service.call('project.open', { path })).ok
    if (!reopened) this.opened(null)
    this.tell({ type: 'serviceRestarted' })
  }
}
