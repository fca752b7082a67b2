import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { OUT } from '../../build/lib/paths.mjs'
import { findRuntime } from '../../build/lib/runtime.mjs'
import { launch, launchElectron, RUNTIMES, type ElectronApp } from '../support/app/index.ts'
import { mainJourney } from '../support/app/journey.ts'
import { tempFolder } from '../support/service.ts'

const JOURNEY = 'imports a capture, compares, plans, quits, reopens and saves a PDF of the plan'

/** Every address that Chromium's network stack was asked for, from its own log. */
function addressesIn(log: string) {
  const { events } = JSON.parse(readFileSync(log, 'utf8')) as {
    events: { params?: Record<string, unknown> }[]
  }
  return events.flatMap(({ params = {} }) => params.url ?? params.address ?? params.host ?? [])
}

/** Asks for a server of this test's, to show that a request would be in the log. */
async function leaveMark(app: ElectronApp) {
  const server = createServer((socket) => socket.destroy())
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  await app.driver.electron.evaluate(({ net, session }, url) => {
    session.defaultSession.webRequest.onBeforeRequest(null)
    return net.fetch(url).then(String, String)
  }, origin)
  server.close()
  return origin
}

describe.runIf(RUNTIMES.includes('electron'))('in the Electron window', () => {
  test(`${JOURNEY}, without a network request`, async () => {
    const { path } = tempFolder()
    const logs: string[] = []
    const app = await launchElectron(() => {
      const runtime = findRuntime()
      logs.push(path(`network-${logs.length}.json`))
      return { ...runtime, args: [`--log-net-log=${logs.at(-1)}`, ...runtime.args] }
    })
    onTestFinished(() => app.close())
    await mainJourney(app)

    const mark = await leaveMark(app)
    await app.quit()
    const addresses = logs.flatMap(addressesIn).map(String)
    expect(addresses).toContain(`${mark}/`)
    expect(addresses.filter((address) => !`${mark}/`.includes(address))).toEqual([])
  })

  test('the code that runs on Node loads no module that makes requests', () => {
    const folder = join(OUT, 'main')
    const bundles = readdirSync(folder).filter((name) => name.endsWith('.cjs'))
    const code = bundles.map((name) => readFileSync(join(folder, name), 'utf8')).join('\n')
    expect(code).toContain('require("node:fs")')
    expect(code.match(/require\("(node:)?(https?|http2|dgram|dns|tls)\b/g)).toBeNull()
  })
})

test.runIf(RUNTIMES.includes('chromium'))(`in current Chromium, ${JOURNEY}`, async () => {
  const app = await launch('chromium')
  onTestFinished(() => app.close())
  await mainJourney(app)
})
