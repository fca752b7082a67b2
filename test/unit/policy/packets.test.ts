// The exported ruleset, loaded in network namespaces and tried with real connections.
import { existsSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { canMakeNamespaces, startLab, type Machine } from './lab.ts'
import { policyFor, tcp } from './support.ts'

/** The stranger is internal and was never seen. The outsider has documentation addresses. */
const ADDRESSES = {
  gate: ['10.0.0.1', 'fd00::1'],
  ann: ['10.0.1.1', 'fd00::11'],
  amy: ['10.0.1.2', 'fd00::12'],
  bob: ['10.0.2.1', 'fd00::21'],
  solo: ['10.0.3.1', 'fd00::31'],
  stranger: ['10.0.1.9', 'fd00::99'],
  outsider: ['198.51.100.7', '2001:db8::7'],
}
type Name = keyof typeof ADDRESSES
const NAMES = Object.keys(ADDRESSES) as Name[]

/** Ann and Amy are one cluster, seen on IPv4 alone. Bob shares his with a host that is switched off. */
const OBSERVED = [
  '10.0.1.1 10.0.1.2 tcp 445',
  '10.0.1.2 10.0.0.1 udp 161',
  'fd00::21 fd00::1 tcp 22',
  '10.0.2.2 10.0.2.1 tcp 22',
  '10.0.0.1 10.0.3.1 tcp 445',
  '10.0.3.1 198.51.100.7 tcp 22',
]
const SERVICES = ['tcp 22', 'tcp 445', 'udp 161']

function policy() {
  return policyFor(OBSERVED, ['10.0.0.1'], async ({ call }) => {
    for (const name of ['gate', 'ann', 'amy', 'bob', 'solo'] as const) {
      await call('inventory.merge', { hosts: ADDRESSES[name] })
    }
  })
}

function targets(names: Name[], services = SERVICES) {
  return names.flatMap((name) =>
    ADDRESSES[name].flatMap((address) => services.map((service) => `${address} ${service}`)),
  )
}

const others = (name: Name) => NAMES.filter((other) => other !== name)

const ALLOWED: Record<Name, Name[]> = {
  gate: others('gate'),
  ann: ['gate', 'amy', 'outsider'],
  amy: ['gate', 'ann', 'outsider'],
  bob: ['gate', 'outsider'],
  solo: ['gate', 'outsider'],
  stranger: ['gate', 'outsider'],
  outsider: others('outsider'),
}

async function expectReach(from: Machine, tried: string[], expected: string[]) {
  expect((await from.ask('reach', tried, expected.length)).sort()).toEqual(expected.toSorted())
}

describe.each([
  { role: 'host', wiring: 'bridge' },
  { role: 'router', wiring: 'router' },
  { role: 'bridge', wiring: 'bridge' },
] as const)('the ruleset on a $role', ({ role, wiring }) => {
  it('holds every machine to what the policy says', async ({ skip }) => {
    if (!canMakeNamespaces) {
      console.warn(
        'SKIPPED: real connections need nft, ip and the right to make network namespaces.',
      )
      skip()
    }
    skip(role === 'bridge' && !existsSync('/proc/sys/net/bridge'), 'br_netfilter is not loaded')
    const [{ exported, decide, call, planId }, { middle, hosts }] = await Promise.all([
      policy(),
      startLab(wiring, Object.values(ADDRESSES)),
    ])
    const lab = Object.fromEntries(NAMES.map((name, at) => [name, hosts[at]]))
    const addresses = Object.values(ADDRESSES)
    await Promise.all(hosts.map((it, at) => it.ask('serve', addresses[at], [22, 445], [161, 67])))
    // The stranger runs no rules, as an intruder would not. The others' must stop it.
    const guards = role !== 'host' ? [middle] : [lab.gate, lab.ann, lab.amy, lab.bob, lab.solo]
    const load = async (enforce: boolean) => {
      const rules = await exported('nftables', enforce)
      await Promise.all(guards.map((guard) => guard.load(rules)))
    }
    const scan = (allowed: (name: Name) => Name[]) =>
      Promise.all(
        NAMES.map((it) => expectReach(lab[it], targets(others(it)), targets(allowed(it)))),
      )
    const watcher = role !== 'host' ? middle : lab.bob

    // Log only: nothing is blocked, and only what the policy forbids is counted.
    await load(false)
    await expectReach(lab.bob, targets(ALLOWED.bob), targets(ALLOWED.bob))
    expect(await watcher.counter('hits')).toBe(0)
    await scan(others)
    expect(await watcher.counter('hits')).toBeGreaterThan(0)
    expect(await watcher.logged()).toContain('10.0.1.9 10.0.2.1 tcp 445')

    // A sweep of ports uses up its own allowance, and the next host's one packet is still logged.
    const ports = Array.from({ length: 500 }, (_, at) => 1000 + at)
    await lab.stranger.ask('spray', '10.0.2.1', ports)
    await lab.solo.ask('spray', '10.0.2.1', [7])
    expect(await watcher.counter('unlogged')).toBeGreaterThan(400)
    await expect.poll(watcher.logged).toContain('10.0.3.1 10.0.2.1 udp 7')

    // Enforced, and loaded twice. A connection from before is cut.
    await lab.stranger.ask('hold', '10.0.2.1', 22)
    expect(await lab.stranger.ask('heldAnswers', true)).toBe(true)
    await load(true)
    await load(true)
    expect(await lab.stranger.ask('heldAnswers', false)).toBe(false)
    await Promise.all([middle, ...hosts].map((machine) => machine.ip('neighbour flush all')))
    await scan((name) => ALLOWED[name])
    await expectReach(lab.stranger, ['10.0.2.1 udp 67'], ['10.0.2.1 udp 67'])

    // Exceptions open their own ports, one way, with replies and ICMP errors.
    const exception = { clients: ['10.0.1.1'], servers: ['fd00::21'], reason: 'Backup' }
    await decide({ ...exception, action: 'allow', ports: tcp(445) })
    await decide({ ...exception, action: 'allow', ports: { protocol: 'udp', from: 200, to: 209 } })
    await load(true)
    await Promise.all([
      expectReach(
        lab.ann,
        targets(['bob'], [...SERVICES, 'udp 205', 'udp 210']),
        targets(['bob'], ['tcp 445', 'udp 205']),
      ),
      expectReach(lab.amy, targets(['bob', 'gate']), targets(['gate'])),
      expectReach(lab.bob, targets(['ann', 'gate']), targets(['gate'])),
    ])

    // Restricted to one service, it leaves the others alone.
    await call('policy.restrict', { planId, services: ['ssh'] })
    await load(true)
    await expectReach(lab.stranger, targets(['bob']), targets(['bob'], ['tcp 445', 'udp 161']))

    // The way back, as the file gives it.
    const [wayBack] = /(?<=Way back: nft ).*/.exec(await exported('nftables', true)) ?? ['']
    await Promise.all(guards.map((guard) => guard.load(wayBack)))
    await expectReach(lab.stranger, targets(['bob']), targets(['bob']))
  })
})
