import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { edgeList, flowTable, projectWith, runCli, tempFolder } from '../../support/service.ts'

const MARCH = flowTable(`
  10.0.1.1 10.0.0.1 3389
  10.0.1.2 10.0.0.1 3389
  10.0.1.2 10.0.0.1 443
  fd00::2 fd00::1 443
  10.0.0.1 10.0.0.10 5432
  10.0.1.1 8.8.8.8 53`)
const APRIL = flowTable('10.0.1.1 10.0.0.1 3389 2026-04-01')
const INVENTORY = `host,name,group,aliases
10.0.0.1,=files,,fd00::1
10.0.1.2,desk-b,,fd00::2
10.0.1.0/24,,Sales,
`

async function office() {
  const project = await projectWith({ 'march.csv': MARCH, 'april.csv': APRIL })
  await project.call('inventory.import', { path: project.write('hosts.csv', INVENTORY) })
  async function flows(filter) {
    const { rows } = await project.call('traffic.flows', { filter })
    return rows.map(({ client, server, port }) => `${client.host}>${server.host}:${port}`).sort()
  }
  return { ...project, flows }
}

describe('the traffic table', () => {
  it('merges a flow over sources and over the addresses of its hosts', async () => {
    const { call } = await office()
    const { total, rows } = await call('traffic.flows', { sort: 'port' })
    expect(total).toBe(4)
    expect(rows.find(({ client }) => client.host === '10.0.1.1')).toMatchObject({
      service: 'RDP',
      records: 2,
      first: Date.UTC(2026, 2, 1),
      last: Date.UTC(2026, 3, 1),
    })
    expect(rows.at(-1)).toMatchObject({ client: { name: 'desk-b' }, port: 443, records: 2 })
  })

  it('says which clients use a service of a host', async () => {
    const { flows } = await office()
    expect(await flows({ host: '=files', end: 'server', service: 'RDP' })).toEqual([
      '10.0.1.1>10.0.0.1:3389',
      '10.0.1.2>10.0.0.1:3389',
    ])
    expect(await flows({ host: 'fd00::1', end: 'client' })).toEqual(['10.0.0.1>10.0.0.10:5432'])
  })

  it('filters by range, group, port and part of a name', async () => {
    const { flows } = await office()
    expect(await flows({ host: '10.0.0.8/29' })).toEqual(['10.0.0.1>10.0.0.10:5432'])
    expect(await flows({ host: 'sales', service: '400-500' })).toEqual(['10.0.1.2>10.0.0.1:443'])
    expect(await flows({ host: 'desk', partial: true })).toHaveLength(2)
    expect(await flows({ host: 'desk' })).toEqual([])
    expect(await flows({ service: 'udp/3389' })).toEqual([])
    await expect(flows({ service: 'rpd' })).rejects.toThrow('"rpd" is not a service')
  })

  it('exports names as text, in a table that imports as the same flows', async () => {
    const { call, path, flows } = await office()
    await call('traffic.export', { path: path('flows.csv') })
    const csv = readFileSync(path('flows.csv'), 'utf8')
    expect(csv).toContain(",'=files\r\n")
    const again = await projectWith({ 'flows.csv': csv })
    const { rows } = await again.call('traffic.flows', {})
    const keys = rows.map(({ client, server, port }) => `${client.host}>${server.host}:${port}`)
    expect(keys.sort()).toEqual(await flows({}))
  })

  it("gives the direction and services of a host's peers", async () => {
    const { call } = await office()
    const { peers } = await call('network.host', { host: '10.0.0.1' })
    expect(Object.fromEntries(peers.map(({ host, contact }) => [host, contact]))).toEqual({
      '10.0.0.10': { out: ['PostgreSQL 5432/tcp'], in: [] },
      '10.0.1.1': { out: [], in: ['RDP 3389/tcp'] },
      '10.0.1.2': { out: [], in: expect.arrayContaining(['RDP 3389/tcp', 'HTTPS 443/tcp']) },
    })
  })
})

describe('a scope of some services', () => {
  it('keeps remote administration alone, and says so of flows with no port', async () => {
    const { call, flows, add } = await office()
    await call('scope.set', { scope: { services: ['Remote administration'] } })
    expect(await flows({})).toEqual(['10.0.1.1>10.0.0.1:3389', '10.0.1.2>10.0.0.1:3389'])
    expect((await call('network.summary', {})).warning).toBeNull()
    await add('links.txt', edgeList('a-b'))
    expect((await call('network.summary', {})).warning).toMatch(
      /1 flow whose source states no port/,
    )
  })

  it('refuses a name that it does not know', async () => {
    const { call } = await office()
    await expect(call('scope.set', { scope: { services: ['smbb'] } })).rejects.toThrow('"smbb"')
  })
})

it('chokepoint flows gives null for what the source does not state', async () => {
  const { write } = tempFolder()
  const files = [write('march.csv', MARCH), write('links.txt', edgeList('a-b'))]
  const [unstated, chosen] = await Promise.all([
    runCli('flows', ...files, '--host', 'a', '--json'),
    runCli('flows', ...files, '--services', 'postgresql,22', '--json'),
  ])
  expect(JSON.parse(unstated.stdout).flows).toMatchObject([
    { client: 'a', server: 'b', protocol: null, port: null, first: null, bytes: null },
  ])
  expect(JSON.parse(chosen.stdout).flows).toMatchObject([
    { client: '10.0.0.1', server: '10.0.0.10', protocol: 'tcp', port: 5432 },
  ])
})
