import { afterAll, beforeAll, expect, test } from 'vitest'
import { launch, type App } from '../support/app/index.ts'
import { OFFICE, portScan, unknownTable } from '../support/office.ts'

let app: App
beforeAll(async () => {
  app = await launch()
})
afterAll(() => app.close())

const button = (name: string) => app.page.getByRole('button', { name, exact: true })

/** Judges what is on screen, once it has loaded, in both themes. */
async function audit(view: string) {
  await app.page
    .locator('main .spinner, main [role=progressbar]')
    .first()
    .waitFor({ state: 'detached' })
  for (const theme of ['light', 'dark'] as const) {
    await app.setTheme(theme)
    await app.page.locator(`html[data-theme=${theme}]`).waitFor()
    expect.soft(await app.accessibilityViolations(), `${view}, ${theme}`).toEqual([])
  }
}

async function auditDialog(view: string) {
  await app.page.getByRole('dialog').waitFor()
  await audit(view)
  await button('Close').click()
}

test('no screen has a serious accessibility violation in either theme', async () => {
  await button('Try the example').waitFor()
  await audit('Welcome')

  await app.drop(
    app.file('office.csv', OFFICE),
    app.file('scan.csv', portScan('10.0.0.66', '10.0.0.1')),
    app.file('odd.csv', unknownTable('x,desk-1,files,445')),
  )
  await auditDialog('Column mapping')
  await audit('Sources')

  await app.call('inventory.edit', {
    hosts: ['10.0.0.2'],
    set: { name: 'ledger', crownJewel: true },
  })
  await app.call('compare.run', { budget: 2, seconds: 0.1 })
  await app.call('plan.adopt', { method: 'best' })

  await app.goTo('network')
  await app.page.getByRole('gridcell', { name: '10.0.0.1', exact: true }).first().click()
  await app.page.getByLabel('Select 10.0.0.2').click()
  await app.page.getByText('Linked to').waitFor()
  await audit('Hosts')
  await button('Edit…').click()
  await auditDialog('Bulk edit')
  for (const name of ['Traffic', 'Scope', 'Inventory', 'Studies']) {
    await app.page.getByRole('tab', { name }).click()
    await app.page.getByRole('tabpanel', { name }).locator('section').first().waitFor()
    await audit(name)
  }
  for (const name of ['Model', 'Ensembles']) {
    await app.page.getByRole('radio', { name }).check()
    await app.page.getByRole('tabpanel').locator('section').first().waitFor()
    await audit(name)
  }

  for (const name of ['Compare', 'Plan', 'Enforce', 'Watch', 'Report']) {
    await app.page.getByRole('navigation').getByRole('button', { name }).click()
    await app.page.getByRole('heading', { name, level: 1 }).waitFor()
    await app.page.locator('main section').first().waitFor()
    await audit(name)
  }
})
