import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { pcap, pcapng, pcapngBlocks, pcapOf, START } from '../../support/captures/files.ts'
import { ENCAPSULATIONS } from '../../support/captures/encapsulations.ts'
import {
  ethernet,
  FLAGS,
  fragments,
  gre,
  handshake,
  ip,
  join,
  sctp,
  tcp,
  u16,
  u8,
  udp,
  vxlan,
  zeros,
} from '../../support/captures/packets.ts'
import { read, refusal } from '../../support/captures/read.ts'

const [A, B, C] = ['10.0.0.1', '10.0.0.2', '10.0.0.3']
const frame = (...parts: Parameters<typeof ip>) => ethernet(ip(...parts))

describe('headers', () => {
  it.each(ENCAPSULATIONS)('finds IPv4 and IPv6 under $name', async ({ linkType, wrap }) => {
    const packets = [ip(A, B, tcp(50_000, 443)), ip('2001:db8::1', '2001:db8::2', udp(50_000, 53))]
    const { flows } = await read(pcap(packets.map(wrap), { linkType }))
    expect(flows).toEqual([
      `${A} > ${B} tcp/443 unproven`,
      '2001:db8::1 > 2001:db8::2 udp/53 unproven',
    ])
  })

  it('makes no link of ICMP, of the header it quotes, or of a tunnel that carries only it', async () => {
    const icmp = ip(B, A, { protocol: 1, bytes: join(u8(3, 3), zeros(6), ip(A, C, udp(1, 53))) })
    const { flows, skipped } = await read(
      pcap([ethernet(icmp), frame(A, C, vxlan(ethernet(icmp))), ethernet(zeros(28), 0x0806)]),
    )
    expect(flows).toEqual([])
    expect(skipped).toEqual({ 'Not TCP, UDP or SCTP': 2, 'Not IP': 1 })
  })

  it('walks IPv6 extension headers', async () => {
    const bytes = join(
      u8(43, 0),
      zeros(6),
      u8(51, 1),
      zeros(14),
      u8(6, 4),
      zeros(22),
      tcp(50_000, 22).bytes,
    )
    const { flows } = await read(pcap([frame('fd00::1', 'fd00::2', { protocol: 0, bytes })]))
    expect(flows).toEqual(['fd00::1 > fd00::2 tcp/22 unproven'])
  })

  it.each([
    [A, B],
    ['fd00::1', 'fd00::2'],
  ])('reads a fragmented tunnel from %s by its first fragment', async (from, to) => {
    const tunnel = vxlan(frame(C, B, tcp(50_000, 80, FLAGS.ack, zeros(300))))
    const { links, skipped } = await read(
      pcap(fragments(from, to, tunnel, 160).map((packet) => ethernet(packet))),
    )
    expect(links).toEqual([`${C} > ${B}`])
    expect(skipped).toEqual({ 'Later fragment of a packet': 2 })
  })

  it('counts an offloaded packet, whose IP length is zero, by its length on the wire', async () => {
    const packet = join(ip(A, B, tcp(50_000, 80)), zeros(70_000)).fill(0, 2, 4)
    expect([...(await read(pcap([ethernet(packet)], { snapLength: 100 }))).table.bytes]).toEqual([
      70_040,
    ])
  })

  it('keeps the hosts when the snap length cuts the ports, and warns when it cuts the hosts', async () => {
    expect((await read(pcap(handshake(A, B), { snapLength: 34 }))).flows).toEqual([
      `${A} > ${B} tcp/0 answered`,
    ])
    expect((await refusal(pcap(handshake(A, B), { snapLength: 30 }))).message).toContain(
      'snap length',
    )
  })

  it('gives up on tunnels nested beyond the limit, and reads on', async () => {
    let packet = ip(A, B, tcp(1, 2))
    for (let depth = 0; depth < 40; depth++) packet = ip(A, C, gre(0x0800, packet))
    const { links, warnings } = await read(pcap([ethernet(packet), ...handshake(B, C)]))
    expect(links).toEqual([`${B} > ${C}`])
    expect(warnings).toEqual(['Nested deeper than the limit: 1 record was not read, at packet 1.'])
  })

  it('names a link type that it cannot read', async () => {
    expect((await refusal(pcap([zeros(40)], { linkType: 187 }))).message).toContain('Link type 187')
  })
})

describe('conversations', () => {
  it('tells answered from refused and ignored', async () => {
    const { flows } = await read(
      pcap([
        ...handshake(A, B),
        frame(A, B, tcp(50_001, 23, FLAGS.syn)),
        frame(B, A, tcp(23, 50_001, FLAGS.reset)),
        frame(A, C, udp(50_002, 161)),
        frame(A, C, sctp(2905, 2905, 1)),
        frame(C, A, sctp(2905, 2905, 2)),
      ]),
    )
    expect(flows).toEqual([
      `${A} > ${B} tcp/443 answered`,
      `${A} > ${B} tcp/23 unanswered`,
      `${A} > ${C} udp/161 unanswered`,
      `${A} > ${C} sctp/2905 answered`,
    ])
  })

  it('proves nothing from a capture that never sees a reply, and says so', async () => {
    const { flows, caveats } = await read(pcap([frame(A, B, tcp(50_000, 23, FLAGS.syn))]))
    expect(flows).toEqual([`${A} > ${B} tcp/23 unproven`])
    expect(caveats.join()).toContain('one-way tap')
  })

  it('believes a handshake over the ports, and the ports over who was seen first', async () => {
    const { flows } = await read(
      pcap([...handshake(A, B, 2049, 800), frame(C, A, tcp(5432, 40_000))]),
    )
    expect(flows).toEqual([`${A} > ${B} tcp/2049 answered`, `${A} > ${C} tcp/5432 unproven`])
  })

  it('folds any mix of connections as a naive count does', async () => {
    const host = fc.constantFrom(A, B, '255.255.255.255', '240.0.0.4', '192.168.9.9')
    const connection = fc.tuple(
      host,
      host,
      fc.integer({ min: 1, max: 60 }),
      fc.integer({ min: 1024, max: 65_535 }),
    )
    const agrees = fc.asyncProperty(
      fc.array(connection, { minLength: 700, maxLength: 900 }),
      async (connections) => {
        const expected = new Map<string, number>()
        for (const [client, server, port] of connections.filter(([from, to]) => from !== to)) {
          const key = `${client} > ${server} tcp/${port} answered`
          expected.set(key, 3 + (expected.get(key) ?? 0))
        }
        const { flows, table } = await read(pcap(connections.flatMap((each) => handshake(...each))))
        expect(flows.map((flow, index) => [flow, table.records[index]])).toEqual([...expected])
      },
    )
    await fc.assert(agrees, { seed: 1, numRuns: 2 })
  })
})

describe('files', () => {
  it.each([
    [false, false],
    [false, true],
    [true, false],
    [true, true],
  ])('reads pcap with big-endian %s and nanoseconds %s', async (bigEndian, nanoseconds) => {
    const receipt = await read(pcap(handshake(A, B), { bigEndian, nanoseconds, milliseconds: 250 }))
    expect(receipt).toMatchObject({
      format: 'pcap',
      kept: 3,
      first: START + 250,
      last: START + 2250,
    })
  })

  it('gives each pcapng section its byte order, and each interface its link type and clock', async () => {
    const [little, big] = [pcapngBlocks(false), pcapngBlocks(true)]
    const { links, table } = await read(
      join(
        little.section(),
        little.interface(1),
        little.interface(101, 3),
        little.block(0xbad, u16(1, 2)),
        little.packet(ip(A, B, udp(5000, 53)), 1, START + 7),
        big.section(),
        big.interface(101, 0x80 | 10),
        big.packet(ip(A, C, udp(5000, 53)), 0, (START / 1000) * 1024 + 512),
        big.simplePacket(ip(B, C, udp(5000, 53))),
      ),
    )
    expect(links).toEqual([`${A} > ${B}`, `${A} > ${C}`, `${B} > ${C}`])
    expect([...table.first]).toEqual([START + 7, START + 500, NaN])
  })

  it.each([pcap, pcapng])(
    'keeps the whole packets of a file that is cut off, and warns',
    async (write) => {
      const { kept, skipped, warnings } = await read(write(handshake(A, B)).subarray(0, -9))
      expect({ kept, skipped }).toEqual({
        kept: 2,
        skipped: { 'Cut off by the end of the file': 1 },
      })
      expect(warnings).toEqual([expect.stringContaining('cut off')])
    },
  )

  it('stops at damage, and says where', async () => {
    const whole = pcapOf([[A, B]])
    const { kept, warnings } = await read(join(whole, Buffer.alloc(64, 0xee)))
    expect(kept).toBe(3)
    expect(warnings[0]).toContain(`damaged at byte ${whole.length}`)
  })

  it('tells a capture with no packets from one that is not understood', async () => {
    expect(await read(pcap([]))).toMatchObject({
      read: 0,
      warnings: [expect.stringContaining('holds no')],
    })
    expect((await refusal(pcap([]).subarray(0, 10))).message).toContain('inside its header')
  })
})
