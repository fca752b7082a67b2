// The main job, by the screens alone: import, compare, plan, quit, reopen, and save a PDF.
import { expect } from 'vitest'
import { pcapOf } from '../captures/files.ts'
import { pdfText, type App } from './index.ts'

const SERVERS = ['10.20.0.11', '10.20.0.22', '10.20.0.33']
const DESKS_PER_SERVER = 12
const HEADLINE = /at most 1 host unchallenged, down from 39/

/** A pcap of three offices, joined only through their servers. Those are the one best plan. */
function capture() {
  const pairs = SERVERS.flatMap((server, office) => [
    [server, SERVERS[(office + 1) % SERVERS.length]],
    ...Array.from({ length: DESKS_PER_SERVER }, (_, desk) => [
      `10.21.${office}.${desk + 1}`,
      server,
    ]),
  ])
  return pcapOf(pairs.map(([client, server]) => [client, server, 445]))
}

export async function mainJourney(app: App) {
  await app.answerDialog(app.file('Three offices.chokepoint'))
  await app.button('New project').click()
  await app.answerDialog(app.file('offices.pcap', capture()))
  await app.button('Import files').click()
  await app.page.getByText('Imported 1 file').first().waitFor()

  await app.visit('Compare')
  await app.page.getByLabel('Budget', { exact: true }).fill('3')
  await app.button('Compare methods').click()
  await app.comparisonDone()
  for (const method of ['DEG', 'BET', 'GRD', 'IVB']) {
    await app.page.getByRole('row', { name: method }).first().waitFor()
  }
  await app.button('Make this the plan').click()
  await app.page.getByRole('heading', { level: 1, name: 'Plan' }).waitFor()
  await app.page.getByText(HEADLINE).first().waitFor()
  const comparison = await app.call('compare.get', {})

  await app.relaunch()
  await app.button(/^Three offices/).click()
  for (const server of SERVERS) await app.page.getByRole('row', { name: server }).waitFor()
  // The same to the microsecond that each method took: it was read, not worked out again.
  expect(await app.call('compare.get', {})).toEqual(comparison)

  await app.visit('Report')
  await app.answerDialog(app.file('plan.pdf'))
  await app.button('Save as PDF').click()
  await app.page
    .getByText(/^Saved .*plan\.pdf/)
    .first()
    .waitFor()
  const pages = pdfText(app.file('plan.pdf')).split('\f').slice(0, -1)
  for (const server of SERVERS) expect(pages.join('\n')).toContain(server)
  expect(pages.map((page) => page.match(/Page \d+ of \d+/g))).toEqual(
    pages.map((_, at) => [`Page ${at + 1} of ${pages.length}`]),
  )

  await app.menu('print')
  await expect.poll(() => app.driver.printed()).toHaveLength(1)
}
