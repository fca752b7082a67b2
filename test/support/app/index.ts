// One journey, two runtimes: the Electron window, and the same page in a current Chromium.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, realpathSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { App } from './app.ts'
import { startChromium } from './chromium.ts'
import type { Driver, StartOptions } from './driver.ts'
import { startElectron, type Command, type ElectronDriver } from './electron.ts'
import { buildFor, type Runtime } from './setup.ts'

export type { App }
export type ElectronApp = App<ElectronDriver>
export { RUNTIMES } from './setup.ts'

async function launchBy<Running extends Driver>(start: (o: StartOptions) => Promise<Running>) {
  const app = new App(realpathSync(mkdtempSync(join(tmpdir(), 'chokepoint-app-'))), start)
  try {
    await app.relaunch()
  } catch (error) {
    await app.close()
    throw error
  }
  return app
}

/** Starts the app for a new operator. Always `close` it: that is what fails on page errors. */
export function launch(runtime: Runtime = 'chromium'): Promise<App> {
  // Under vitest the build was made once for all test files.
  if (!process.env.VITEST) buildFor([runtime])
  return launchBy(runtime === 'electron' ? startElectron : startChromium)
}

/** For tests of the shell itself. `command` may start it otherwise, such as from a package. */
export function launchElectron(command?: () => Command): Promise<ElectronApp> {
  return launchBy((options) => startElectron(options, command?.()))
}

export function pdfText(path: string) {
  return execFileSync('pdftotext', ['-layout', path, '-'], { encoding: 'utf8' })
}
