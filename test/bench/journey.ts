// The whole journey in the window, on the stand-in for the paper's network and on multiples of it.
//   npm run bench -- journey [--scale 1] [--scale 10] [--budget 200] [--runtime electron|chromium]
import { readFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { standIn } from '../../src-main/engine/ensembles/stand-in.ts'
import { linksOf } from '../../src-main/engine/graph.ts'
import { launch, type App } from '../support/app/index.ts'
import type { Runtime } from '../support/app/setup.ts'
import { flow, flowTable } from '../support/office.ts'
import { printMachine, printTable } from './harness.ts'

const LONGEST_STEP_MILLISECONDS = 1_800_000
const PING_MILLISECONDS = 100
const LOOK_MILLISECONDS = 20

/** In the page. Chromium reports only tasks of 50 ms and more. */
declare const probe: { task: number; reply: number }
declare const chokepoint: { call(name: string, input: object): Promise<unknown> }

const { values: options } = parseArgs({
  options: {
    scale: { type: 'string', multiple: true, default: ['1'] },
    budget: { type: 'string', default: '200' },
    runtime: { type: 'string', default: 'electron' },
  },
})

const address = (host: number) => `10.${host >> 16}.${(host >> 8) & 255}.${host & 255}`

/** A flow for each link, towards its better-connected end. */
function capture(scale: number) {
  const ends = linksOf(standIn({ scale }))
  const lines = Array.from({ length: ends.length / 2 }, (_, link) => {
    const [server, client] = ends.slice(2 * link, 2 * link + 2).sort()
    return flow(address(client + 1), address(server + 1), 443, { day: 1 + (link % 7) })
  })
  return flowTable(lines.join('\n'))
}

/** Notes the page's longest task, and the longest wait for the cheapest call to the service. */
async function startProbe(app: App) {
  app.page.setDefaultTimeout(LONGEST_STEP_MILLISECONDS)
  await app.page.evaluate((interval) => {
    Object.assign(window, { probe: { task: 0, reply: 0 } })
    new PerformanceObserver((tasks) => {
      probe.task = Math.max(probe.task, ...tasks.getEntries().map(({ duration }) => duration))
    }).observe({ type: 'longtask' })
    setInterval(async () => {
      const asked = performance.now()
      await chokepoint.call('job.list', {})
      probe.reply = Math.max(probe.reply, performance.now() - asked)
    }, interval)
  }, PING_MILLISECONDS)
}

async function servicePeakMegabytes(app: App) {
  if (process.platform !== 'linux') return undefined
  const status = readFileSync(`/proc/${await app.driver.servicePid()}/status`, 'utf8')
  return Number(/VmHWM:\s+(\d+)/.exec(status)?.[1]) / 1024
}

/** A step's time ends when its result shows. What it set off afterwards counts as its task. */
async function measure(app: App, step: () => Promise<unknown>) {
  const started = performance.now()
  await step()
  const seconds = (performance.now() - started) / 1000
  const { task, reply } = await app.page.evaluate(async () => {
    await chokepoint.call('job.list', {})
    await new Promise((idle) => requestIdleCallback(idle, { timeout: 1000 }))
    const seen = { ...probe }
    Object.assign(probe, { task: 0, reply: 0 })
    return seen
  })
  return {
    seconds,
    'longest UI task (ms)': task || 'under 50',
    'slowest reply (ms)': reply,
    'service peak (MB)': await servicePeakMegabytes(app),
  }
}

/** By CSS, since Playwright's search by role would itself be the page's longest task. */
function steps(app: App, file: string): Record<string, () => Promise<unknown>> {
  // A locator backs off to one look in 500 ms, which would round every time up.
  const shown = async (selector: string, text = '') => {
    await app.page.waitForFunction(
      ([selector, text]) =>
        Array.from(document.querySelectorAll(selector)).some((it) => it.textContent.includes(text)),
      [selector, text],
      { polling: LOOK_MILLISECONDS },
    )
  }
  const rows = () => shown('[role=grid] [role=gridcell]', '10.')
  const map = () => shown('[aria-roledescription=map] svg text')
  // Until its heading shows, rows and maps may still be those of the screen before.
  const heading = (screen: string) => shown('h1', screen)
  const then = (screen: string, wait: () => Promise<void>) => async () => {
    await app.visit(screen)
    await heading(screen).then(wait)
  }
  return {
    Import: () => app.drop(file).then(() => shown('body', 'Imported 1 file')),
    'Network: hosts': then('Network', rows),
    'Compare: form': then('Compare', () => shown('button:enabled', 'Compare methods')),
    'Compare: all methods': async () => {
      await app.page.getByLabel('Budget', { exact: true }).fill(options.budget)
      await app.button('Compare methods').click()
      await app.comparisonDone()
      await map()
    },
    'Plan: list and map': async () => {
      await app.button('Make this the plan').click()
      await heading('Plan').then(rows).then(map)
    },
    'Plan: select a host': async () => {
      await app.page.locator('[role=grid] [role=gridcell]').first().click()
      await shown('dt', 'Substitute')
    },
    'Plan: drop it': async () => {
      await app.page.locator('button:text-is("Drop")').dispatchEvent('click')
      await shown('[aria-label=Verdict] .change')
    },
    'Compare: maps again': then('Compare', map),
    'Report: preview': then('Report', () => shown('iframe')),
    'Report: PDF': async () => {
      await app.answerDialog(app.file('plan.pdf'))
      await app.button('Save as PDF').click()
      await shown('body', 'plan.pdf')
    },
    'Reopen: list': () =>
      app
        .button(/^flows/)
        .click()
        .then(rows),
    'Reopen: then the map': map,
  }
}

printMachine()
for (const scale of options.scale.map(Number)) {
  const app = await launch(options.runtime as Runtime)
  try {
    const table = []
    await startProbe(app)
    for (const [step, run] of Object.entries(steps(app, app.file('flows.csv', capture(scale))))) {
      if (step === 'Reopen: list') await app.relaunch().then(() => startProbe(app))
      table.push({ step, ...(await measure(app, run)) })
    }
    const comparison = await app.call('compare.get', {})
    const methods = comparison?.results.map((r) => `${r.label} ${r.elapsedSeconds?.toFixed(1)} s`)
    console.log(`\n${comparison?.hosts} hosts, budget ${options.budget}: ${methods?.join(', ')}\n`)
    printTable(table)
  } finally {
    await app.close()
  }
}
