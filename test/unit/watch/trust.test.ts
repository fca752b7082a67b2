// The ways in which Watch could pass wrongly, or a repair lose something.
import { describe, expect, it } from 'vitest'
import { edgeList, flowTable, runCli, star } from '../../support/service.ts'
import { april, hubs, office, planned, QUICK, range } from './support.ts'

describe('the approved target', () => {
  it('outlasts a refresh, an edit and planning again', async () => {
    const {
      call,
      add,
      drift,
      planId: id,
    } = await planned(
      { 'march.txt': edgeList('a-b b-c c-d d-e') },
      { request: { goal: { kind: 'budget', budget: 1 } } },
    )
    await add('april.txt', edgeList('a-e'))
    for (const change of [
      () => call('plan.refresh', { id }),
      () => call('plan.recompute', { id }),
      async () =>
        call('plan.edit', {
          id,
          edit: 'drop',
          host: (await call('plan.get', { id })).rows[0].host,
        }),
    ]) {
      expect((await change()).approved).toMatchObject({ limit: 2, met: false })
      expect(await drift()).toMatchObject({ target: 2, holds: false, tone: 'bad' })
    }
  })

  it('changes when the operator says so or asks for something else, and that is recorded', async () => {
    const { call, planId: id, project } = await hubs()
    await runCli('target', project, '--set', '7', '--reason', 'Agreed with audit')
    const request = { goal: { kind: 'target', maxCluster: 3 }, method: 'deg' }
    const { history, approved } = await call('plan.recompute', { id, request })
    expect(approved.limit).toBe(3)
    expect(history.map(({ text }) => text)).toEqual([
      'Target changed from a largest cluster of at most 1 host to 7: Agreed with audit',
      expect.stringMatching(/at most 7 hosts to 3: planned again/),
    ])
  })
})

describe('Watch does not count on a chokepoint', () => {
  it.each([
    ['excluded', ({ set }) => set('b', { status: 'excluded' })],
    [
      'blocked',
      ({ call, planId }) => call('plan.track', { id: planId, host: 'b', progress: 'blocked' }),
    ],
  ])('that is now %s, and a repair replaces it', async (word, change) => {
    const made = await hubs()
    await change(made)
    expect(await made.drift()).toMatchObject({
      holds: false,
      lostChokepoints: [{ host: 'b' }],
      cautions: [expect.stringContaining(word)],
    })
    const repair = await made.call('watch.add', { planId: made.planId, ...QUICK })
    expect(repair).toMatchObject({ removed: [{ host: 'b' }], meetsTarget: true })
    expect(repair.chokepoints).not.toContain('b')
  })

  it.each(['excluded', 'free'])('that was hardened and is now %s', async (status) => {
    const { drift, set } = await planned(
      { 'march.txt': edgeList(star('a', 4)) },
      { request: { goal: { kind: 'budget', budget: 0 } }, inventory: 'host,status\na,hardened\n' },
    )
    await set('a', { status })
    expect(await drift()).toMatchObject({ holds: false, now: { value: 5 } })
  })
})

describe('Watch is not green', () => {
  it('without newer traffic, on newer traffic with nothing in scope, or on very little', async () => {
    const { add, drift } = await office()
    expect(await drift()).toMatchObject({ holds: true, tone: 'info' })
    await add('outside.csv', april('2001:db8::1 2001:db8::2 443'))
    expect(await drift()).toMatchObject({ state: 'unknown', holds: false })
    await add('little.csv', april('10.0.0.2 10.0.0.3 631'))
    expect(await drift()).toMatchObject({
      tone: 'warn',
      cautions: [
        expect.stringMatching(/outside\.csv holds no traffic/),
        expect.stringMatching(/only 2 hosts/),
      ],
    })
  })

  it('when only a narrower scope saves the plan', async () => {
    const { call, add, drift } = await hubs()
    await add('april.txt', edgeList(`${star('a', 4)} b-b1 a1-x b1-x`))
    await call('scope.set', { scope: { excludedHosts: ['x'] } })
    expect(await drift()).toMatchObject({
      holds: true,
      tone: 'warn',
      cautions: [expect.stringMatching(/plan's own scope.*3 hosts/)],
    })
  })

  it('and check does not pass, if any capture that it was given shows nothing', async () => {
    const { project, write, path, add } = await office()
    const good = write('good.csv', april('10.0.0.5 10.0.0.100 445'))
    const denied =
      'time,src_ip,dest_ip,dest_port,protocol,action\n2026-04-02T09:00:00Z,10.0.0.1,10.0.0.2,22,tcp,deny\n'
    await add('known.csv', april('2001:db8::1 2001:db8::2 443'))
    const runs = await Promise.all([
      runCli('check', project, good, write('denied.csv', denied)),
      runCli('check', project, good, path('known.csv')),
      runCli('check', project, good, '--to', '2026-03-15'),
    ])
    expect(runs.map(({ code, stdout }) => [code, stdout])).toEqual(range(3).map(() => [1, '']))
    expect(runs.map(({ stderr }) => stderr)).toEqual(
      [
        /in scope in denied\.csv/,
        /in scope in known\.csv/,
        /good\.csv holds no traffic in this time window/,
      ].map((it) => expect.stringMatching(it)),
    )
  })
})

describe('findings', () => {
  it('rank a path to a jewel, then new administration, above a bypass and a new laptop', async () => {
    const { add, drift } = await office({ inventory: 'host,crown_jewel\n10.0.0.20,yes\n' })
    await add(
      'april.csv',
      april(
        '10.0.0.50 10.0.0.100 445',
        '10.0.0.50 10.0.0.3 631',
        '10.0.0.8 10.0.0.9 443',
        '10.0.0.7 10.0.0.100 3389',
        '10.0.0.1 10.0.0.100 3389',
        '10.0.0.6 10.0.0.20 1433',
      ),
    )
    const { findings, holds, tone, alarms } = await drift()
    expect(
      findings.rows.map(({ level, kind, from, to, services }) => [
        level,
        kind,
        from.host,
        to.host,
        ...services,
      ]),
    ).toEqual([
      ['alarm', 'jewel', '10.0.0.6', '10.0.0.20', 'SQL Server 1433/tcp'],
      ['alarm', 'administration', '10.0.0.7', '10.0.0.100', 'RDP 3389/tcp'],
      ['warning', 'bypass', '10.0.0.8', '10.0.0.9', 'HTTPS 443/tcp'],
      ['note', 'newHost', '10.0.0.50', '10.0.0.3', 'IPP 631/tcp'],
    ])
    expect(findings.rows[1].harm).toMatch(/over an old link/)
    expect({ holds, tone, alarms }).toEqual({ holds: true, tone: 'warn', alarms: 2 })
  })

  it('raise no alarm over one new laptop, even when it takes the plan over its target', async () => {
    const { add, drift } = await office({ list: ['10.0.0.100'] })
    await add('april.csv', april('10.0.0.50 10.0.0.100 445', '10.0.0.50 10.0.0.3 631'))
    expect(await drift()).toMatchObject({ holds: false, tone: 'warn', alarms: 0 })
  })
})

describe('a repair', () => {
  it('on newer traffic alone keeps the chokepoints that were quiet, and says what changed', async () => {
    const { call, add, planId } = await hubs()
    const { id } = await add('april.txt', edgeList('a1-a2 a2-a3'))
    const watched = { sources: [id] }
    const repair = await call('watch.add', { planId, watched, ...QUICK })
    expect(repair).toMatchObject({
      chokepoints: ['a2', 'a', 'b', 'c'],
      removed: [],
      figures: { cost: 4 },
    })
    const saved = await call('watch.save', { planId, watched, chokepoints: repair.chokepoints })
    expect(saved).toMatchObject({
      stale: false,
      approved: { met: true },
      history: [{ text: 'Repaired from "Q". Adds a2. Largest cluster: from 3 to 1.' }],
    })
  })

  it('by moving spends neither an unspent budget, nor what quiet or finished hosts cost', async () => {
    const { call, add, set, planId, plan } = await planned(
      { 'march.txt': edgeList(`${star('a', 4)} ${star('b', 4)}`) },
      { request: { goal: { kind: 'budget', budget: 2.9 } } },
    )
    const { id } = await add('april.txt', edgeList(`a-a1 ${star('x', 9)} x1-y`))
    await set('x', { cost: 0.5 })
    await set('y', { status: 'required', cost: 50 })
    await call('plan.track', { id: planId, host: 'a', progress: 'done' })
    const repair = await call('watch.move', {
      planId,
      watched: { sources: [id] },
      moves: 3,
      ...QUICK,
    })
    expect(repair).toMatchObject({ added: [], removed: [], figures: { cost: plan.figures.cost } })
    expect(repair.summary).toMatch(/required since: y/)
  })

  it('of a robust plan can be computed again', async () => {
    const request = { goal: { kind: 'budget', budget: 1 }, robust: true }
    const { call, add, planId } = await planned(
      { 'march.txt': edgeList(star('a', 4)) },
      { request },
    )
    await add('april.txt', edgeList(star('x', 4)))
    const { id } = await call('watch.save', { planId, chokepoints: ['a', 'x'] })
    expect(await call('plan.recompute', { id })).toMatchObject({
      request: { robust: true },
      approved: { limit: 1, met: true },
    })
  })
})

it('a refresh follows a merged chokepoint, with its progress, note and choices', async () => {
  const { call, planId: id } = await planned(
    { 'flows.csv': flowTable('10.0.0.1 10.0.0.2\n10.0.0.3 10.0.0.2\n10.0.0.4 10.0.0.5') },
    { list: ['10.0.0.2'] },
  )
  await call('plan.track', { id, host: '10.0.0.2', progress: 'underway', note: 'Ticket 7' })
  await call('plan.edit', { id, host: '10.0.0.2', edit: 'require' })
  await call('inventory.merge', { hosts: ['10.0.0.5', '10.0.0.2'] })
  expect(await call('plan.refresh', { id })).toMatchObject({
    rows: [{ host: '10.0.0.5', progress: 'underway', note: 'Ticket 7' }],
    required: [{ host: '10.0.0.5' }],
  })
})
