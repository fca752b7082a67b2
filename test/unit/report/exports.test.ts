import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { DOMParser } from 'linkedom'
import { describe, expect, it } from 'vitest'
import { writeExport } from '../../../src-main/service/report/write-export.ts'
import { edgeList, runCli, tempFolder } from '../../support/service.ts'
import { DATABASE, FILES, planned } from './office.ts'

describe('exports', () => {
  it('write the checklist as CSV, in order, with measures in full', async () => {
    const rows = await (await planned()).table('csv')
    expect(rows).toMatchObject([
      { order: '1', host: FILES, largest_cluster_after: '4', serves: 'SMB 445/tcp, DNS 53/udp' },
      { order: '2', host: DATABASE, largest_cluster_after: '1', uses: '' },
    ])
    expect(rows[0].prevent).toContain('SMBv1')
    expect(rows[1].detect).toContain('bulk reads')
  })

  it('write the plan as JSON', async () => {
    const { exported } = await planned()
    expect(JSON.parse(String(await exported('json')))).toMatchObject({
      format: 'chokepoint-plan',
      name: 'First steps',
      before: 10,
      figures: { cost: 2, largestCluster: 1 },
      chokepoints: [{ host: FILES }, { host: DATABASE, serves: [{ port: 5432, hosts: 4 }] }],
      sources: [{ name: 'conn.log', first: '2026-03-02T00:00:00.000Z' }],
    })
  })

  it('write every host and link as GraphML, with chokepoints and clusters marked', async () => {
    const { exported, call } = await planned(undefined, { budget: 1 })
    const document = new DOMParser().parseFromString(String(await exported('graphml')), 'text/xml')
    const nodes = new Map<string, Record<string, string>>()
    for (const node of document.querySelectorAll('node')) {
      const data = [...node.children].map((it) => [it.getAttribute('key'), it.textContent])
      nodes.set(node.id, Object.fromEntries(data))
    }
    const links = [...document.querySelectorAll('edge')].map((edge) =>
      ['source', 'target'].map((end) => nodes.get(edge.getAttribute(end))?.host),
    )

    expect(links).toEqual((await call('network.links', { limit: 100 })).rows)
    const hosts = [...nodes.values()]
    expect(hosts.filter((it) => it.chokepoint === 'true')).toMatchObject([{ host: FILES }])
    expect(hosts.find(({ host }) => host === DATABASE)?.cluster_size).toBe('4')
  })

  it('write each period of a rotation as CSV, and refuse when there is none', async () => {
    const { call, plan, table } = await planned({ 'ring.txt': edgeList('a-b b-c c-d d-e e-f f-a') })
    await expect(table('rotationCsv')).rejects.toThrow('has no rotation')

    const { rotation } = await call('rotation.create', { planId: plan.id, periods: 3, seed: 7 })
    const rows = await table('rotationCsv')
    expect(rotation?.periods).toHaveLength(3)
    for (const { start, chokepoints, removed } of rotation?.periods ?? []) {
      const hosts = (...actions: string[]) =>
        rows.filter((it) => it.start === start && actions.includes(it.action)).map((it) => it.host)
      expect(hosts('add', 'keep').sort()).toEqual(chokepoints.toSorted())
      expect(hosts('remove')).toEqual(removed)
    }
  })
})

describe('writing an export', () => {
  it('replaces an earlier file with one that only its owner can read', () => {
    const { write, folder } = tempFolder()
    const path = write('plan.csv', 'earlier')
    writeExport(path, 'later', '')
    expect(fs.readFileSync(path, 'utf8')).toBe('later')
    expect(fs.statSync(path).mode & 0o777).toBe(0o600)
    expect(fs.readdirSync(folder)).toEqual(['plan.csv'])
  })

  it('joins the pieces of a long document in order', () => {
    const path = tempFolder().path('long.txt')
    const pieces = ['a', 'b', 'c'].map((letter) => letter.repeat(700_000))
    function* document() {
      yield* pieces
    }
    writeExport(path, document(), '')
    expect(fs.readFileSync(path, 'utf8') === pieces.join('')).toBe(true)
  })

  it('leaves the earlier file alone if it fails part of the way', () => {
    const { write, folder } = tempFolder()
    const path = write('plan.graphml', 'earlier')
    function* failing() {
      yield 'x'.repeat(2_000_000)
      throw new Error('Out of luck')
    }
    expect(() => writeExport(path, failing(), '')).toThrow('Out of luck')
    expect(fs.readFileSync(path, 'utf8')).toBe('earlier')
    expect(fs.readdirSync(folder)).toEqual(['plan.graphml'])
  })

  it('names the path and the cause when it cannot write', () => {
    const { path, folder } = tempFolder()
    expect(() => writeExport(folder, '', '')).toThrow(`Cannot write ${folder}: it is a folder.`)
    expect(() => writeExport(path('no/plan.csv'), '', '')).toThrow(/plan\.csv: there is no such/)
  })

  it('does not put a file in the place of a pipe or a link', () => {
    const { path, write } = tempFolder()
    execFileSync('mkfifo', [path('pipe')])
    expect(() => writeExport(path('pipe'), 'text', '')).toThrow('not an ordinary file')

    fs.symlinkSync(write('real.csv', 'earlier'), path('link.csv'))
    writeExport(path('link.csv'), 'later', '')
    expect(fs.readFileSync(path('real.csv'), 'utf8')).toBe('later')
  })

  it('never overwrites the open project, by any name, or another project', async () => {
    const { call, plan, project, path, write } = await planned()
    const saved = fs.readFileSync(project)
    fs.symlinkSync(project, path('alias.csv'))
    const exportTo = (to: string) =>
      call('report.export', { planId: plan.id, format: 'csv', path: to })

    await expect(exportTo(project)).rejects.toThrow('it is the open project')
    await expect(exportTo(path('alias.csv'))).rejects.toThrow('it is the open project')
    await expect(exportTo(write('other.chokepoint', ''))).rejects.toThrow('name of a project')
    expect(fs.readFileSync(project).equals(saved)).toBe(true)
  })
})

describe('chokepoint export', () => {
  it('writes the files of the plan that is named', async () => {
    const { call, project, path, plan } = await planned()
    await call('plan.create', { name: 'Later', request: plan.request })
    const files = ['--report', path('plan.html'), '--plan-json', path('plan.json')]
    const { code } = await runCli('export', project, '--plan', 'First steps', ...files)

    expect(code).toBe(0)
    expect(JSON.parse(fs.readFileSync(path('plan.json'), 'utf8')).name).toBe('First steps')
    expect(fs.readFileSync(path('plan.html'), 'utf8')).toContain('<title>First steps')
  })

  it('lists the plans that there are when the name is wrong', async () => {
    const { project, path } = await planned()
    const { code, stderr } = await runCli('export', project, '--plan', 'No', '--csv', path('a.csv'))
    expect(code).not.toBe(0)
    expect(stderr).toContain('"First steps"')
  })
})
