// What the core needs from Electron. The tests supply the same from a plain browser.
import type { DesktopEvent, Paper } from '../../service/bridge.ts'
import type {
  ServiceEvent,
  ServiceMessage,
  ServiceRequest,
} from '../../service/runtime/messages.ts'

export type WindowEvent = ServiceEvent | DesktopEvent

export interface ServiceChild {
  readonly pid: number | undefined
  postMessage(request: ServiceRequest): void
  on(event: 'message', listener: (message: ServiceMessage) => void): unknown
  /** `error` is a fatal error of V8, such as running out of memory. */
  on(event: 'exit' | 'error', listener: () => void): unknown
  kill(): unknown
}

export interface FileDialog {
  title: string
  defaultPath: string
  filters: { name: string; extensions: string[] }[]
}

export interface OpenDialog extends FileDialog {
  properties: ('openFile' | 'openDirectory' | 'multiSelections')[]
}

export interface Platform {
  readonly settingsFile: string
  readonly documentsFolder: string
  /** The paper of the operator's country, until they choose. */
  readonly usualPaper: Paper
  startService(): ServiceChild
  /** Empty if the operator cancels. */
  askToOpen(dialog: OpenDialog): Promise<string[]>
  askToSave(dialog: FileDialog): Promise<string | null>
  renderPdf(html: string, paper: Paper): Promise<Uint8Array>
  print(html: string, paper: Paper): Promise<void>
  send(event: WindowEvent): void
  /** The open project, the recent ones or the preferences have changed. */
  changed(): void
}
