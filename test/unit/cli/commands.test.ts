import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { zeekLog } from '../../support/captures/logs.ts'
import { edgeList, flowTable, runCli, tempFolder } from '../../support/service.ts'

const PATH = edgeList('1-2 2-3 3-4 4-5')

async function json(...parameters) {
  const { code, stdout, stderr } = await runCli(...parameters, '--json')
  expect(code, stderr).toBe(0)
  return JSON.parse(stdout)
}

describe('the command line', () => {
  it('lists canonical links and receipts, and widens the scope when told to', async () => {
    const file = tempFolder().write('flows.csv', flowTable('FD00:0::1 fd00::2\n10.0.0.1 8.8.8.8'))
    const [scoped, all] = await Promise.all([
      json('links', file),
      json('links', file, '--keep-all'),
    ])
    expect(scoped).toMatchObject({
      links: [['fd00::1', 'fd00::2']],
      receipts: [{ name: 'flows.csv', read: 2, kept: 2 }],
    })
    expect(all.links).toHaveLength(2)
  })

  it('gives the documented fields for plan and for score', async () => {
    const { write } = tempFolder()
    const file = write('path.txt', PATH)
    const expected = {
      hosts: 5,
      links: 4,
      chokepoints: ['3'],
      cost: 1,
      largestCluster: 2,
      traversal: { pairs: [2, 4], unreachable: 0, mean: 4 / 6 },
    }
    const [forBudget, forTarget, scored] = await Promise.all([
      json('plan', file, '--budget', '1'),
      json('plan', file, '--max-cluster', '2'),
      json('score', file, '--chokepoints', write('list.txt', '3\n')),
    ])
    expect(forBudget).toMatchObject({ ...expected, lowerBound: 2 })
    expect(forTarget).toMatchObject({ ...expected, lowerBound: 1 })
    expect(scored).toMatchObject(expected)
  })

  it('imports into a project, plans from it without changing it, and writes the report', async () => {
    const { write, path } = tempFolder()
    const project = path('office.chokepoint')
    const inventory = write('hosts.csv', 'host,name,status\n3,,excluded\n2,Mail relay,required\n')
    await json('import', project, write('path.txt', PATH), '--inventory', inventory)
    const before = readFileSync(project)
    const flags = ['--budget', '2', '--method', 'paper', '--report', path('plan.html')]
    expect((await json('plan', project, ...flags)).chokepoints).toEqual(['2', '4'])
    expect(readFileSync(path('plan.html'), 'utf8')).toContain('Mail relay')
    expect(readFileSync(project).equals(before)).toBe(true)
  })

  it('refuses with the cause, no stack trace and no leftover project', async () => {
    const { write, path } = tempFolder()
    const file = write('path.txt', PATH)
    const cases = [
      [['import', path('new.chokepoint'), path('absent.pcap')], /absent\.pcap/],
      [['plan', file], /--budget N or --max-cluster N/],
      [['plan', file, '--budget', '1', '--internal', 'office'], /"office" is not a range/],
      [['score', file, '--chokepoints', write('list.txt', '9\n')], /list\.txt names hosts.*: 9/],
    ]
    for (const [parameters, cause] of cases) {
      const { code, stdout, stderr } = await runCli(...parameters)
      expect([code, stdout]).toEqual([1, ''])
      expect(stderr).toMatch(cause)
      expect(stderr).not.toMatch(/^\s+at /m)
    }
    expect(existsSync(path('new.chokepoint'))).toBe(false)
  })

  it("passes over Zeek's other logs beside a conn log, and refuses one alone", async () => {
    const { write, folder } = tempFolder()
    write('conn.log', zeekLog([{ client: '10.0.0.1', server: '10.0.0.2' }]))
    const stats = write(
      'stats.log',
      '#separator \\x09\n#path\tstats\n#fields\tts\tpeer\n1.0\tzeek\n',
    )
    const [whole, alone] = await Promise.all([runCli('links', folder), runCli('links', stats)])
    expect([whole.code, whole.stdout]).toEqual([0, '10.0.0.1\t10.0.0.2\n'])
    expect(alone.code).toBe(1)
    for (const { stderr } of [whole, alone])
      expect(stderr).toMatch(/stats\.log: It is Zeek's "stats" log/)
  })

  it('never passes a control character in a name to the terminal', async () => {
    const { write } = tempFolder()
    const inventory = write('hosts.csv', 'host,name\n3,"red\x1b[31m"\n')
    const flags = ['--budget', '1', '--method', 'grd', '--inventory', inventory]
    const { stdout } = await runCli('plan', write('path.txt', PATH), ...flags)
    expect(stdout).toContain('red\\x1b[31m')
  })
})
