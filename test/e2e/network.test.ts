import { afterAll, beforeAll, expect, test } from 'vitest'
import { launch, type App } from '../support/app/index.ts'
import { flow, flowTable, OFFICE, portScan } from '../support/office.ts'

let app: App
beforeAll(async () => {
  app = await launch()
})
afterAll(() => app.close())

const button = (name: string) => app.page.getByRole('button', { name, exact: true })
const field = (name: string) => app.page.getByLabel(name, { exact: true })
const sees = (text: string | RegExp) => app.page.getByText(text).first().waitFor()
const tab = (name: string) => app.page.getByRole('tab', { name }).click()
const host = (name: string) => app.call('network.host', { host: name })
const eventually = <Value>(read: () => Promise<Value>) => expect.poll(read, { timeout: 60_000 })
const hostsShown = () =>
  app.page.getByRole('grid', { name: 'Hosts' }).locator('.host').allInnerTexts()

function hasHosts(count: number) {
  const figure = app.page.getByRole('region', { name: 'Summary' }).getByRole('definition').first()
  return eventually(() => figure.innerText()).toBe(count.toLocaleString('en-GB'))
}

async function enter(name: string, text: string) {
  await field(name).fill(text)
  await field(name).press('Enter')
}

async function openNetwork(capture: string) {
  await app.call('project.close', {})
  await button('Try the example').waitFor()
  await app.newProject(app.file('capture.txt', capture))
  await app.goTo('network')
  await tab('Hosts')
}

test('rescue an empty IPv6 network by accepting the suggested range', async () => {
  await openNetwork(
    flowTable(
      flow('2001:db8:7::1', '2001:db8:7::2', 22),
      flow('2001:db8:7::3', '2001:db8:7::2', 22),
    ),
  )
  await sees('The network is empty')
  await button('Review the scope').click()
  await button('Add 2001:db8:7::/48').click()
  await hasHosts(3)
  expect(await app.page.getByText('The network is empty').count()).toBe(0)
})

test('see what each scope rule removes, and lift one', async () => {
  await openNetwork(OFFICE)
  await hasHosts(9)
  await tab('Scope')
  const rule = app.page.getByRole('listitem').filter({ hasText: 'firewall denied' })
  expect(await rule.innerText()).toContain('Removes 1 host, 1 link')
  await rule.getByRole('switch').click()
  await hasHosts(10)
  await app.page.getByRole('switch', { name: 'IPv6 only' }).click()
  await hasHosts(2)
})

test('leave out a range, a port and a period, and bring one back', async () => {
  await openNetwork(OFFICE)
  await tab('Scope')
  await enter('Leave out a host or range', '10.0.1.0/24')
  await sees('Removes 4 hosts, 4 links')
  await enter('Leave out a port', 'tcp/443')
  await hasHosts(3)
  await field('From (UTC)').fill('2026-03-04T00:00')
  await button('Leave this period out').click()
  await hasHosts(2)
  await button('Remove 10.0.1.0/24').click()
  await hasHosts(6)
})

test('mistype a range, and keep the text to correct it', async () => {
  await openNetwork(OFFICE)
  await tab('Scope')
  await enter('Add an internal range', '10.0.0.0/99')
  expect(await app.page.getByRole('alert').innerText()).toContain('10.0.0.0/99')
  expect(await field('Add an internal range').inputValue()).toBe('10.0.0.0/99')
  await button('Dismiss').click()
})

test('treat subnets as open, by prefix length and by listing them', async () => {
  await openNetwork(OFFICE)
  await tab('Scope')
  await enter('IPv4 prefix length', '24')
  await sees('and 2 open subnets')
  await enter('List a subnet', 'fd00::/64')
  await sees('and 3 open subnets')
})

test('decide about a likely scanner', async () => {
  await openNetwork(portScan('10.0.0.66', '10.0.0.1') + flow('10.0.1.1', '10.0.0.1', 445))
  await button('Review…').click()
  await sees('Tried 120 ports on 1 host')
  await button('Leave out').click()
  await hasHosts(2)
  await app.page.getByRole('dialog').waitFor({ state: 'detached' })
})

test('name a host in place, find it by that name, and undo', async () => {
  await openNetwork(OFFICE)
  await enter('Name of 10.0.0.2', '<b>ledger</b>')
  await field('Status of 10.0.0.2').selectOption('Required')
  await field('Crown jewel of 10.0.0.2').click()
  await eventually(() => host('10.0.0.2')).toMatchObject({
    name: '<b>ledger</b>',
    status: 'required',
    crownJewel: true,
  })

  await app.menu('undo')
  await field('Crown jewel of 10.0.0.2').and(app.page.locator('[aria-pressed=false]')).waitFor()
  await app.menu('find')
  await app.page.locator('[data-find]:focus').fill('LEDGER')
  await eventually(hostsShown).toEqual(['10.0.0.2'])
})

test('edit every host of a range at once', async () => {
  await openNetwork(OFFICE)
  await field('Search hosts').fill('10.0.1.0/24')
  await eventually(hostsShown).toHaveLength(4)
  await field('Select all hosts shown').click()
  await button('Edit…').click()
  await field('Owner').fill('Desktop team')
  await enter('Cost to harden', '2.5')
  await sees('Changed 4 hosts.')
  expect(await host('10.0.1.3')).toMatchObject({ owner: 'Desktop team', cost: 2.5 })
  expect(await host('10.0.0.1')).toMatchObject({ owner: '', cost: 1 })
})

test('merge the two addresses of one machine, and separate them again', async () => {
  await openNetwork(OFFICE)
  await field('Select 10.0.0.1').click()
  await field('Select fd00::2').click()
  await button('Merge…').click()
  await button('Merge').click()
  await hasHosts(8)
  await sees('Linked to 6 hosts')
  await button('Separate').click()
  await hasHosts(9)
})

test('import an inventory, set a default for a range, and find what does not match', async () => {
  await openNetwork(OFFICE)
  await app.answerDialog(
    app.file('hosts.csv', 'host,name,cost\n10.0.0.1,files,5\n10.0.9.9,retired,1\n'),
  )
  await button('Import inventory…').click()
  await button('Add a range or host…').click()
  await field('Range, address or name').fill('10.0.0.0/16')
  await enter('Cost to harden', '3')
  await app.page.getByRole('row', { name: /10\.0\.0\.0\/16.*7 hosts/ }).waitFor()
  expect([(await host('10.0.0.1')).cost, (await host('10.0.0.2')).cost]).toEqual([5, 3])

  const rowsShown = async () => (await app.page.getByRole('row').allInnerTexts()).slice(1)
  await button('Cost').click()
  await eventually(async () => (await rowsShown()).at(-1)).toContain('retired')
  await field('Search rows').fill('files')
  await eventually(rowsShown).toEqual([expect.stringContaining('10.0.0.1')])
  await field('Search rows').clear()

  await field('Matching no host (1)').check()
  await eventually(rowsShown).toEqual([expect.stringContaining('retired')])
  await button('Show 2 hosts with no row').click()
  await eventually(hostsShown).toEqual(['fd00::1', 'fd00::2'])
})

test('map an inventory’s columns, and see the cells that cannot be read', async () => {
  await openNetwork(OFFICE)
  const rows = [
    'Gerät,Name,Site,Status,Cost,Vital',
    '10.0.0.1/24,files,Leeds,Active,"$12,000",no',
    '10.0.0.2/24,ledger,Leeds,Active,tbd,yes',
    '10.0.0.3-9,desks,York,Retired,$300,',
  ]
  await app.answerDialog(app.file('assets.csv', rows.join('\n')))
  await button('Import inventory…').click()
  const dialog = app.page.getByRole('dialog')
  await dialog.getByLabel('Host', { exact: true }).selectOption('Gerät')
  await dialog.getByLabel('Crown jewel', { exact: true }).selectOption('Vital')
  await dialog.getByRole('row', { name: /10\.0\.0\.2.*crown jewel.*"tbd"/ }).waitFor()
  await app.screenshot('inventory-import')
  expect(await app.accessibilityViolations()).toEqual([])
  await button('Import').click()
  await sees('Passed over the column "Status"')
  await app.screenshot('inventory-warnings')
  expect(await host('10.0.0.1')).toMatchObject({ cost: 12_000, group: 'Leeds' })
  expect(await host('10.0.0.2')).toMatchObject({ name: 'ledger', crownJewel: true })
})

test('walk to the last of thousands of hosts and rename it, by keyboard alone', async () => {
  await openNetwork(Array.from({ length: 5000 }, (_, index) => `hub pc${index + 1}\n`).join(''))
  await button('Host').press('Enter')
  await eventually(async () => (await hostsShown()).slice(0, 3)).toEqual(['hub', 'pc1', 'pc2'])
  const table = app.page.getByRole('grid', { name: 'Hosts' })
  await table.press('End')
  await app.page.getByRole('heading', { name: 'pc5000' }).waitFor()
  await field('Name').waitFor()
  expect((await hostsShown()).length).toBeLessThan(40)

  await table.press('Enter')
  await app.page.keyboard.type('last one\n')
  await eventually(() => host('pc5000')).toMatchObject({ name: 'last one' })
})
