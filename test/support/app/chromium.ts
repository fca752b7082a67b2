// The renderer in a current Chromium, joined to the shell's real core and the service's sources.
import { join } from 'node:path'
import { chromium, type Browser, type Page } from 'playwright-core'
import { forkOnNode } from '../../../build/fallback/fork-on-node.cjs'
import { OUT, ROOT } from '../../../build/lib/paths.mjs'
import { findChromium } from '../../../build/lib/system.mjs'
import type { Paper } from '../../../src-main/service/bridge.ts'
import { Gateway } from '../../../src-main/shell/core/gateway.ts'
import { PDF_OPTIONS, serveAsset } from '../../../src-main/shell/core/page.ts'
import type { Platform, WindowEvent } from '../../../src-main/shell/core/platform.ts'
import { Session } from '../../../src-main/shell/core/session.ts'
import { VIEWPORT, type Driver, type StartOptions } from './driver.ts'

/** Playwright answers for this origin from disk: nothing is looked up or connected to. */
export const CHROMIUM_ORIGIN = 'https://chokepoint.invalid/'

/** In the page. */
declare const shell: (name: string, ...parameters: unknown[]) => Promise<unknown>
declare const listeners: Set<(event: WindowEvent) => void>

/** Plays the preload script. Like Electron, it refuses what cannot be cloned, such as a Proxy. */
function installBridge() {
  if (window !== top) return
  const chokepoint = {
    call: async (name: string, input: unknown) => shell('call', name, structuredClone(input)),
    desktop: async (name: string, ...rest: unknown[]) =>
      shell('desktop', name, structuredClone(rest)),
    grantDropped: () => shell('grantDropped'),
    onEvent(listener: (event: WindowEvent) => void) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }
  Object.assign(window, { chokepoint, listeners: new Set() })
}

async function withReport<Value>(browser: Browser, html: string, use: (page: Page) => Value) {
  const page = await browser.newPage({ javaScriptEnabled: false, offline: true })
  try {
    await page.setContent(html)
    return await use(page)
  } finally {
    await page.close()
  }
}

export async function startChromium({ home, files, watch }: StartOptions): Promise<Driver> {
  const browser = await chromium.launch({
    executablePath: findChromium(),
    args: ['--host-resolver-rules=MAP * ^NOTFOUND', '--disable-gpu'],
    ignoreDefaultArgs: ['--hide-scrollbars'],
  })
  const page = await browser.newPage({ viewport: VIEWPORT })
  const answers: string[][] = []
  const printed: string[] = []
  let dropped: string[] = []

  // A page that is closing or reloading misses events, as it does in Electron.
  const missed = () => undefined
  const platform: Platform = {
    settingsFile: join(home, 'settings', 'settings.json'),
    documentsFolder: join(home, 'Documents'),
    usualPaper: 'A4',
    startService: () => forkOnNode(join(ROOT, 'src-main/service/process.ts'), process.execPath),
    askToOpen: async () => answers.shift() ?? [],
    askToSave: async () => answers.shift()?.[0] ?? null,
    renderPdf: (html, format: Paper) =>
      withReport(browser, html, (report) => report.pdf({ ...PDF_OPTIONS, format })),
    print: async (html) => void printed.push(await withReport(browser, html, (p) => p.title())),
    send(event) {
      page.evaluate((sent) => listeners.forEach((listener) => listener(sent)), event).catch(missed)
    },
    changed() {
      const colorScheme = session.preferences.theme === 'dark' ? 'dark' : 'light'
      page.emulateMedia({ colorScheme }).catch(missed)
    },
  }
  const session = new Session(platform)
  const gateway = new Gateway(session, platform)
  session.service.running()
  session.openFiles(files)
  platform.changed()

  await page.exposeBinding('shell', (_, name: keyof Gateway, first, second) =>
    name === 'grantDropped' ? gateway.grantDropped(dropped) : gateway[name](first, second),
  )
  await page.addInitScript(installBridge)
  await page.route('**/*', async (route) => {
    const url = route.request().url()
    if (!url.startsWith(CHROMIUM_ORIGIN)) return route.abort()
    return route.fulfill(await serveAsset(join(OUT, 'renderer'), new URL(url).pathname))
  })
  watch(page)
  await page.goto(CHROMIUM_ORIGIN, { timeout: 120_000 })

  return {
    page,
    answer: async (paths) => void answers.push(paths),
    choose: async (event) => session.tell(event),
    willDrop: (paths) => void (dropped = paths),
    printed: async () => printed,
    servicePid: async () => Number(session.service.running().pid),
    async quit() {
      await page.unrouteAll({ behavior: 'ignoreErrors' })
      await browser.close()
      await session.close()
    },
  }
}
