import { readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { edgeList } from '../../support/service.ts'
import { canRunNft, checkWithNft } from './nft.ts'
import { connLog, DATABASE, FILES, planned } from './office.ts'

const MANY = Array.from({ length: 1200 }, (_, at) => `10.9.${at >> 7}.${1 + (at & 127)}`)

/** One dual-stack server, with services of each protocol and one that has very many clients. */
function busyServer() {
  const log = connLog([
    ...MANY.map((client) => `${client} ${FILES} tcp 443`),
    `10.9.0.1 ${FILES} udp 53`,
    `10.9.0.1 ${FILES} sctp 2905`,
    'fd00::7 fd00::1 tcp 443',
  ])
  return planned(
    { 'conn.log': log },
    { budget: 1, prepare: ({ call }) => call('inventory.merge', { hosts: [FILES, 'fd00::1'] }) },
  )
}

function addressesIn(text: string) {
  return text.match(/10\.\d+\.\d+\.\d+|fd00::\w+/g)
}

describe('the firewall drafts', () => {
  it('come in pairs for each chokepoint, marked for review', async () => {
    const files = await (await planned()).rules()
    expect(Object.keys(files).sort()).toEqual([
      'README.txt',
      'nftables/1-10-0-0-1.nft',
      'nftables/2-10-0-0-2.nft',
      'windows/1-10-0-0-1.ps1',
      'windows/2-10-0-0-2.ps1',
    ])
    for (const text of Object.values(files)) expect(text).toMatch(/^(# )?DRAFT: REVIEW BEFORE USE/)
  })

  it('allow each observed service for its own clients alone', async () => {
    const files = await (await planned()).rules()
    const smbClients = [11, 12, 13, 14, 15].map((host) => `10.0.1.${host}`)
    const expected = [
      ['tcp', '445', smbClients],
      ['udp', '53', ['10.0.1.11']],
    ]
    const rulesIn = (text: string, rule: RegExp) =>
      [...text.matchAll(rule)].map(([, protocol, port, list]) => {
        return [protocol.toLowerCase(), port, addressesIn(list)]
      })

    const nftRule = /(\w+) dport (\d+) ip saddr \{([^}]*)\} accept/g
    expect(rulesIn(files['nftables/1-10-0-0-1.nft'], nftRule)).toEqual(expected)
    const windowsRule = /-Protocol (\w+) -LocalPort (\d+) -RemoteAddress @\(([^)]*)\)/g
    expect(rulesIn(files['windows/1-10-0-0-1.ps1'], windowsRule)).toEqual(expected)
  })

  it('allow TCP and UDP where a source gives ports but no protocol', async () => {
    const table = `src_ip,dest_ip,dest_port\n10.0.1.1,${FILES},445\n10.0.1.2,${FILES},445\n`
    const files = await (await planned({ 'siem.csv': table }, { budget: 1 })).rules()
    expect(files['nftables/1-10-0-0-1.nft'].match(/\w+ dport \d+/g)).toEqual([
      'tcp dport 445',
      'udp dport 445',
    ])
    expect(files['windows/1-10-0-0-1.ps1'].match(/(?<=-Protocol )\w+/g)).toEqual(['TCP', 'UDP'])
  })

  it('split a long list over several Windows rules, and lose no client', async () => {
    const script = (await (await busyServer()).rules())['windows/1-10-0-0-1.ps1']
    const rules = [...script.matchAll(/-LocalPort 443 -RemoteAddress @\(([^)]*)\)/g)]
    expect(rules).toHaveLength(2)
    expect(rules.flatMap(([, list]) => addressesIn(list))).toEqual([...MANY, 'fd00::7'])
    expect(script).not.toContain('-LocalPort 2905')
  })

  it.skipIf(!canRunNft)('pass nft -c, with IPv6, SCTP, long lists or no ports at all', async () => {
    const busy = (await (await busyServer()).rules())['nftables/1-10-0-0-1.nft']
    const edges = await planned({ 'links.txt': edgeList('a-b a-c') }, { budget: 1 })
    const empty = (await edges.rules())['nftables/1-a.nft']

    expect(busy).toContain('tcp dport 443 ip6 saddr')
    expect(busy).toContain('sctp dport 2905')
    expect(empty).toContain('not seen to serve any port')
    for (const draft of [busy, empty]) {
      expect(checkWithNft(draft)).toEqual({ accepted: true, stderr: '' })
      expect(checkWithNft(draft.replace('policy accept;', 'policy drop;')).accepted).toBe(true)
    }
    expect(checkWithNft(busy.replace('dport 443', 'dport 70000')).accepted).toBe(false)
  })

  it('hold all that succeeded whatever the scope, and name what they leave out', async () => {
    const log = connLog([
      ...[88, 135, 49668, 49671].map((port) => `10.0.1.11 ${FILES} tcp ${port}`),
      `10.0.1.12 ${FILES} tcp 135`,
      `10.0.9.9 ${FILES} udp 161`,
      `198.51.100.7 ${FILES} tcp 443`,
      '0.0.0.0 255.255.255.255 udp 67',
      '10.0.1.11 224.0.0.251 udp 5353',
    ])
    const silent = connLog([`10.0.1.12 ${FILES} udp 514`, `10.0.1.12 ${FILES} tcp 23`])
    const scope = {
      excludedHosts: ['10.0.9.9'],
      excludedPorts: [{ protocol: null, from: 88, to: 88 }],
    }
    const { rules } = await planned(
      { 'conn.log': log + silent.replaceAll('SF', 'S0') },
      { budget: 1, prepare: ({ call }) => call('scope.set', { scope }) },
    )
    const files = await rules()
    const [draft, script] = [files['nftables/1-10-0-0-1.nft'], files['windows/1-10-0-0-1.ps1']]
    const allowed = [...draft.matchAll(/(\w+) dport ([\d-]+) ip saddr \{([^}]*)\}/g)]
    expect(
      allowed.map(([, protocol, ports, list]) => `${ports}/${protocol} ${list.match(/[\d.]+/g)}`),
    ).toEqual([
      '135/tcp 10.0.1.11,10.0.1.12',
      '49152-65535/tcp 10.0.1.11,10.0.1.12',
      '88/tcp 10.0.1.11',
      '161/udp 10.0.9.9',
      '443/tcp 198.51.100.7',
      '514/udp 10.0.1.12',
    ])
    expect(draft).toMatch(/^ +udp dport \{ 67, .*accept/m)
    expect(script).toContain('-LocalPort 67, 547')
    expect(script).toContain('-LocalPort 49152-65535')
    for (const text of [draft, script]) {
      expect(text).toContain('used from the outside, by "198.51.100.7"')
      expect(text).toMatch(/LEFT OUT[^]*Telnet 23\/tcp[^]*5353\/udp[^]*GRE, VRRP/)
    }
    if (canRunNft) expect(checkWithNft(draft)).toEqual({ accepted: true, stderr: '' })
  })

  it('of a repaired plan withhold the flow that got round it', async () => {
    const { add, call, plan, path } = await planned()
    const [intruder, victim] = ['10.0.1.11', '10.0.2.21']
    await add('newer.log', connLog([`${intruder} ${victim} tcp 3389`, `${FILES} ${victim} tcp 22`]))
    const chokepoints = [FILES, DATABASE, victim]
    const { id: planId } = await call('watch.save', { planId: plan.id, chokepoints })
    await call('report.export', { planId, format: 'rules', path: path('rules.zip') })
    const files = Object.entries(unzipSync(readFileSync(path('rules.zip'))))
    const draft = strFromU8(files.find(([name]) => name.endsWith('10-0-2-21.nft'))[1])
    expect(draft.match(/\w+ dport \d+/g)).toEqual(['tcp dport 22'])
    expect(draft).toContain(`Traffic from "${intruder}" on RDP 3389/tcp, because it got round`)
  })
})
