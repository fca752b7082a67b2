import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { readCaptures } from '../../../src-main/service/sources/read-captures.ts'
import {
  exported,
  FIVE_TUPLE,
  fiveTuple,
  ipfix,
  netflow5,
  netflow9,
  set,
  sflow,
  sflowHeader,
  sflowItem,
  sflowSample,
  template,
  type TemplateField,
} from '../../support/captures/exports.ts'
import { pcap, START } from '../../support/captures/files.ts'
import {
  address,
  ethernet,
  fragments,
  ip,
  join,
  tcp,
  u16,
  u32,
  u8,
  udp,
  uint,
  zeros,
} from '../../support/captures/packets.ts'
import { outcomesAt, read, refusal } from '../../support/captures/read.ts'
import { tempFolder } from '../../support/service.ts'

const [A, B, C] = ['10.0.0.1', '10.0.0.2', '10.0.0.3']
const request = { from: A, to: B }
const reply = { from: B, to: A, fromPort: 443, toPort: 50_000 }
const capture = (...messages: Buffer[]) => pcap(messages.map((message) => exported(message)))

describe('NetFlow', () => {
  it('graphs the exported flows on any port, and joins their two directions', async () => {
    const message = netflow5([reply, request, { from: A, to: C }, { from: A, to: C, protocol: 1 }])
    const receipt = await read(pcap([exported(message, '192.0.2.1', 9990)]))
    expect(receipt.flows).toEqual([`${A} > ${B} tcp/443 answered`, `${A} > ${C} tcp/443 unproven`])
    expect(receipt).toMatchObject({
      format: 'pcap with NetFlow v5',
      read: 4,
      first: START - 10_000,
      last: START - 4000,
    })
    expect(receipt.caveats).toEqual([expect.stringContaining('one direction')])
  })

  it('says when the exporter samples', async () => {
    expect((await read(capture(netflow5([request], 0x4000 | 100)))).caveats.join()).toContain(
      'samples',
    )
  })

  it('takes other UDP that starts with the same version for a conversation', async () => {
    const { links } = await read(
      capture(join(u16(5, 1), zeros(90)), join(u16(9, 1), zeros(16), u16(7, 8), zeros(4))),
    )
    expect(links).toEqual(['192.0.2.1 > 192.0.2.99'])
  })

  it('keeps templates apart by exporter and by domain', async () => {
    const swapped: TemplateField[] = [[12, 4], [8, 4], ...FIVE_TUPLE.slice(2)]
    const data = (to: string) => [set(256, fiveTuple({ from: A, to }))]
    const { links, skipped } = await read(
      pcap([
        exported(netflow9([set(0, template(256, FIVE_TUPLE))])),
        exported(netflow9([set(0, template(256, swapped))], 1)),
        exported(netflow9(data(B))),
        exported(netflow9(data(C), 1)),
        exported(netflow9(data('10.0.0.4')), '192.0.2.2'),
      ]),
    )
    expect(links).toEqual([`${A} > ${B}`, `${C} > ${A}`])
    expect(skipped['Flow set without its template']).toBe(1)
  })

  it('reads data that came before its template', async () => {
    const { links, warnings } = await read(
      capture(
        netflow9([set(300, fiveTuple(request))]),
        netflow9([set(0, template(300, FIVE_TUPLE))]),
      ),
    )
    expect({ links, warnings }).toEqual({ links: [`${A} > ${B}`], warnings: [] })
  })

  it('explains a capture too short to hold a template', async () => {
    expect((await refusal(capture(netflow9([set(300, fiveTuple(request))])))).message).toContain(
      'Capture for longer',
    )
  })

  it('takes options records for no flows, even where they hold addresses', async () => {
    const options = set(1, u16(257, 4, 8), u16(1, 4, 8, 4, 12, 4))
    const { flows, skipped } = await read(
      capture(netflow9([options, set(257, u32(0), address(A), address(B))])),
    )
    expect({ flows, skipped }).toEqual({ flows: [], skipped: { 'Not a traffic record': 2 } })
  })

  it('uses whichever address family is not zero', async () => {
    const both = template(256, [[27, 16], [28, 16], ...FIVE_TUPLE])
    const records = [
      join(zeros(32), fiveTuple(request)),
      join(address('fd00::1'), address('fd00::2'), fiveTuple({ from: '0.0.0.0', to: '0.0.0.0' })),
    ]
    expect((await read(capture(netflow9([set(0, both), set(256, ...records)])))).links).toEqual([
      `${A} > ${B}`,
      'fd00::1 > fd00::2',
    ])
  })

  it('puts a fragmented export together, and warns if it cannot', async () => {
    const flows = Array.from({ length: 30 }, (_, index) => ({ from: A, to: `10.0.1.${index}` }))
    const [first, second, third] = fragments(
      '192.0.2.1',
      '192.0.2.99',
      udp(1, 2055, netflow5(flows)),
      512,
    ).map((packet) => ethernet(packet))
    expect(await read(pcap([first, third, second]))).toMatchObject({ kept: 30, warnings: [] })
    expect(await read(pcap([first, third]))).toMatchObject({
      kept: 10,
      warnings: [expect.stringContaining('fragments missing')],
    })
  })
})

describe('IPFIX', () => {
  it('steps over private and variable-length fields, in a file and in a capture', async () => {
    const fields = template(256, [
      [8, 4, 9],
      [82, 0xffff],
      ...FIVE_TUPLE,
      [152, 8],
      [1, 2],
      [1, 4, 29_305],
      [233, 1],
    ])
    const record = (name: Buffer, to: string, back: number, event: number) =>
      join(
        address('9.9.9.9'),
        name,
        fiveTuple({ from: A, to }),
        uint(8, START + 5),
        u16(100),
        u32(back),
        u8(event),
      )
    const message = ipfix([
      set(2, fields),
      set(256, record(u8(1, 65), B, 20, 1), record(join(u8(255), u16(300), zeros(300)), C, 0, 3)),
    ])
    for (const content of [message, capture(message)]) {
      const { flows, table, first } = await read(content)
      expect(flows).toEqual([`${A} > ${B} tcp/443 answered`, `${A} > ${C} tcp/443 denied`])
      expect([first, ...table.bytes]).toEqual([START + 5, 120, 100])
    }
  })

  it.each<[string, TemplateField[], Buffer]>([
    ['seconds', [[150, 4]], u32(START / 1000 - 2)],
    ['NTP', [[154, 8]], u32(START / 1000 - 2 + 2_208_988_800, 0)],
    ['microseconds before the export', [[158, 4]], u32(2e6)],
    [
      'uptime',
      [
        [22, 4],
        [160, 8],
      ],
      join(u32(3000), uint(8, START - 5000)),
    ],
    ['the time of an event', [[323, 8]], uint(8, START - 2000)],
  ])('reads a start in %s', async (_, fields, time) => {
    const sets = [
      set(2, template(256, [...FIVE_TUPLE, ...fields])),
      set(256, fiveTuple(request), time),
    ]
    expect((await read(ipfix(sets))).first).toBe(START - 2000)
  })

  it('does not spin on a template whose records have no length', async () => {
    const { kept } = await read(
      ipfix([
        set(2, template(256, [[8, 0]]), template(257, FIVE_TUPLE)),
        set(256, zeros(8)),
        set(257, fiveTuple(request)),
      ]),
    )
    expect(kept).toBe(1)
  })
})

it('reads the headers and the summaries of sFlow, and says that they are samples', async () => {
  const summary = sflowItem(3, u32(60, 17), address(A), address(C), u32(50_000, 53, 0, 0))
  const header = sflowHeader(ethernet(ip(A, B, tcp(50_000, 22))))
  const message = sflow(
    [
      sflowItem(2, zeros(12)),
      sflowSample([sflowItem(1001, zeros(16)), header], true),
      sflowSample([summary]),
    ],
    'fd00::9',
  )
  const { flows, caveats } = await read(capture(message))
  expect(flows).toEqual([`${A} > ${B} tcp/22 unproven`, `${A} > ${C} udp/53 unproven`])
  expect(caveats.join()).toContain('samples')
})

describe('nfcapd', () => {
  it('gives the command to run where nfdump is not installed', async () => {
    vi.stubEnv('PATH', tempFolder().folder)
    onTestFinished(() => void vi.unstubAllEnvs())
    expect((await refusal(join(u8(0x0c, 0xa5, 2, 0), zeros(60)))).message).toContain(
      'nfdump -r FILE -o json',
    )
  })

  it.skipIf(process.platform === 'win32')(
    'leaves no unpacked copy behind when the import is cancelled',
    async () => {
      const [temp, scratch] = [tempFolder(), tempFolder()]
      // It is still at work when the cancel comes, and ends with the test's folder.
      const nfdump = `#!/bin/sh\n: > "$0.started"\nwhile [ -e "$0" ]; do sleep 0.1; done\n`
      chmodSync(temp.write('nfdump', nfdump), 0o755)
      const file = temp.write('flows.gz', gzipSync(join(u8(0x0c, 0xa5, 2, 0), zeros(60))))
      vi.stubEnv('PATH', `${temp.folder}:${process.env.PATH}`)
      vi.stubEnv('TMPDIR', scratch.folder)
      onTestFinished(() => void vi.unstubAllEnvs())

      const cancel = new AbortController()
      const reading = readCaptures([file], {}, { threads: 1, signal: cancel.signal }, () => {})
      await vi.waitUntil(() => existsSync(temp.path('nfdump.started')), { timeout: 30_000 })
      expect(readdirSync(scratch.folder)).toHaveLength(1)
      cancel.abort()
      await expect(reading).rejects.toThrow('Cancelled')
      expect(readdirSync(scratch.folder)).toEqual([])
    },
  )

  it.skipIf(spawnSync('nfpcapd', ['-V']).error)(
    'is read through nfdump, whatever its name, and compressed too',
    async () => {
      const temp = tempFolder()
      const packets = [ip(A, B, udp(50_000, 53)), ip(B, A, udp(53, 50_000))].map((packet) =>
        ethernet(packet),
      )
      execFileSync('nfpcapd', ['-r', temp.write('in.pcap', pcap(packets)), '-w', temp.folder], {
        stdio: 'ignore',
      })
      const name = readdirSync(temp.folder).find((file) => file.startsWith('nfcapd.'))
      const bytes = readFileSync(temp.path(String(name)))
      const expected = { format: 'nfcapd', kept: 2, flows: 1, first: START }
      expect(await outcomesAt(temp.write('-w $(x); "a"', bytes))).toMatchObject([
        { receipt: expected },
      ])
      expect(await outcomesAt(temp.write('flows.gz', gzipSync(bytes)))).toMatchObject([
        { receipt: expected },
      ])
      expect((await refusal(bytes.subarray(0, 20))).message).toContain('nfdump could not read it')
    },
  )
})

describe('what an exporter says became of a flow', () => {
  const withFields = (fields: TemplateField[], ...records: Buffer[]) =>
    capture(ipfix([set(2, template(256, [...FIVE_TUPLE, ...fields])), set(256, ...records)]))
  const outcomes = async (file: Buffer) =>
    (await read(file)).flows.map((it) => it.split(' ').at(-1))

  it('takes a drop by rule for a denial, and one by congestion for nothing', async () => {
    const records = [64, 129, 138].map((status, at) =>
      join(fiveTuple({ ...request, toPort: 20 + at }), u8(status)),
    )
    expect(await outcomes(withFields([[89, 1]], ...records))).toEqual([
      'unproven',
      'denied',
      'unproven',
    ])
  })

  it('follows a firewall’s events from the client, whatever the ports suggest', async () => {
    const event = (to: string, kind: number, replies: number) =>
      join(
        fiveTuple({ from: A, to, fromPort: 3000, toPort: 50_051 }),
        u8(kind),
        u16(0),
        u32(replies),
      )
    const fields: TemplateField[] = [
      [233, 1],
      [33_002, 2],
      [299, 4],
    ]
    const records = [event(B, 1, 0), event(B, 2, 5), event(C, 2, 0), event('10.0.0.4', 3, 0)]
    const file = capture(
      netflow9([set(0, template(256, [...FIVE_TUPLE, ...fields])), set(256, ...records)]),
    )
    expect((await read(file)).flows).toEqual([
      expect.stringMatching(`${A} > ${B} tcp/50051 answered`),
      `${A} > ${C} tcp/50051 unanswered`,
      `${A} > 10.0.0.4 tcp/50051 denied`,
    ])
  })

  it('believes a biflow’s stated initiator', async () => {
    const record = join(fiveTuple({ from: B, to: A, fromPort: 50_051, toPort: 3000 }), u8(2))
    expect((await read(withFields([[239, 1]], record))).flows[0]).toContain(`${A} > ${B} tcp/50051`)
  })

  it('reads the packets that sFlow reports as discarded', async () => {
    const syn = (port: number) => [sflowHeader(ethernet(ip(A, B, tcp(50_000, port, 0x02))))]
    const samples = [
      sflowSample(syn(21), false, [2]),
      sflowSample(syn(22), false, [0x40000000 | 258]),
      sflowSample(syn(23), false, [0x40000000 | 259]),
      sflowSample(syn(24), true, [1, 258]),
      sflowItem(5, zeros(24), u32(258, 1), ...syn(25)),
    ]
    expect(await outcomes(capture(sflow(samples)))).toEqual([
      'unproven',
      'denied',
      'unproven',
      'denied',
      'denied',
    ])
  })
})

describe('sessions of one exporter', () => {
  const from = (port: number, part: Buffer) => exported(ipfix([part]), '192.0.2.1', 4739, port)
  const layout = (fields: TemplateField[]) => set(2, template(256, fields))
  const [source, destination, ...others] = FIVE_TUPLE
  const data = (to: string) => set(256, fiveTuple({ from: A, to }))

  it('keep their own templates under one id, even if data comes first', async () => {
    const { links } = await read(
      pcap([
        from(1, layout(FIVE_TUPLE)),
        from(2, data(C)),
        from(2, layout([destination, source, ...others])),
        from(1, data(B)),
      ]),
    )
    expect(links).toEqual([`${C} > ${A}`, `${A} > ${B}`])
  })

  it('borrow a template only while all the others agree on it', async () => {
    const agreeing = [from(1, layout(FIVE_TUPLE)), from(2, layout(FIVE_TUPLE)), from(3, data(B))]
    expect((await read(pcap(agreeing))).links).toEqual([`${A} > ${B}`])
    const { links, warnings } = await read(
      pcap([...agreeing, from(4, layout([destination, source, ...others]))]),
    )
    expect(links).toEqual([])
    expect(warnings.join()).toContain('without their template')
  })
})
