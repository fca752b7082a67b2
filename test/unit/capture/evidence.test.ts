// Who connected and whether it worked, told straight to the collector.
import { describe, expect, it } from 'vitest'
import {
  ANSWERED,
  DENIED,
  TCP,
  UDP,
  UNANSWERED,
  UNPROVEN,
} from '../../../src-main/capture/flow-table.ts'
import {
  ACK,
  FlowCollector,
  FROM_SERVER,
  STRAY,
  SYN,
} from '../../../src-main/capture/flows/flow-collector.ts'
import { Ledger } from '../../../src-main/capture/flows/ledger.ts'
import { mergeTraffic } from '../../../src-main/network/merge-traffic.ts'
import { succeeded } from '../../../src-main/network/traffic.ts'

const NINE = Date.UTC(2026, 2, 5, 9)

/** Each record is ["a:50000 b:445", method, outcome, more]. */
function collect(records, listeners = []) {
  const flows = new FlowCollector(new Ledger())
  const idOf = (name) => flows.endpoints.name(Buffer.from(name), 0, name.length)
  for (const [host, port] of listeners) flows.addListener(idOf(host), TCP, port)
  for (const [ends, method, outcome, { at = 0, lasts = 0, sender, ...more } = {}] of records) {
    const [[from, sourcePort], [to, destinationPort]] = ends.split(' ').map((end) => end.split(':'))
    const first = NINE + 1000 * at
    Object.assign(flows.record, {
      source: idOf(from),
      destination: idOf(to),
      protocol: TCP,
      count: 1,
    })
    Object.assign(flows.record, { sourcePort: +sourcePort, destinationPort: +destinationPort })
    Object.assign(flows.record, { first, last: first + 1000 * lasts, ...more })
    flows[method](outcome, sender)
  }
  return flows.finish()
}

/** The flows that make links, from sources that are each a list of records. */
function links(...sources) {
  return linksOf(sources.map((records) => collect(records).flows))
}

function linksOf(tables) {
  const traffic = mergeTraffic(tables)
  const { endpoints, client, server, port } = traffic
  return [...client.keys()]
    .filter((flow) => succeeded(traffic, flow))
    .map((flow) => `${endpoints[client[flow]]} > ${endpoints[server[flow]]}:${port[flow]}`)
}

const attempt = (outcome, more = {}, port = 50_000) => [
  `a:${port} b:22`,
  'addSession',
  outcome,
  more,
]
const allowed = (more, port) => attempt(UNPROVEN, more, port)
const denied = (more, port) => attempt(DENIED, more, port)
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))

describe.each([
  ['one source', (a, b) => links([...a, ...b])],
  ['one source, in reverse', (a, b) => links([...a, ...b].reverse())],
  ['two sources', (a, b) => links(a, b)],
])('an allowed attempt and a failure, in %s', (_, linksWith) => {
  it.each([
    ['its denial', [allowed()], [denied()]],
    ['its end without a reply', [allowed()], [attempt(UNANSWERED, { at: 30 })]],
    ['its end in the next hour', [allowed({ at: 3590 })], [attempt(UNANSWERED, { at: 3620 })]],
    [
      'the denial of its SYN, by a clock that is off',
      [allowed()],
      [denied({ at: -40, tcpFlags: SYN })],
    ],
    ['a denial in the same second, without client ports', [allowed({}, 0)], [denied({}, 0)]],
    ['a denial of the same ports, without times', [allowed({ at: NaN })], [denied({ at: NaN })]],
    [
      'a denial in an overlapping interval',
      [['a:50000 b:22', 'addDirection', UNPROVEN, { lasts: 60 }]],
      [denied({ at: 25, lasts: 60 })],
    ],
    [
      'a denial of each of many',
      times(500, (at) => allowed({ at: 20 * at }, 40_000 + at)),
      times(500, (at) => denied({ at: 20 * at }, 40_000 + at)),
    ],
  ])('make no link after %s', (_, starts, failures) => {
    expect(linksWith(starts, failures)).toEqual([])
  })

  it.each([
    ['a reply', [allowed(), attempt(ANSWERED)], [denied()]],
    [
      'a packet from the server',
      [allowed(), ['b:22 a:50000', 'addDirection', UNPROVEN]],
      [denied()],
    ],
    ['another client port', [allowed()], [denied({}, 50_001)]],
    ['a second attempt that was not denied', [allowed(), allowed({}, 50_001)], [denied()]],
    ['a dropped acknowledgement', [allowed()], [denied({ tcpFlags: ACK })]],
    ['a packet of no connection', [allowed()], [attempt(STRAY)]],
    ['a dropped reply', [allowed()], [['b:22 a:50000', 'addEitherWay', DENIED]]],
    ['a drop well after the start', [allowed()], [denied({ at: 20 })]],
    ['a drop at the end of a session', [allowed({ lasts: 20 })], [denied({ at: 20 })]],
    ['a rule that was lifted', [allowed({ at: 1 }, 0)], [denied({}, 0)]],
    [
      'a rule that came later',
      [allowed({}, 39_999)],
      times(300, (at) => denied({ at: 600 + at }, 40_000 + at)),
    ],
    ['sums of attempts', [allowed({ count: 9 }, 0)], [denied({ count: 2 }, 0)]],
    ['neither times nor client ports', [allowed({ at: NaN }, 0)], [denied({ at: NaN }, 0)]],
  ])('leave the link with %s', (_, starts, failures) => {
    expect(linksWith(starts, failures)).toEqual(['a > b:22'])
  })
})

describe('a service that never replies', () => {
  const udp = { protocol: UDP }
  const exchange = [
    ['a:50000 b:53', 'addPacket', 0, udp],
    ['b:53 a:50000', 'addPacket', 0, udp],
  ]

  it.each([514, 162, 2055, 8125])(
    'on UDP port %i needs no answer, in a log or a capture',
    (port) => {
      expect(links([[`a:50001 c:${port}`, 'addSession', UNANSWERED, udp]])).toEqual([
        `a > c:${port}`,
      ])
      const silent = [
        [`a:50001 c:${port}`, 'addPacket', 0, udp],
        ['a:50002 c:161', 'addPacket', 0, udp],
      ]
      expect(links([...exchange, ...silent])).toEqual(['a > b:53', `a > c:${port}`])
    },
  )

  it('needs one over TCP, and can be denied', () => {
    expect(links([['a:50001 c:514', 'addSession', UNANSWERED]])).toEqual([])
    const [sent, dropped] = [UNANSWERED, DENIED].map((outcome) => [
      'a:50001 c:514',
      'addSession',
      outcome,
      udp,
    ])
    expect(links([sent], [dropped])).toEqual([])
  })
})

describe('who connected', () => {
  const seen = (ends) => [ends, 'addDirection', UNPROVEN]
  const exchange = (ends) => [seen(ends.split(' ').reverse().join(' ')), seen(ends)]

  it('is what a record states, whatever the ports suggest and whichever comes first', () => {
    const records = [
      seen('b:49669 a:1030'),
      ['b:49669 a:1030', 'addSession', ANSWERED, { sender: FROM_SERVER }],
    ]
    for (const order of [records, records.toReversed()]) {
      expect(links(order)).toEqual(['a > b:49669'])
      expect(collect(order).guessed).toBe(0)
    }
  })

  it('is the end that does not listen', () => {
    const { flows, guessed } = collect([seen('b:49670 a:3389')], [['b', 49_670]])
    expect([linksOf([flows]), guessed]).toEqual([['a > b:49670'], 0])
  })

  it('is guessed, and counted, for NFS from a reserved port', () => {
    const records = [...exchange('a:871 n:2049'), ...exchange('b:993 n:2049')]
    expect(links(records)).toEqual(['a > n:2049', 'b > n:2049'])
    expect(collect(records).guessed).toBe(2)
  })

  it.each([3, 2000])('is told by a port that %i changing ports share', (count) => {
    const records = times(count, (at) => exchange(`${'abc'[at % 3]}:${21_000 + at} s:50051`)).flat()
    expect(links(records)).toEqual(['a > s:50051', 'b > s:50051', 'c > s:50051'])
    expect([...collect(records).flows.records].reduce((sum, it) => sum + it)).toBe(2 * count)
  })

  it('is told by a port that another client is stated to have reached', () => {
    expect(links([seen('s:49669 b:2001'), ['a:60000 s:49669', 'addSession', ANSWERED]])).toEqual([
      'b > s:49669',
      'a > s:49669',
    ])
  })

  it("is not turned round when a client's port happens to be a known service's", () => {
    expect(links([...exchange('a:51820 b:3389'), seen('a:51821 b:3389')])).toEqual(['a > b:3389'])
  })

  it('is not turned round by a scan from one port', () => {
    expect(links(times(5, (at) => seen(`a:61000 b:${21 + at}`)))).toEqual(
      times(5, (at) => `a > b:${21 + at}`),
    )
  })

  it('is whoever spoke first between equal ports', () => {
    expect(links([seen('a:123 b:123'), seen('b:123 a:123')])).toEqual(['a > b:123'])
  })

  it('is not the only port that a table names', () => {
    expect(links([['a:50000 b:0', 'addEitherWay', UNPROVEN]])).toEqual(['a > b:0'])
  })

  it.each([
    ['with flags', SYN, SYN | ACK],
    ['without flags', 0, 0],
  ])(
    'makes no service of a reply among packets that have only a destination port, %s',
    (_, asks, answers) => {
      const packet = (ends, tcpFlags) => [ends, 'addLoggedPacket', UNPROVEN, { tcpFlags }]
      const records = [
        packet('b:0 a:50123', answers),
        packet('a:0 b:445', asks),
        packet('b:0 a:50123', 0),
        packet('b:0 a:22', asks),
      ]
      expect(links(records)).toEqual(['a > b:445', 'b > a:22'])
    },
  )
})
