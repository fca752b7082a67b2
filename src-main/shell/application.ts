import { constants, setPriority } from 'node:os'
import { join } from 'node:path'
import { app, type BrowserWindow, dialog, nativeTheme, utilityProcess } from 'electron'
import type { Paper } from '../service/bridge.ts'
import { CHANNELS } from './channels.ts'
import { Gateway } from './core/gateway.ts'
import type {
  FileDialog,
  OpenDialog,
  Platform,
  ServiceChild,
  WindowEvent,
} from './core/platform.ts'
import { Session } from './core/session.ts'
import { SERVICE } from './files.ts'
import { showMenu } from './menu.ts'
import { print, renderPdf } from './printing.ts'
import { WINDOW_URL } from './scheme.ts'
import { openGateway } from './security.ts'
import { createWindow } from './window.ts'

const LETTER_COUNTRIES = ['US', 'CA', 'MX', 'PH', 'CL', 'CO']

/** A search keeps every core busy, and the window should still come first. */
function giveWay(pid: number | undefined): void {
  try {
    if (pid) setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL)
  } catch {
    // It has ended already, or the whole app was started lower still.
  }
}

/** The one window and its session, joined by Electron. */
export class Application implements Platform {
  readonly settingsFile = join(app.getPath('userData'), 'settings.json')
  readonly documentsFolder = app.getPath('documents')
  readonly usualPaper: Paper = LETTER_COUNTRIES.includes(app.getLocaleCountryCode())
    ? 'Letter'
    : 'A4'
  readonly renderPdf = renderPdf
  readonly print = print
  private readonly session = new Session(this)
  private readonly window: BrowserWindow

  constructor() {
    const { session } = this
    // The service starts while the page loads.
    session.service.running()
    nativeTheme.themeSource = session.preferences.theme
    this.window = createWindow(session.settings)
    this.changed()

    const { webContents } = this.window
    openGateway(new Gateway(session, this), webContents)
    webContents.on('did-navigate', () => session.setListening(false))
    webContents.on('render-process-gone', () => void this.offerReload())
    this.window.on('closed', () => app.quit())
    app.once('will-quit', (event) => {
      event.preventDefault()
      void session.close().then(() => app.exit())
    })
    void this.window.loadURL(WINDOW_URL)
  }

  /** A launch shows the window, with any files that it named. */
  open(paths: string[]): void {
    if (this.window.isDestroyed()) return
    if (this.window.isMinimized()) this.window.restore()
    if (this.window.isVisible()) this.window.focus()
    this.session.openFiles(paths)
  }

  startService(): ServiceChild {
    const service = utilityProcess.fork(SERVICE, [], { serviceName: 'Chokepoint service' })
    return service.once('spawn', () => giveWay(service.pid))
  }

  async askToOpen(options: OpenDialog): Promise<string[]> {
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, options)
    return canceled ? [] : filePaths
  }

  async askToSave(options: FileDialog): Promise<string | null> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      ...options,
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    })
    return canceled ? null : filePath
  }

  send(event: WindowEvent): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(CHANNELS.event, event)
  }

  changed(): void {
    if (this.window.isDestroyed()) return
    const { project, preferences } = this.session
    nativeTheme.themeSource = preferences.theme
    this.window.setTitle(project ? `${project.name} – ${app.name}` : app.name)
    this.window.setRepresentedFilename(project?.path ?? '')
    showMenu(this.session)
  }

  private async offerReload(): Promise<void> {
    if (this.window.isDestroyed()) return
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'error',
      message: 'The window has stopped working.',
      detail: 'Your project is saved.',
      buttons: ['Reload', 'Quit'],
    })
    if (response === 0) this.window.reload()
    else app.quit()
  }
}
