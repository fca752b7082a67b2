// The real shell in a real window. Only the native dialogs are answered by the test.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import type { Rectangle } from 'electron'
import { _electron, type ElectronApplication } from 'playwright-core'
import { CACHE } from '../../../build/lib/paths.mjs'
import { findRuntime } from '../../../build/lib/runtime.mjs'
import { startDisplay } from './display.ts'
import { VIEWPORT, type Driver, type StartOptions } from './driver.ts'

/** In the main process. */
declare const scripted: { answers: string[][]; printed: string[] }

export interface Command {
  executable: string
  args: string[]
  env: NodeJS.ProcessEnv
}

export interface ElectronDriver extends Driver {
  electron: ElectronApplication
  /** Starts this app again, for the same operator. */
  command: Command
  /** Where the app put its window, before the test resized it. */
  boundsAtStart: Rectangle
}

function scriptDialogs(electron: ElectronApplication) {
  return electron.evaluate(({ app, dialog }) => {
    Object.assign(globalThis, { scripted: { answers: [], printed: [] } })
    const answer = async () => {
      const filePaths = scripted.answers.shift() ?? []
      return { canceled: filePaths.length === 0, filePaths, filePath: filePaths[0] }
    }
    Object.assign(dialog, { showOpenDialog: answer, showSaveDialog: answer })
    app.on('web-contents-created', (_, contents) => {
      contents.print = (_options, done) => {
        scripted.printed.push(contents.getTitle())
        done?.(true, '')
      }
    })
  })
}

/** From source on the fallback runtime, the service is a plain child process, which Electron does not list. */
async function servicePid(electron: ElectronApplication) {
  const { main, listed } = await electron.evaluate(({ app }) => ({
    main: process.pid,
    listed: app.getAppMetrics().find(({ name }) => name === 'Chokepoint service')?.pid,
  }))
  return listed ?? Number(execFileSync('pgrep', ['-P', String(main), '-f', 'service.cjs']))
}

export async function startElectron(
  { home, files, watch }: StartOptions,
  { executable, args, env }: Command = findRuntime(),
): Promise<ElectronDriver> {
  const display = await startDisplay()
  const folders = { HOME: home, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: join(CACHE, 'desktop') }
  const command = {
    executable,
    args: [`--user-data-dir=${join(home, 'settings')}`, '--disable-gpu', ...args],
    env: { ...env, ...display.env, ...folders },
  }
  const electron = await _electron.launch({
    executablePath: executable,
    args: [...command.args, ...files],
    env: command.env as Record<string, string>,
    chromiumSandbox: true,
    colorScheme: null,
    timeout: 120_000,
  })
  if (process.env.CHOKEPOINT_DEBUG) electron.process().stderr?.pipe(process.stderr)
  const page = await electron.firstWindow({ timeout: 120_000 })
  watch(page)
  await scriptDialogs(electron)
  const window = await electron.browserWindow(page)
  const boundsAtStart = await window.evaluate((own) => own.getBounds())
  await page.setViewportSize(VIEWPORT)

  return {
    page,
    electron,
    command,
    boundsAtStart,
    answer: (paths) => electron.evaluate((_, next) => void scripted.answers.push(next), paths),
    choose: (event) =>
      electron.evaluate(
        ({ Menu }, id) => {
          const item = Menu.getApplicationMenu()?.getMenuItemById(id)
          if (!item?.enabled) throw new Error(`The menu does not offer "${id}".`)
          item.click()
        },
        event.type === 'command' ? event.command : event.screen,
      ),
    printed: () => electron.evaluate(() => scripted.printed),
    servicePid: () => servicePid(electron),
    quit: () => electron.close().finally(display.stop),
  }
}
