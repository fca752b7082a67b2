import iconv from 'iconv-lite'
import { describe, expect, it } from 'vitest'
import { readPart } from '../../../src-main/capture/read-part.ts'
import { read, refusal } from '../../support/captures/read.ts'
import { tempFolder } from '../../support/service.ts'

const [A, B, C, D] = ['10.0.0.1', '10.0.0.2', '10.0.0.3', '10.0.0.4']
const flowsOf = async (content: string | Buffer) => (await read(content)).flows.toSorted()
const jsonLines = (...records: object[]) => records.map((it) => `${JSON.stringify(it)}\n`).join('')

// In each case the ports' numbers alone would turn the first two flows round.
describe('a list of sockets', () => {
  const expected = (protocol: string) => [
    `${A} > ${C} ${protocol}/50051 answered`,
    `${A} > ${D} ${protocol}/445 unanswered`,
    `${B} > ${A} ${protocol}/49670 answered`,
  ]
  const rows = [
    [A, 49_670, B, 3000, 'Established'],
    [A, 1500, C, 50_051, 'TimeWait'],
    [A, 50_000, D, 445, 'SynSent'],
    ['0.0.0.0', 1500, '0.0.0.0', 0, 'Bound'],
    ['::', 49_670, '::', 0, 'Listen'],
  ] as const
  const osquery = rows
    .filter((row) => row[4] !== 'Bound')
    .map(([local_address, local_port, remote_address, remote_port, state]) => ({
      ...{ local_address, local_port: `${local_port}`, remote_address },
      ...{ remote_port: `${remote_port}`, protocol: '6', state: state.toUpperCase() },
    }))
  const windows = `
Active Connections

  Proto  Local Address          Foreign Address        State           PID
  TCP    0.0.0.0:49670          0.0.0.0:0              LISTENING       700
 [lsass.exe]
  TCP    ${A}:49670         ${B}:3000          ESTABLISHED     700
  TCP    ${A}:1500          ${C}:50051         TIME_WAIT       0
  TCP    ${A}:50000         ${D}:445           SYN_SENT        4
  TCP    [::]:49670             [::]:0                 LISTENING       700
  UDP    [fe80::1%4]:1900       *:*                                    1100
`
  const ss = `ESTAB 0 0 [::ffff:${A}]:49670 [::ffff:${B}]:3000 users:(("a b",pid=1,fd=3))
TIME-WAIT 0 0 ${A}:1500 ${C}:50051
SYN-SENT 0 1 ${A}%eth0:50000 ${D}:microsoft-ds
LISTEN 0 128 *:49670 *:*
`

  it.each<[string, string, string | Buffer]>([
    ['netstat on Windows', 'tcp', windows],
    [
      'the same through PowerShell',
      'tcp',
      iconv.encode(windows.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true }),
    ],
    [
      'the same in German',
      'tcp',
      iconv.encode(
        windows
          .replace('Local Address', 'Lokale Adresse')
          .replaceAll('LISTENING', 'ABHÖREN')
          .replace('ESTABLISHED', 'HERGESTELLT')
          .replace('TIME_WAIT', 'WARTEND')
          .replace('SYN_SENT', 'SYN_GESENDET'),
        'cp850',
      ),
    ],
    [
      'netstat on Linux',
      'tcp',
      `Active Internet connections (servers and established)
Proto Recv-Q Send-Q Local Address           Foreign Address         State       PID/Program name
tcp6       0      0 ${A}:49670          ${B}:3000           ESTABLISHED 1/app
tcp        0      0 ${A}:1500           ${C}:50051          TIME_WAIT   -
tcp        0      1 ${A}:50000          ${D}:445            SYN_SENT    2/mount
tcp6       0      0 :::49670                :::*                    LISTEN      1/app
raw        0      0 ${A}:1              ${B}:1              7
Active UNIX domain sockets (servers and established)
unix  2      [ ACC ]     STREAM     LISTENING     20001    1/app    /run/app.sock
`,
    ],
    [
      'netstat on BSD and macOS',
      'tcp',
      `Proto Recv-Q Send-Q  Local Address          Foreign Address        (state)
tcp4       0      0  ${A}.49670         ${B}.3000          ESTABLISHED
tcp4       0      0  ${A}.1500          ${C}.50051         TIME_WAIT
tcp4       0      0  ${A}.50000         ${D}.445           SYN_SENT
tcp46      0      0  *.49670                *.*                    LISTEN
udp6       0      0  fe80::1%lo0.123        *.*
`,
    ],
    ['ss without a header', 'any', ss],
    ['ss through pdsh', 'tcp', ss.replace(/^(?=.)/gm, 'web1: tcp ')],
    ['ss through grep', 'tcp', ss.replace(/^(?=.)/gm, 'web1.txt:tcp ')],
    [
      'Get-NetTCPConnection as printed',
      'any',
      `\nLocalAddress  LocalPort RemoteAddress  RemotePort State\n------------  --------- -------------  ---------- -----\n${rows.map((row) => row.join('   ')).join('\n')}\n`,
    ],
    [
      'Get-NetTCPConnection as CSV',
      'any',
      `"LocalAddress","LocalPort","RemoteAddress","RemotePort","State"\n${rows.map((row) => `"${row.join('","')}"`).join('\n')}\n`,
    ],
    [
      'Get-NetTCPConnection as JSON',
      'any',
      JSON.stringify(
        rows.map(([LocalAddress, LocalPort, RemoteAddress, RemotePort], at) => ({
          ...{ LocalAddress, LocalPort, RemoteAddress, RemotePort },
          State: [5, 11, 3, 100, 2][at],
        })),
        null,
        4,
      ),
    ],
    ['osqueryi', 'tcp', JSON.stringify(osquery)],
    [
      'osquery’s results',
      'tcp',
      jsonLines(...osquery.map((columns) => ({ hostIdentifier: 'a', columns, action: 'added' }))),
    ],
    [
      'osquery’s snapshots',
      'tcp',
      jsonLines({ snapshot: osquery, hostIdentifier: 'a', action: 'snapshot' }),
    ],
  ])('from %s says who connected by its listening ports', async (_, protocol, content) => {
    const { flows, warnings } = await read(content)
    expect([flows.toSorted(), warnings]).toEqual([expected(protocol), []])
  })

  it.each([
    ['a header', 'State Recv-Q Send-Q Local Address:Port Peer Address:Port\n', ''],
    ['Ansible’s line', 'HOST | CHANGED | rc=0 >>\n', ''],
    ['a name before each line', '', 'HOST: '],
    ['nothing', '', ''],
  ])(
    'does not lend one host’s listeners to another, with %s between them',
    async (_, top, prefix) => {
      const listing = (name: string, ...lines: string[]) =>
        (
          top + ['LISTEN 0 9 *:22 *:*', ...lines].map((line) => `${prefix}${line}\n`).join('')
        ).replaceAll('HOST', name)
      const fleet =
        listing('a', 'LISTEN 0 9 *:40000 *:*', `ESTAB 0 0 ${A}:40000 ${C}:50000`) +
        listing('b', `ESTAB 0 0 ${B}:40000 ${D}:443`)
      expect(await flowsOf(fleet)).toEqual([
        `${B} > ${D} any/443 answered`,
        `${C} > ${A} any/40000 answered`,
      ])
    },
  )

  it('makes no host of an address that netstat shortened, and warns of names', async () => {
    const { links, warnings } = await read(`Proto Recv-Q Send-Q Local Address Foreign Address State
tcp6 0 0 fd00::1:22 fd00::1234:5678:9:40085 ESTABLISHED
tcp6 0 0 fd00::1:22 fd00::2:40085 ESTABLISHED
tcp 0 0 web:ssh desk.example:50000 ESTABLISHED
`)
    expect(links).toEqual(['fd00::2 > fd00::1', 'desk.example > web'])
    expect(warnings.join()).toMatch(/netstat -W.*with -n/)
  })

  it('leaves an edge list of addresses and ports to its own reader', async () => {
    expect((await read(`${A}:1 ${B}:2\n${A}:1 ${C}:2\n`)).format).not.toBe('Socket listing')
  })
})

describe('conntrack', () => {
  const entry = (start: string, to: string, flag = '') =>
    `${start} src=${A} dst=${to} sport=3000 dport=50051 ${flag}src=${to} dst=${A} sport=50051 dport=3000 mark=0\n`

  it('believes its first tuple, and a missing reply except in a new or adopted entry', async () => {
    const text = [
      entry('ipv4     2 tcp      6 431999 ESTABLISHED', B),
      entry('tcp      6 100 SYN_SENT', C, '[UNREPLIED] '),
      entry('[1772701200.500000]\t    [NEW] udp      17 30', D, '[UNREPLIED] '),
      `icmp     1 29 src=${A} dst=${B} type=8 code=0 id=1 src=${B} dst=${A} type=0 code=0 id=1\n`,
      'conntrack v1.4.7 (conntrack-tools): 4 flow entries have been shown.\n',
    ].join('')
    expect(await read(text)).toMatchObject({
      flows: [
        `${A} > ${B} tcp/50051 answered`,
        `${A} > ${C} tcp/50051 unanswered`,
        `${A} > ${D} udp/50051 unproven`,
      ],
      first: 1_772_701_200_500,
      warnings: [],
    })
  })
})

describe('Windows events', () => {
  const TIME = '2026-03-15T09:00:00Z'
  const EVENTS = [
    [5156, '%%14593', A, 1500, B, 50_051],
    // Inbound, as newer and as older versions order the ends.
    [5156, '%%14592', C, 3000, A, 49_670],
    [5156, '%%14592', A, 49_671, D, 3000],
    [5157, '%%14592', B, 50_000, A, 135],
  ].map(([EventID, Direction, SourceAddress, SourcePort, DestAddress, DestPort]) => ({
    system: { EventID, Computer: 'a' },
    data: { Direction, SourceAddress, SourcePort, DestAddress, DestPort, Protocol: 6 },
  }))
  const FLOWS = [
    `${A} > ${B} tcp/50051 unproven`,
    `${B} > ${A} tcp/135 denied`,
    `${C} > ${A} tcp/49670 unproven`,
    `${D} > ${A} tcp/49671 unproven`,
  ]
  const xml = ({ system, data }, provider = 'Security-Auditing') =>
    `<Event><System><Provider Name='Microsoft-Windows-${provider}'/><EventID>${system.EventID}</EventID><TimeCreated SystemTime='${TIME}'/><Computer>a</Computer></System><EventData>${Object.entries(
      data,
    )
      .map(([name, value]) => `<Data Name='${name}'>${value}</Data>`)
      .join('')}</EventData></Event>\n`
  const flat = EVENTS.map(({ system, data }) => ({ TimeGenerated: TIME, ...system, ...data }))

  it.each([
    ['XML', EVENTS.map((event) => xml(event)).join('')],
    [
      'CSV',
      [Object.keys(flat[0]), ...flat.map(Object.values)].map((row) => `${row.join()}\n`).join(''),
    ],
    ['JSON', jsonLines(...flat)],
    ['a data frame', jsonLines(...flat.map((it) => ({ ...it, EventID: `${it.EventID}.0` })))],
    [
      'PowerShell’s objects',
      jsonLines(...flat.map(({ EventID, ...it }) => ({ ...it, Id: EventID }))),
    ],
    [
      'Winlogbeat’s JSON',
      jsonLines(
        ...EVENTS.map(({ system, data }) => ({
          '@timestamp': TIME,
          winlog: { event_id: system.EventID, computer_name: 'a', event_data: data },
        })),
      ),
    ],
  ])('of the filtering platform are read from %s', async (_, content) => {
    const { flows, first, warnings } = await read(content)
    expect([flows.toSorted(), first, warnings]).toEqual([FLOWS, Date.parse(TIME), []])
  })

  it('may be mixed with Sysmon’s, whose Initiated is believed of TCP alone', async () => {
    const sysmon = (Protocol: string, SourcePort: number, DestinationPort: number) =>
      xml(
        {
          system: { EventID: 3 },
          data: {
            Protocol,
            Initiated: true,
            SourceIp: A,
            SourcePort,
            DestinationIp: D,
            DestinationPort,
          },
        },
        'Sysmon',
      )
    const logon = xml({ system: { EventID: 4624 }, data: { IpAddress: B } })
    expect(
      await flowsOf(
        sysmon('tcp', 1500, 50_051) + sysmon('udp', 53, 50_000) + logon + xml(EVENTS[3]),
      ),
    ).toEqual([`${A} > ${D} tcp/50051 unproven`, FLOWS[1], `${D} > ${A} udp/53 unproven`])
  })

  const message = ({ system, data }) =>
    `The Windows Filtering Platform has ${system.EventID === 5156 ? 'permitted' : 'blocked'} a connection.\r\n\r\nNetwork Information:\r\n\tDirection:\t\t${data.Direction === '%%14593' ? 'Outbound' : 'Inbound'}\r\n\tSource Address:\t\t${data.SourceAddress}\r\n\tSource Port:\t\t${data.SourcePort}\r\n\tDestination Address:\t${data.DestAddress}\r\n\tDestination Port:\t\t${data.DestPort}\r\n\tProtocol:\t\t6\r\n`

  it.each<[string, (event: never, minute: number) => string]>([
    [
      'Event Viewer’s CSV',
      (event, minute) =>
        `Audit Success,3/15/2026 9:0${minute}:00 AM,Security,"${message(event)}"\n`,
    ],
    [
      'Export-Csv',
      (event, minute) => `"${message(event)}","Security","3/15/2026 9:0${minute}:00 AM"\n`,
    ],
    [
      'ConvertTo-Json',
      (event, minute) =>
        jsonLines({
          TimeCreated: `/Date(${Date.parse(TIME) + minute * 60_000})/`,
          Message: message(event),
        }),
    ],
  ])('are read from their messages in %s, over many chunks', async (_, write) => {
    const pair = [EVENTS[0], EVENTS[3]].map((event, at) => write(event as never, at)).join('')
    expect(await read(pair.repeat(3000))).toMatchObject({
      flows: [FLOWS[0], FLOWS[1]],
      kept: 6000,
      first: Date.parse(TIME),
      last: Date.parse(TIME) + 60_000,
    })
  })
})

describe('an agent’s events', () => {
  it('from Defender say who connected and whether it worked', async () => {
    const { flows, warnings } =
      await read(`ActionType,LocalIP,LocalPort,RemoteIP,RemotePort,Protocol
ConnectionSuccess,${A},1500,${B},50051,Tcp
InboundConnectionAccepted,::ffff:${A},49670,::ffff:${C},3000,TcpV4
ConnectionFailed,${A},50000,${D},445,Tcp
ListeningConnectionCreated,0.0.0.0,49670,,,Tcp
`)
    expect([...flows, ...warnings]).toEqual([
      `${A} > ${B} tcp/50051 answered`,
      `${C} > ${A} tcp/49670 answered`,
      `${A} > ${D} tcp/445 unanswered`,
    ])
  })

  it('are never read in parts, as one part would not know the addresses in another', async () => {
    const partOf = (header: string) => {
      const text = `${header}\n${`ConnectionSuccess,${A},${B}\n`.repeat(50_000)}`
      const [path, end] = [tempFolder().write('events.csv', text), text.length]
      return readPart({ path, modified: 0, head: end, start: end, end, isLast: true }, {}, () => {})
    }
    expect(await partOf('note,src_ip,dst_ip')).not.toBeNull()
    expect(await partOf('ActionType,LocalIP,RemoteIP')).toBeNull()
  })

  it('from CrowdStrike lend a machine’s address to its events that have none', async () => {
    const event = (aid: string, name: string, local: string, remote: string) => ({
      ...{ aid, event_simpleName: `Network${name}IP4`, Protocol: '6' },
      ...{ LocalAddressIP4: local, LocalPort: '3000', RemoteAddressIP4: remote, RemotePort: '22' },
    })
    const { flows, warnings } = await read(
      jsonLines(
        { event_simpleName: 'ProcessRollup2', aid: 'a' },
        event('a', 'Listen', '0.0.0.0', '0.0.0.0'),
        event('a', 'ReceiveAccept', A, B),
        event('a', 'Connect', '0.0.0.0', C),
        event('b', 'Connect', '0.0.0.0', D),
      ),
    )
    expect(flows).toEqual([`${B} > ${A} tcp/3000 answered`, `${A} > ${C} tcp/22 unproven`])
    expect(warnings).toEqual([expect.stringContaining('Only one of the two hosts')])
  })

  it('from osquery’s socket_events follow the system call', async () => {
    const event = (action: string, status: string, remote_address: string) => ({
      action: 'added',
      columns: {
        action,
        status,
        auid: '0',
        local_address: A,
        local_port: '3000',
        remote_address,
        remote_port: '22',
      },
    })
    const events = [
      event('accept', 'succeeded', B),
      event('connect', 'failed', C),
      event('bind', 'succeeded', '0'),
    ]
    expect((await read(jsonLines(...events))).flows).toEqual([
      `${B} > ${A} any/3000 answered`,
      `${A} > ${C} any/22 unanswered`,
    ])
  })
})

it.each([
  [`LocalAddress  : ${A}\nRemoteAddress : ${B}\n`, 'Export-Csv'],
  [
    `EventID,EventData\n5156,"{""SourceAddress"":""${A}"",""DestAddress"":""${B}""}"\n`,
    'as columns',
  ],
])('says how else to export %j', async (text, advice) => {
  expect((await refusal(text)).message).toContain(advice)
})

it('believes the Windows Firewall log about what it allowed', async () => {
  const text = `2026-03-15 09:00:00 ALLOW TCP ${A} ${B} 1500 50051 0 - 0 0 0 - - - RECEIVE\n`
  expect(await flowsOf(text)).toEqual([`${A} > ${B} tcp/50051 unproven`])
})
