import { existsSync } from 'node:fs'
import ipaddr from 'ipaddr.js'
import { describe, expect, it } from 'vitest'
import { standIn } from '../../../src-main/engine/ensembles/stand-in.ts'
import { unitProblem } from '../../../src-main/engine/problem.ts'
import { Random } from '../../../src-main/engine/random.ts'
import { drawSubnets } from '../../../src-main/engine/studies/address-plan.ts'
import { guessablePattern } from '../../../src-main/engine/studies/guessable.ts'
import { containmentBySubnetSize } from '../../../src-main/engine/studies/subnet-sizes.ts'
import { edgeList, projectWith, star } from '../../support/service.ts'
import { readCsv, timedLog, twoOffices } from '../../support/studies.ts'

const OFFICES = { 'conn.log': timedLog(twoOffices(() => 0, 1)) }
const HIDDEN = ['fd00::91c4:7be2:d05a:3f18', 'fd00::5d3e:a017:84bb:c962']

describe('readiness', () => {
  it.each([
    ['2001:db8::1', 'lowByte'],
    ['2001:db8::8080', 'lowByte'],
    ['2001:db8::1:2', 'lowByte'],
    ['2001:db8::211:22ff:fe33:4455', 'eui64'],
    ['2001:db8::c0a8:114', 'embeddedIpv4'],
    ['2001:db8::192:168:1:20', 'embeddedIpv4'],
    ['2001:db8::c0:a8:1:14', 'embeddedIpv4'],
    ['2001:db8::200:5efe:c000:201', 'embeddedIpv4'],
    ['2001:db8::91c4:7be2:d05a:3f18', null],
    ['2001:db8::91c4:7be2:0:1', null],
  ])('classes %s as %s', (address, pattern) => {
    expect(guessablePattern(Uint8Array.from(ipaddr.parse(address).toByteArray()))).toBe(pattern)
  })

  it('counts each kind of host, and warns of those that a scan can find', async () => {
    const links = `10.0.0.1-10.0.0.2 fd00::53-${HIDDEN[0]} printer-${HIDDEN[1]}`
    const { call } = await projectWith({ 'links.txt': edgeList(links) })
    expect(await call('study.readiness', {})).toMatchObject({
      ipv4Only: 2,
      ipv6Only: 3,
      unaddressed: 1,
      guessable: { lowByte: 1, eui64: 0, embeddedIpv4: 0 },
      notice: expect.stringContaining('3 of 6 hosts (IPv4 and guessable IPv6 addresses)'),
    })
  })

  it('still warns of a dual-stack host under an IPv6-only scope', async () => {
    const links = `${HIDDEN.join('-')} 10.0.0.1-10.0.0.2`
    const { call, write } = await projectWith({ 'links.txt': edgeList(links) })
    await call('scope.set', { scope: { ipv6Only: true } })
    expect(await call('study.readiness', {})).toMatchObject({ ipv6Only: 2, notice: null })

    const path = write('inventory.csv', `host,aliases\n${HIDDEN[0]},10.0.0.1\n`)
    await call('inventory.import', { path })
    expect(await call('study.readiness', {})).toMatchObject({ dualStack: 1, scannable: 1 })
  })

  it('claims nothing of hosts that have only names', async () => {
    const { call } = await projectWith({ 'links.txt': edgeList('a-b') })
    expect(await call('study.readiness', {})).toMatchObject({
      notice: null,
      meaning: expect.stringContaining('no address for 2 hosts'),
    })
  })
})

describe('containment against subnet size', () => {
  it('halves the usual subnets down to one host in each', async () => {
    const { call } = await projectWith(OFFICES)
    const { basis, points } = await call('study.runSubnets', { budget: 1 })
    expect(basis).toBe('IPv4 /24 and IPv6 /64')
    expect(points).toEqual(
      [1, 2, 4, 8].map((size) => ({ subnetSize: size, largestCluster: size, before: 17 })),
    )
  })

  it("starts from the scope's subnets, and forgets its result when they change", async () => {
    const { call } = await projectWith(OFFICES)
    const first = await call('study.runSubnets', { budget: 1 })
    expect(await call('study.subnets', {})).toEqual(first)
    await call('scope.set', { scope: { subnetPrefix4: 16 } })
    expect(await call('study.subnets', {})).toBeNull()
    const { points } = await call('study.runSubnets', { budget: 1 })
    expect(points.at(0)).toMatchObject({ subnetSize: 1, largestCluster: 1 })
    expect(points.at(-1)).toMatchObject({ subnetSize: 17, largestCluster: 16 })
  })

  it('never scores smaller subnets worse', () => {
    const graph = standIn({ scale: 0.02 })
    const hosts = Array.from({ length: graph.hostCount }, (_, host) => host)
    new Random(1).shuffle(hosts)
    const subnets = [hosts.slice(0, 100), hosts.slice(100, 130), hosts.slice(130, 137)]
    const points = containmentBySubnetSize({ problem: unitProblem(graph), subnets, budget: 25 })
    const sizes = points.map(({ largestCluster }) => largestCluster)
    expect(sizes).toEqual(sizes.toSorted((a, b) => a - b))
    expect(sizes[0]).toBeLessThan(sizes[sizes.length - 1])
  })

  it('says so when no hosts share a subnet', async () => {
    const { call } = await projectWith({ 'links.txt': edgeList('a-b') })
    expect(await call('study.runSubnets', { budget: 1 })).toMatchObject({
      points: [],
      meaning: expect.stringContaining('none to split'),
    })
  })
})

describe('the address plan', () => {
  it('fills a prefix exactly, with every order equally likely', () => {
    const random = new Random(1)
    const word = () => (BigInt(random.bits()) << 32n) | BigInt(random.bits())
    const counts = new Map<string, number>()
    for (let draw = 0; draw < 4800; draw++) {
      const subnets = drawSubnets({ start: 16n, length: 124 }, 4, word)
      expect(new Set(subnets)).toEqual(new Set([16n, 20n, 24n, 28n]))
      counts.set(subnets.join(), (counts.get(subnets.join()) ?? 0) + 1)
    }
    expect(counts.size).toBe(24)
    expect(Math.min(...counts.values())).toBeGreaterThan(150)
    expect(Math.max(...counts.values())).toBeLessThan(250)
  })

  it('gives every host its own /126 within the prefix, and a new one each time', async () => {
    const { call, path } = await projectWith({ 'links.txt': edgeList(star('hub', 199)) })
    const draw = async () => {
      const result = await call('study.addressPlan', {
        prefix: '2001:db8:7::1/48',
        path: path('p.csv'),
      })
      expect(result).toEqual({ hosts: 200, prefix: '2001:db8:7::/48', warning: null })
      return readCsv(path('p.csv'))
    }
    const rows = [...(await draw()), ...(await draw())]
    expect(new Set(rows.map(({ host }) => host)).size).toBe(200)
    expect(new Set(rows.map(({ subnet }) => subnet)).size).toBe(400)
    const addresses = rows.map(({ subnet, gateway, address }) => {
      const parsed = ipaddr.parse(address)
      expect(parsed.match(ipaddr.parseCIDR('2001:db8:7::/48'))).toBe(true)
      expect(`${ipaddr.IPv6.networkAddressFromCIDR(`${address}/126`)}/126`).toBe(subnet)
      expect(ipaddr.parse(gateway).match(ipaddr.parseCIDR(subnet))).toBe(true)
      return parsed.toByteArray()
    })
    // Each of the 78 free bits takes both values.
    for (let bit = 48; bit < 126; bit++) {
      expect(new Set(addresses.map((bytes) => bytes[bit >> 3] & (128 >> (bit & 7)))).size).toBe(2)
    }
  })

  it('writes no live formula, and warns of a prefix that is small enough to scan', async () => {
    const { call, path } = await projectWith({ 'links.txt': '=1+1 @cmd\n' })
    const { warning } = await call('study.addressPlan', {
      prefix: 'fd00::/120',
      path: path('p.csv'),
    })
    expect(warning).toContain('a host every 32 probes')
    expect(readCsv(path('p.csv')).map(({ host }) => host)).toEqual(["'=1+1", "'@cmd"])
  })

  it.each([
    ['10.0.0.0/8', 'not an IPv6 prefix'],
    ['2001:db8::', 'not an IPv6 prefix'],
    ['ff02::/16', "cannot be a site's prefix"],
    ['2000::/2', "cannot be a site's prefix"],
    ['fd00::/122', 'They fit in a /121'],
    ['fd00::/128', 'too small'],
  ])('refuses %s and writes nothing', async (prefix, cause) => {
    const { call, path } = await projectWith(OFFICES)
    await expect(call('study.addressPlan', { prefix, path: path('p.csv') })).rejects.toThrow(cause)
    expect(existsSync(path('p.csv'))).toBe(false)
  })
})
