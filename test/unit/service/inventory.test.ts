import { describe, expect, it } from 'vitest'
import { flowTable, projectWith } from '../../support/service.ts'

const FLOWS = flowTable(`
  10.0.0.1 10.0.1.9 5432
  10.0.0.2 10.0.1.9 5432
  10.0.0.10 10.0.1.9 22
  fd00::1 fd00::9 5432
  192.168.0.5 10.0.0.1`)

async function withInventory(csv = 'host\n10.0.0.1\n') {
  const made = await projectWith({ 'flows.csv': FLOWS })
  const imported = await made.call('inventory.import', { path: made.write('hosts.csv', csv) })
  const host = (host) => made.call('network.host', { host })
  const listed = async (input) =>
    (await made.call('network.hosts', input)).rows.map((it) => it.host)
  const again = (text: string, choices?) =>
    made.call('inventory.import', { path: made.write('hosts.csv', text), choices })
  const addresses = async (name) => (await host(name)).addresses.toSorted()
  return { ...made, imported, host, listed, again, addresses }
}

describe('inventory', () => {
  it('takes each field from the most specific row that has it', async () => {
    const { host } = await withInventory(
      'host,owner,cost,status\n10.0.0.1,,0.5,\n10.0.0.0/8,IT,3,excluded\n10.0.0.0/24,Desk,,\n',
    )
    expect(await host('10.0.0.1')).toMatchObject({ owner: 'Desk', cost: 0.5, status: 'excluded' })
    expect(await host('10.0.1.9')).toMatchObject({ owner: 'IT', cost: 3, listed: 'range' })
    expect(await host('192.168.0.5')).toMatchObject({ cost: 1, status: 'free', listed: 'none' })
  })

  it('lists the rows that match nothing, and the hosts with no row', async () => {
    const { call, imported, listed } = await withInventory('host\n10.0.0.0/8\nfd00::/8\ngone\n')
    expect(imported).toMatchObject({ rows: 3, unmatched: 1, unlisted: 1 })
    expect((await call('inventory.rows', { only: 'unmatched' })).rows[0].host).toBe('gone')
    expect(await listed({ filter: { only: 'unlisted' } })).toEqual(['192.168.0.5'])
  })

  it('searches its rows, and sorts them with blank cells last', async () => {
    const { call } = await withInventory(
      'host,owner,cost\n10.0.0.10,Desk,2\n10.0.0.9,IT,\n10.0.0.0/8,Help desk,10\n',
    )
    const hosts = async (input) =>
      (await call('inventory.rows', input)).rows.map(({ host }) => host)
    expect(await hosts({ search: ' DESK' })).toEqual(['10.0.0.10', '10.0.0.0/8'])
    expect(await hosts({ sort: 'host' })).toEqual(['10.0.0.0/8', '10.0.0.9', '10.0.0.10'])
    expect(await hosts({ sort: 'cost' })).toEqual(['10.0.0.10', '10.0.0.0/8', '10.0.0.9'])
    expect(await hosts({ sort: 'cost', descending: true })).toEqual([
      '10.0.0.0/8',
      '10.0.0.10',
      '10.0.0.9',
    ])
  })

  it('makes one host of an IPv4 and an IPv6 row that share a name, and says so', async () => {
    const { host, imported } = await withInventory('host,name\n10.0.1.9,db\nFD00::9,db\n')
    expect(await host('10.0.1.9')).toMatchObject({ addresses: ['10.0.1.9', 'fd00::9'], links: 4 })
    expect(imported.warnings).toEqual([expect.stringContaining('1 host: db')])
  })

  it('merges addresses into one host, and parts them again', async () => {
    const { call } = await withInventory()
    const hosts = async () => (await call('network.summary', {})).hosts
    await call('inventory.merge', { hosts: ['10.0.0.1', 'fd00::1'] })
    expect(await hosts()).toBe(6)
    await call('inventory.edit', { hosts: ['10.0.0.1'], clear: ['aliases'] })
    expect(await hosts()).toBe(7)
  })

  const DUAL_STACK = 'host,name\n10.0.1.9,db\nfd00::9,db\n'

  it('keeps what was merged or parted by hand when a file is imported again', async () => {
    const { call, again, addresses } = await withInventory(DUAL_STACK)
    await call('inventory.merge', { hosts: ['10.0.1.9', '10.0.0.2'] })
    await again(DUAL_STACK)
    expect(await addresses('10.0.1.9')).toEqual(['10.0.0.2', '10.0.1.9', 'fd00::9'])
    await again('host,aliases\n10.0.1.9,10.0.0.10\n')
    await again('host,aliases\n10.0.1.9,fd00::1\n')
    expect(await addresses('10.0.1.9')).toEqual(['10.0.0.2', '10.0.1.9', 'fd00::1', 'fd00::9'])
    await call('inventory.edit', { hosts: ['10.0.1.9'], clear: ['aliases'] })
    await again(DUAL_STACK)
    expect(await addresses('10.0.1.9')).toEqual(['10.0.1.9'])
  })

  it('keeps a merge whose main address is the IPv6 one', async () => {
    const { call, again, addresses } = await withInventory(DUAL_STACK)
    await call('inventory.merge', { hosts: ['fd00::9', '10.0.1.9'] })
    await again(DUAL_STACK)
    expect(await addresses('fd00::9')).toEqual(['10.0.1.9', 'fd00::9'])
  })

  it('parts two hosts when the name that joined them is corrected, in the file or in a row', async () => {
    const { call, again, addresses } = await withInventory(DUAL_STACK)
    const { warnings } = await again('host,name\n10.0.1.9,db\nfd00::9,web\n')
    expect(warnings).toEqual([expect.stringContaining('no longer shares: fd00::9')])
    expect(await addresses('10.0.1.9')).toEqual(['10.0.1.9'])
    await again(DUAL_STACK)
    await call('inventory.edit', { hosts: ['10.0.1.9'], set: { name: 'sql' }, withNamesakes: true })
    expect(await addresses('10.0.1.9')).toHaveLength(2)
    await call('inventory.edit', { hosts: ['fd00::9'], set: { name: 'web' } })
    expect(await addresses('10.0.1.9')).toEqual(['10.0.1.9'])
  })

  it('prices one host, not its subnet, for an address with its mask', async () => {
    const { call, host } = await withInventory('IP Address,Site,cost\n10.0.0.1/24,Oslo,9\n')
    await call('inventory.edit', { hosts: ['10.0.0.2/24'], set: { cost: 4 } })
    expect(await host('10.0.0.1')).toMatchObject({ cost: 9, group: 'Oslo' })
    expect(await host('10.0.0.10')).toMatchObject({ cost: 1, group: '' })
  })

  it('remembers a mapping, and names a crown jewel that matches no host', async () => {
    const { again, host } = await withInventory()
    await again('box,vital\n10.0.0.2,no\n', { columns: { host: 'box', crownJewel: 'vital' } })
    expect((await again('box,vital\n10.0.0.2,yes\ngone,yes\n')).unmatchedMarked).toEqual(['gone'])
    expect((await host('10.0.0.2')).crownJewel).toBe(true)
  })

  it('edits every host of a search as one step to undo', async () => {
    const { call, listed } = await withInventory()
    const jewels = () =>
      listed({ filter: { only: 'crownJewels' }, sort: 'host', descending: false })
    await call('inventory.edit', { hosts: { search: '10.0.0.0/24' }, set: { crownJewel: true } })
    expect(await jewels()).toEqual(['10.0.0.1', '10.0.0.2', '10.0.0.10'])
    expect(await call('history.undo', {})).toBe('Edit 3 hosts')
    expect(await jewels()).toEqual([])
    await call('history.redo', {})
    expect(await jewels()).toHaveLength(3)
  })

  it('suggests a role from the ports that a host serves', async () => {
    const { host } = await withInventory()
    expect(await host('10.0.1.9')).toMatchObject({
      role: 'Database',
      services: [
        { port: 5432, name: 'PostgreSQL', clients: 2 },
        { port: 22, clients: 1 },
      ],
    })
  })

  it('flags a scanner, a monitor and a NAT gateway until the operator decides', async () => {
    const lines = (count, line) => Array.from({ length: count }, (_, at) => line(at + 1))
    const flows = [
      ...lines(120, (at) => `10.9.0.1 10.0.0.1 ${at}`),
      ...lines(20, (at) => `10.9.0.2 10.0.0.${at} 161`),
      ...lines(400, (at) => `10.9.0.3 10.0.0.${1 + (at % 10)} ${[22, 80, 443, 445, 25][at % 5]}`),
      ...lines(20, (at) => `10.0.0.${at} 10.0.1.1`),
    ]
    const { call } = await projectWith({ 'flows.csv': flowTable(flows.join('\n')) })
    const suspects = async () =>
      (await call('network.suspects', {})).map(({ host, kind }) => `${host} ${kind}`).sort()
    expect(await suspects()).toEqual(['10.9.0.1 scanner', '10.9.0.2 monitor', '10.9.0.3 nat'])
    await call('scope.set', { scope: { excludedHosts: ['10.9.0.1'], keptSuspects: ['10.9.0.2'] } })
    expect(await suspects()).toEqual(['10.9.0.3 nat'])
  })
})
