import { createHash } from 'node:crypto'
import { describe, expect, it } from 'vitest'
import { percent } from '../../../src-main/common/wording.ts'
import { VERSION } from '../../../src-main/service/runtime/version.ts'
import { edgeList, flowTable, star } from '../../support/service.ts'
import { connLog, DATABASE, FILES, OFFICE, planned } from './office.ts'

describe('the printed plan', () => {
  it('gives a manager the before, the after, the cost and the stress figure', async () => {
    const { printed, plan } = await planned()
    const { texts } = await printed()

    expect(texts('h2')).toEqual(['Checklist', 'What stays exposed', 'What this plan rests on'])
    const [before, after] = texts('.comparison > div')
    expect(before).toContain('10 hosts 100%')
    expect(after).toContain('1 host 10%')
    const [summary] = texts('.summary')
    expect(summary).toContain('Harden 2 of the 10 hosts (20%) at a cost of 2')
    expect(summary).toContain('This plan: cost 2, 1 host')
    expect(summary).toContain(plan.verdict.forecast)
    expect(texts('.tiles > div')[1]).toContain('Not known')
  })

  it("dates the traffic by the scope's window, not by all that was imported", async () => {
    const flows = flowTable('10.0.0.1 10.0.0.2 443 2026-03-01\n10.0.0.1 10.0.0.3 443 2026-03-20')
    const scope = { window: { from: null, to: Date.parse('2026-03-10') } }
    const prepare = ({ call }) => call('scope.set', { scope })
    const { printed } = await planned({ 'flows.csv': flows }, { prepare })
    expect((await printed()).texts('.summary')[0]).toMatch(/Traffic of 1\s?–\s?10 Mar 2026/)
  })

  it('says when the optimiser has proven a plan the best', async () => {
    const { call, printed, plan } = await planned()
    const request = { goal: plan.request.goal, method: 'best', work: 2 } as const
    await call('plan.recompute', { id: plan.id, request })
    expect((await printed()).texts('.tiles > div')[1]).toMatch(/None.*Optimal/)
  })

  it('lists each phase with owners, services, peers, measures, status and notes', async () => {
    const { call, printed, plan } = await planned()
    await call('inventory.edit', { hosts: [FILES], set: { name: 'files', owner: 'Workplace' } })
    await call('plan.update', { id: plan.id, phaseBudgets: [1] })
    await call('plan.track', { id: plan.id, host: FILES, progress: 'blocked', note: 'Freeze' })
    const { texts } = await printed()

    const [first, second] = texts('.checklist table')
    expect(first).toContain('Phase 1 of 2')
    expect(first).toContain('falls from 10 to 4')
    for (const part of ['files', 'Workplace', 'SMB 445/tcp (5)', 'PostgreSQL 5432/tcp (1)']) {
      expect(first).toContain(part)
    }
    expect(first).toMatch(/Blocked.*Peers10\.0\.0\.2, .* and 3 more.*File sharing.*Freeze/)
    expect(second).toMatch(/falls from 4 to 1.*10\.0\.0\.2.*To do.*ApplyADatabase/)
    expect(second).not.toContain('File sharing')
  })

  it('explains the measures that it refers to, and no others', async () => {
    const { texts } = await (await planned()).printed()
    expect(texts('.measures tbody strong')).toEqual([
      'Every chokepoint',
      'ADatabase',
      'BFile sharing',
      'CNetwork services',
    ])
  })

  it('shows the clusters and crown jewels that stay exposed', async () => {
    const { printed } = await planned(undefined, {
      budget: 1,
      prepare: ({ call }) =>
        call('inventory.edit', { hosts: [DATABASE], set: { crownJewel: true } }),
    })
    const { texts } = await printed()
    expect(texts('.clusters tbody td').slice(0, 2)).toEqual(['4', '40%'])
    expect(texts('.jewels tbody td').map((text) => text.trim())).toEqual([DATABASE, '9', '3'])
    expect(texts('.map text')).toContain('4')
  })

  it('names its scope, sources, hashes, method, seed and version', async () => {
    const { printed } = await planned(undefined, {
      prepare: ({ call }) =>
        call('scope.set', {
          scope: {
            internal: ['10.0.0.0/16'],
            excludedPorts: [{ protocol: 'udp', from: 53, to: 53 }],
            window: { from: Date.UTC(2026, 2, 1), to: null },
          },
        }),
    })
    const basis = (await printed()).texts('.sheet').at(-1)
    const hash = createHash('sha256').update(OFFICE).digest('hex')
    const expected = ['10.0.0.0/16', '53/udp', 'from 2026-03-01 00:00', 'Degree (DEG)', 'Seed1']
    for (const part of [...expected, 'conn.log', hash, `Chokepoint ${VERSION}`]) {
      expect(basis).toContain(part)
    }
  })

  it('is labelled stale once the network has changed, and keeps its figures', async () => {
    const { call, printed } = await planned()
    expect((await printed()).html).not.toContain('Stale')

    await call('scope.set', { scope: { excludedHosts: [FILES] } })
    const { texts } = await printed()
    expect(texts('.summary .notice')[0]).toMatch(/^Stale\./)
    expect(texts('.summary')[0]).toContain('Harden 2 of the 10 hosts')
  })

  it('says when an edit has taken the plan over its budget', async () => {
    const { call, printed, plan } = await planned(undefined, { budget: 1 })
    await call('plan.edit', { id: plan.id, host: DATABASE, edit: 'add' })
    const { texts } = await printed()
    expect(texts('.summary .notice')[0]).toMatch(/^Over budget\./)
    expect(texts('.sheet').at(-1)).toContain('then edited')
  })

  it('warns of scanning on IPv4, and not where addresses cannot be guessed', async () => {
    expect((await (await planned()).printed()).texts('.summary')[0]).toContain('can scan')

    const [hub, ...leaves] = ['a1b2', 'c3d4', 'e5f6'].map((end) => `fd12::8d3f:91c7:4e6a:${end}`)
    const log = connLog(leaves.map((leaf) => `${leaf} ${hub} tcp 443`))
    const { printed } = await planned({ 'conn.log': log }, { budget: 1 })
    expect((await printed()).texts('.summary')[0]).not.toContain('can scan')
  })

  it('has the dated schedule of a rotation', async () => {
    const ring = edgeList('a-b b-c c-d d-e e-f f-a')
    const { call, printed, plan } = await planned({ 'ring.txt': ring })
    await call('rotation.create', { planId: plan.id, periods: 3, start: '2027-01-04', seed: 7 })
    const { texts } = await printed()
    expect(texts('h2')).toContain('Rotation schedule')
    expect(texts('.schedule td.narrow')).toEqual(['4 Jan 2027', '11 Jan 2027', '18 Jan 2027'])
  })

  it('claims no services or owners for an edge list', async () => {
    const { texts } = await (await planned({ 'links.txt': edgeList(star('a', 4)) })).printed()
    expect(texts('.checklist')[0]).not.toMatch(/Serves|Uses|Owner/)
    expect(texts('.measures tbody strong')).toEqual(['Every chokepoint'])
  })

  it.each([0, 10])('has no hole where a budget of %i leaves nothing to show', async (budget) => {
    const { html } = await (await planned(undefined, { budget })).printed()
    expect(html).not.toMatch(/NaN|undefined|Infinity|>null</)
  })

  it('is one file for the chosen paper, which runs and fetches nothing', async () => {
    const { printed, exported } = await planned()
    expect((await printed('Letter')).html).toContain('size: Letter')
    const { html } = await printed()
    expect(html).toContain('size: A4')
    expect(html).not.toMatch(/<(script|link|img|image|iframe)|\b(src|href)=|url\(|@import/)
    expect(String(await exported('html'))).toBe(html)
  })

  it('never rounds a share to all or to nothing', () => {
    const shares = [0, 1, 250, 9_999, 10_000].map((part) => percent(part / 10_000))
    expect(shares).toEqual(['0%', 'under 0.1%', '2.5%', 'over 99%', '100%'])
  })
})
