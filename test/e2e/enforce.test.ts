import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, it } from 'vitest'
import { launch } from '../support/app/index.ts'
import { flowTable } from '../support/service.ts'

let app

const shown = (text) => app.page.getByText(text).first().waitFor()
const tab = (name) => app.page.getByRole('tab', { name }).click()
const grid = (name) => app.page.getByRole('grid', { name })

const USUAL = [
  '10.0.1.1 10.0.1.2 445',
  '10.0.2.1 10.0.2.2 445',
  ...['1.1', '2.1', '3.1'].map((host) => `10.0.${host} 10.0.0.1 88`),
]

beforeAll(async () => {
  app = await launch()
  await app.newProject(app.file('march.csv', flowTable(USUAL.join('\n'))))
  await app.call('inventory.edit', {
    hosts: ['10.0.3.1'],
    set: { name: 'vault', crownJewel: true },
  })
  await app.goTo('enforce')
  await shown('No plan to enforce yet')
  await app.call('plan.fromFile', { path: app.file('list.txt', '10.0.0.1\n'), name: 'Spring' })
})
afterAll(() => app.close())

it('an operator reviews the draft, and loads it to log only', async () => {
  await shown('held to a cluster of at most 2 internal hosts')
  await expect
    .poll(() => grid('Groups').textContent())
    .toMatch(/10\.0\.1\.1, 10\.0\.1\.2\s*group_1/)
  expect(await app.accessibilityViolations()).toEqual([])

  await tab('Log only')
  await app.answerDialog(app.file('logging.nft'))
  await app.button('nftables ruleset…').click()
  await shown('logging.nft')
  expect(readFileSync(app.file('logging.nft'), 'utf8')).toContain('LOG ONLY')
  expect(await app.accessibilityViolations()).toEqual([])
})

it('an operator replays newer traffic, sees what an exception opens, and takes it back', async () => {
  const newer = [...USUAL, '10.0.1.1 10.0.3.1 22', '10.0.2.1 10.0.3.1 22', '10.0.1.2 10.0.2.2 3389']
  await app.answerDialog(app.file('april.csv', flowTable(newer.join('\n'))))
  await app.button('Import logs…').click()
  await shown('april.csv')
  await app.visit('Enforce')
  await app.button('See the replay').click()
  await shown('It would have blocked 3 of the 8 links')

  await app.button('Decide on SSH 22/tcp from 2 hosts to vault').click()
  await shown('Largest cluster 2 → 5')
  await shown('Hosts that reach vault 0 → 4')
  await app.page.getByRole('radio', { name: 'Allow it An exception' }).check()
  await app.button('Save decision').click()
  await shown('An exception needs a reason.')
  expect(await app.accessibilityViolations()).toEqual([])
  await app.page.getByLabel('Reason').fill('Nightly backup')
  await app.button('Save decision').click()
  await shown('at most 5 internal hosts')
  await shown('It would have blocked 1 of the 8 links')
  await shown('The policy has changed.')

  await tab('Decisions')
  await expect.poll(() => grid('Decisions').textContent()).toContain('Nightly backup')
  await app.button('Take back the decision').click()
  await shown('at most 2 internal hosts')
})

it('an operator hardens one end, blocks the rest, and exports rules that block', async () => {
  await tab('Would be blocked')
  await app.button('Decide on SSH').click()
  await app.page.getByRole('radio', { name: 'Harden vault' }).check()
  await app.button('Save decision').click()
  await shown('2 chokepoints')
  await app.button('Decide on RDP').click()
  await app.button('Save decision').click()
  await expect.poll(() => grid('Blocked traffic').textContent()).toMatch(/RDP.*Blocked/)

  await tab('4. Enforce')
  await shown('No blocked link in the stored traffic awaits a decision.')
  await app.answerDialog(app.file('enforcing.nft'))
  await app.button('nftables ruleset…').click()
  await shown('enforcing.nft')
  expect(readFileSync(app.file('enforcing.nft'), 'utf8')).toMatch(/10\.0\.3\.1, # "vault"[^]*drop/)
  expect(await app.accessibilityViolations()).toEqual([])
})
