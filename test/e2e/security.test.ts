// What a hostile page would try, against a server and files that this test sets up.
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { OUT } from '../../build/lib/paths.mjs'
import type { Bridge } from '../../src-main/service/bridge.ts'
import { launchElectron, RUNTIMES, type ElectronApp } from '../support/app/index.ts'

/** In the page. */
declare const chokepoint: Bridge

describe.runIf(RUNTIMES.includes('electron'))('the page in the Electron window', () => {
  let app: ElectronApp
  let connections = 0
  let address: string
  const server = createServer((socket) => {
    connections++
    socket.destroy()
  })

  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening')
    address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`
    app = await launchElectron()
    await app.newProject()
  })

  afterAll(async () => {
    server.close()
    // Chromium reports each refusal as an error.
    app.problems.length = 0
    await app.close()
  })

  test('cannot reach Node', async () => {
    const reachable = await app.page.evaluate(() => ({
      globals: ['require', 'process', 'Buffer', 'module', 'global'].filter(
        (name) => name in window,
      ),
      bridge: Object.keys(chokepoint).sort(),
    }))
    expect(reachable).toEqual({
      globals: [],
      bridge: ['call', 'desktop', 'grantDropped', 'onEvent'],
    })
    const window = await app.driver.electron.browserWindow(app.page)
    expect(await window.evaluate((own) => own.webContents.getLastWebPreferences())).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
    })
  })

  test('runs no script but its own', async () => {
    const refused = await app.page.evaluate(() => {
      const violation = new Promise((resolve) => {
        document.addEventListener('securitypolicyviolation', (event) => resolve(event.blockedURI))
      })
      document.head.append(Object.assign(document.createElement('script'), { text: 'ran = true' }))
      return 'ran' in window ? 'nothing' : violation
    })
    expect(refused).toBe('inline')
  })

  test('cannot name a file that the operator did not choose', async () => {
    const [secret, target] = [app.file('private.txt', 'a b\n'), app.file('stolen.chokepoint')]
    const outcome = await app.page.evaluate(
      async ([path, copy]) => {
        const madeUp = [
          { path },
          Object.defineProperty(new File([], path), 'path', { value: path }),
        ]
        return [
          await chokepoint.grantDropped(madeUp as File[]),
          await chokepoint.call('sources.import', { paths: [path] }),
          await chokepoint.call('project.saveAs', { path: copy }),
        ]
      },
      [secret, target],
    )
    const refusal = { error: { message: expect.stringContaining('not a file that you chose') } }
    expect(outcome).toMatchObject([[], refusal, refusal])
    expect(existsSync(target)).toBe(false)
  })

  test('is given no permission', async () => {
    const answers = await app.page.evaluate(async () => [
      await Notification.requestPermission(),
      await navigator.clipboard.readText().catch(() => 'denied'),
      (await navigator.permissions.query({ name: 'geolocation' })).state,
    ])
    expect(answers).toEqual(['denied', 'denied', 'denied'])
  })

  test('cannot fetch from a server or the disk', async () => {
    const file = pathToFileURL(app.file('local.txt', 'text')).href
    const fetched = await app.page.evaluate(
      (urls) =>
        Promise.allSettled([
          ...urls.map((url) => fetch(url, { mode: 'no-cors' })),
          Object.assign(new Image(), { src: urls[0] }).decode(),
        ]).then((results) => results.map(({ status }) => status)),
      [address, file],
    )
    expect(fetched).toEqual(['rejected', 'rejected', 'rejected'])
    expect(connections).toBe(0)
  })

  test("has no network behind the page's policy either", async () => {
    const failure = await app.driver.electron.evaluate(
      ({ net }, url) => net.fetch(url).then(() => 'fetched', String),
      address,
    )
    expect(failure).toContain('ERR_BLOCKED_BY_CLIENT')
    expect(connections).toBe(0)
  })

  test('is the only page that the shell answers', async () => {
    const answer = await app.driver.electron.evaluate(
      async ({ BrowserWindow }, preload) => {
        const other = new BrowserWindow({ show: false, webPreferences: { preload } })
        await other.loadURL('data:text/html,other')
        const call = 'chokepoint.call("project.summary", {}).catch(String)'
        return other.webContents.executeJavaScript(call).finally(() => other.destroy())
      },
      join(OUT, 'preload', 'preload.cjs'),
    )
    expect(answer).toContain("Only Chokepoint's own window may call.")
  })

  test('cannot open a window or navigate away', async () => {
    const home = app.page.url()
    expect(await app.page.evaluate((url) => window.open(url), address)).toBeNull()
    const own = await app.driver.electron.browserWindow(app.page)
    for (const url of [address, `${home}index.html`]) {
      const prevented = await own.evaluate(({ webContents }, target) => {
        void webContents.executeJavaScript(`location.href = ${JSON.stringify(target)}`)
        return new Promise((resolve) => {
          webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented))
        })
      }, url)
      expect(prevented).toBe(true)
    }
    expect(await own.evaluate(({ webContents }) => webContents.getURL())).toBe(home)
    expect(connections).toBe(0)
  })
})
