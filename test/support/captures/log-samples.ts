// A small log in each text format, with the flows that it holds. Every one starts at `TIME`.
import { zeekLog } from './logs.ts'

export const TIME = Date.UTC(2026, 2, 1)

const lines = (...rows: (string | object)[]) =>
  rows.map((row) => `${typeof row === 'string' ? row : JSON.stringify(row)}\n`).join('')
const [A, B, C] = ['10.0.0.1', '10.0.0.2', '10.0.0.3']
const web = (outcome: string) => `${A} > ${B} tcp/443 ${outcome}`
const dns = (outcome: string) => `${A} > ${C} udp/53 ${outcome}`
const SECONDS = TIME / 1000
const ISO = '2026-03-01T00:00:00Z'
const LOCAL = '2026-03-01 00:00:00'

const aws = (tuple: string, action: string) =>
  `2 123456789012 eni-0a1b ${tuple} 5 500 ${SECONDS} ${SECONDS + 60} ${action} OK`
const AWS_LINES = [
  aws(`${B} ${A} 443 50000 6`, 'ACCEPT'),
  aws(`${A} ${B} 50000 443 6`, 'ACCEPT'),
  aws(`${A} ${C} 50000 53 17`, 'REJECT'),
  `2 123456789012 eni-0a1b - - - - - - - ${SECONDS} ${SECONDS} - NODATA`,
]

const sysmon = (id: number, data: Record<string, string | number>) =>
  `<Event><System><Provider Name="Linux-Sysmon"/><EventID>${id}</EventID></System>\n<EventData>${Object.entries(
    data,
  )
    .map(([name, value]) => `<Data Name='${name}'>${value}</Data>`)
    .join('\n')}</EventData></Event>`

function paloAlto(
  kind: string,
  server: string,
  port: number,
  protocol: string,
  action: string,
  received: number,
) {
  const cells = Array<string | number>(47).fill('')
  const time = '2026/03/01 00:00:00'
  return Object.assign(cells, {
    0: '<14>Mar  1 00:00:00 fw 1',
    1: time,
    3: kind,
    4: 'end',
    6: time,
    7: A,
    8: server,
    9: '203.0.113.1',
    11: '"Rule, with a comma"',
    25: port,
    29: protocol,
    30: action,
    35: time,
    45: received,
  }).join()
}

const hubble = (verdict: string, source: string, destination: string, l4: object) => ({
  flow: { time: ISO, verdict, IP: { source, destination }, l4, source: { ID: 1 } },
})
const asa = (message: string) => `Mar 01 2026 00:00:00 fw : %ASA-${message}`

export const LOG_SAMPLES: { format: string; about?: string; text: string; flows: string[] }[] = [
  {
    format: 'Zeek conn log (TSV)',
    text: zeekLog([
      { client: A, server: B },
      { client: A, server: C, port: 53, protocol: 'udp', state: 'S0' },
      { client: A, server: C, protocol: 'icmp' },
    ]),
    flows: [web('answered'), dns('unanswered')],
  },
  {
    format: 'Zeek conn log (JSON)',
    text: lines(
      {
        ts: ISO,
        'id.orig_h': A,
        'id.resp_h': B,
        'id.resp_p': 443,
        proto: 'tcp',
        conn_state: 'REJ',
        resp_pkts: 1,
      },
      {
        ts: SECONDS,
        id: { orig_h: A, resp_h: C, resp_p: 0 },
        proto: 'unknown_transport',
        ip_proto: 132,
      },
      { _path: 'dns', 'id.orig_h': B, 'id.resp_h': C },
    ),
    flows: [web('unanswered'), `${A} > ${C} sctp/0 unproven`],
  },
  {
    format: 'Suricata EVE (JSON)',
    text: lines(
      { timestamp: ISO, event_type: 'stats', stats: { uptime: 8 } },
      {
        timestamp: '2026-03-01T01:00:00.000000+0100',
        flow_id: 1,
        event_type: 'alert',
        src_ip: B,
        src_port: 443,
        dest_ip: A,
        dest_port: 50_000,
        proto: 'TCP',
        flow: { pkts_toclient: 4, src_ip: C },
      },
      {
        flow_id: 2,
        event_type: 'flow',
        src_ip: A,
        src_port: 50_000,
        dest_ip: C,
        dest_port: 53,
        proto: 'UDP',
        flow: { pkts_toclient: 0 },
      },
    ),
    flows: [web('answered'), dns('unanswered')],
  },
  {
    format: 'Argus (CSV)',
    text: lines(
      'StartTime,Flgs,Proto,SrcAddr,Sport,Dir,DstAddr,Dport,DstPkts,State',
      `2026/03/01 00:00:00.000000, e s ,tcp,${A},50000, ->,${B},https,3,FIN`,
      `,,udp,${A},50000, ->,${C},0x0035,0,INT`,
      `,,arp,${A},,who,${C},,1,CON`,
    ),
    flows: [web('answered'), dns('unanswered')],
  },
  {
    format: 'Argus (text)',
    text: lines(
      '  StartTime   Flgs  Proto   SrcAddr  Sport   Dir   DstAddr  Dport  TotPkts   TotBytes State',
      `2026/03/01.00:00:00.000000  e s  tcp  ${A}.50000  <?>  ${B}.https  9  900  CON`,
      `2026/03/01.00:00:01.000000  e  arp  ${A}  who  ${C}  1  60  INT`,
    ),
    flows: [web('answered')],
  },
  {
    format: 'Hubble (JSON)',
    text: lines(
      hubble('FORWARDED', B, A, { TCP: { source_port: 443, destination_port: 50_000 } }),
      hubble('FORWARDED', A, B, { TCP: { source_port: 50_000, destination_port: 443 } }),
      hubble('DROPPED', A, C, { UDP: { source_port: 50_000, destination_port: 53 } }),
      hubble('FORWARDED', B, C, { ICMPv4: {} }),
      { flow: { verdict: 'FORWARDED' } },
    ),
    flows: [web('answered'), dns('denied')],
  },
  {
    format: 'nfdump (text)',
    text: lines(
      'Date first seen          Duration Proto      Src IP Addr:Port          Dst IP Addr:Port   Packets    Bytes Flows',
      `${LOCAL}.000     0.500 TCP    ${A}:50000 ->    ${B}:443    3000    4.5 M     1`,
      `${LOCAL}.000     0.000 UDP    fe80::1.50000 ->    ff02::fb.5353    1    60     1`,
      'Summary: total flows: 2, total bytes: 4.5 M',
      `Time window: ${LOCAL} - ${LOCAL}`,
    ),
    flows: [web('unproven'), 'fe80::1 > ff02::fb udp/5353 unproven'],
  },
  {
    format: 'nfdump (CSV)',
    about: 'old columns',
    text: lines(
      'ts,te,td,sa,da,sp,dp,pr,flg,ibyt',
      `${LOCAL},${LOCAL},0.0,${A},${B},50000,443,TCP,......S.,60`,
      `${LOCAL},${LOCAL},0.0,${B},${A},443,50000,TCP,...A.R..,40`,
      'Summary',
      'flows,bytes,packets,avg_bps,avg_pps,avg_bpp',
      '2,100,2,0,0,50',
    ),
    flows: [web('unproven')],
  },
  {
    format: 'nfdump (CSV)',
    about: 'new columns',
    text: lines(
      'firstSeen,duration,proto,srcAddr,srcPort,dstAddr,dstPort,packets,bytes,flows',
      `${LOCAL}.000,0.5,17,${A},50000,${C},53,1,60,1`,
    ),
    flows: [dns('unproven')],
  },
  {
    format: 'nfdump (JSON)',
    text: JSON.stringify(
      [
        { first: ISO, proto: 6, src4_addr: A, dst4_addr: B, src_port: 50_000, dst_port: 443 },
        { proto: 17, src6_addr: 'fd00::1', dst6_addr: 'fd00::2', src_port: 50_000, dst_port: 53 },
      ],
      null,
      1,
    ),
    flows: [web('unproven'), 'fd00::1 > fd00::2 udp/53 unproven'],
  },
  {
    format: 'SiLK rwcut (text)',
    text: lines(
      '            sIP|            dIP|sPort|dPort|pro|                  sTime|',
      '      167772161|010.000.000.002|50000|  443|  6|2026/03/01T00:00:00.000|',
    ),
    flows: [web('unproven')],
  },
  {
    format: 'AWS VPC flow log',
    text: lines(...AWS_LINES),
    flows: [web('answered'), dns('denied')],
  },
  {
    format: 'AWS VPC flow log (JSON)',
    about: 'from CloudWatch',
    text: JSON.stringify({
      logGroup: 'flows',
      logEvents: AWS_LINES.map((message) => ({ id: '1', message })),
    }),
    flows: [web('answered'), dns('denied')],
  },
  {
    format: 'AWS VPC flow log (text)',
    about: 'custom fields, behind NAT',
    text: lines(
      'dstport srcaddr dstaddr pkt-srcaddr pkt-dstaddr protocol start',
      `443 10.9.9.9 ${B} ${A} - 6 ${SECONDS}`,
    ),
    flows: [web('unproven')],
  },
  {
    format: 'Azure NSG flow log (JSON)',
    text: JSON.stringify({
      records: [
        {
          time: ISO,
          properties: {
            flows: [
              {
                rule: 'r',
                flows: [
                  {
                    mac: 'm',
                    flowTuples: [
                      `${SECONDS},${A},${B},50000,443,T,O,A,E,1,60,2,90`,
                      `${SECONDS},${A},${C},50000,53,U,I,D,B,,,,`,
                    ],
                  },
                ],
              },
            ],
          },
        },
      ],
    }),
    flows: [web('answered'), dns('denied')],
  },
  {
    format: 'Azure VNet flow log (JSON)',
    text: JSON.stringify({
      records: [
        {
          flowRecords: {
            flows: [
              {
                flowGroups: [
                  { flowTuples: [`${TIME},${A},${B},50000,443,6,O,B,NX,0,0,0,0`] },
                  { flowTuples: [`${TIME},${A},${C},50000,53,17,I,D,NX,0,0,0,0`] },
                ],
              },
            ],
          },
        },
      ],
    }),
    flows: [web('unproven'), dns('denied')],
  },
  {
    format: 'Google Cloud VPC flow log (JSON)',
    text: JSON.stringify(
      [
        {
          jsonPayload: {
            start_time: ISO,
            bytes_sent: '90',
            connection: { src_ip: A, dest_ip: B, src_port: 50_000, dest_port: 443, protocol: 6 },
          },
        },
      ],
      null,
      2,
    ),
    flows: [web('unproven')],
  },
  {
    format: 'Windows Firewall log',
    text: lines(
      '#Version: 1.5',
      '#Fields: date time action protocol src-ip dst-ip src-port dst-port size tcpsyn icmptype path pid',
      '',
      `${LOCAL} ALLOW TCP ${A} ${B} 50000 443 0 - - SEND 4`,
      `${LOCAL} DROP UDP ${A} ${C} 50000 53 60 - - RECEIVE`,
      `${LOCAL} INFO-EVENTS-LOST - - - - - - - - - -`,
    ),
    flows: [web('unproven'), dns('denied')],
  },
  {
    format: 'Sysmon network events',
    text: lines(
      `Mar  1 00:00:00 web sysmon: ${sysmon(1, { Image: 'sh' })}`,
      sysmon(3, {
        UtcTime: `${LOCAL}.000`,
        Protocol: 'tcp',
        Initiated: 'false',
        SourceIp: B,
        SourcePort: 443,
        DestinationIp: A,
        DestinationPort: 50_000,
      }),
    ),
    flows: [web('unproven')],
  },
  {
    format: 'Palo Alto traffic log',
    text: lines(
      paloAlto('TRAFFIC', B, 443, 'tcp', 'allow', 5),
      paloAlto('THREAT', '10.9.9.9', 80, 'tcp', 'alert', 1),
      paloAlto('TRAFFIC', C, 53, 'udp', 'drop', 0),
    ),
    flows: [web('answered'), dns('denied')],
  },
  {
    format: 'FortiGate traffic log',
    text: lines(
      `<189>date=2026-03-01 time=00:00:00 logid="0000000013" type="traffic" msg="not srcip=1.1.1.1" srcip=${A} dstip=${B} dstport=443 transip=203.0.113.1 transport=9 proto=6 action="close" rcvdpkt=4`,
      `logid=0000000013 type=traffic eventtime=${SECONDS}000000000 srcip=${A} dstip=${C} dstport=53 proto=17 action=deny`,
      `logid="0100032001" type="event" srcip=${B} dstip=${C}`,
    ),
    flows: [web('answered'), dns('denied')],
  },
  {
    format: 'Cisco ASA log',
    text: lines(
      asa(
        `6-305011: Built dynamic TCP translation from inside:${A}/50000 to outside:203.0.113.1/9`,
      ),
      asa(
        `6-302013: Built outbound TCP connection 7 for dmz:${B}/443 (${B}/443) to inside:${A}/50000 (203.0.113.1/9)`,
      ),
      asa(
        `6-302014: Teardown TCP connection 7 for dmz:${B}/443 to inside:${A}/50000(LOCAL\\pat) duration 0:00:01 bytes 90 TCP FINs`,
      ),
      asa(`4-106023: Deny udp src inside:${A}/50000 dst dmz:${C}/53 by access-group "in"`),
      asa(
        '6-106100: access-list in permitted tcp inside/laptop(50000) -> dmz/fd00::2(22) hit-cnt 1 first hit',
      ),
    ),
    flows: [web('unproven'), dns('denied'), 'laptop > fd00::2 tcp/22 unproven'],
  },
  {
    format: 'iptables log',
    text: lines(
      `${ISO} gw kernel: [12.5] IN=eth0 OUT= SRC=${A} DST=${B} LEN=60 DF PROTO=TCP SPT=50000 DPT=443 SYN`,
      `${ISO} gw kernel: [UFW BLOCK] IN=eth0 OUT= SRC=${A} DST=${C} LEN=60 PROTO=UDP SPT=50000 DPT=53 LEN=40`,
      `${ISO} gw kernel: IN=eth0 SRC=${B} DST=${C} PROTO=ICMP TYPE=3 [SRC=${C} DST=${B} PROTO=UDP SPT=1 DPT=2 ]`,
      `${ISO} gw sshd[1]: Server listening`,
    ),
    flows: [web('unproven'), dns('denied')],
  },
  {
    format: 'Flow table (CSV)',
    about: 'from Splunk',
    text: lines(
      '"_time",source,src,dest,"dest_port",transport,action,"_raw"',
      `"2026-02-28T19:00:00.000-0500",/var/log/fw,${A},${B},443,tcp,allowed,"two\nlines, ""quoted"""`,
      `,/var/log/fw,${A},${C},53,udp,blocked,`,
    ),
    flows: [web('unproven'), dns('denied')],
  },
  {
    format: 'Flow table (JSON)',
    about: 'from Elastic',
    text: JSON.stringify({
      took: 1,
      hits: {
        hits: [
          {
            _id: 'x',
            _source: {
              '@timestamp': ISO,
              source: { ip: A },
              destination: { ip: [B], port: 443 },
              network: { transport: 'tcp' },
            },
          },
        ],
      },
    }),
    flows: [web('unproven')],
  },
  {
    format: 'Flow table (CSV)',
    about: 'from Sentinel',
    text: lines(
      'TimeGenerated [UTC],SrcIpAddr,DstIpAddr,DstPortNumber,NetworkProtocol,DvcAction',
      `"3/1/2026, 12:00:00.000 AM",${A},${B},443,TCP,Allow`,
      `"3/14/2026, 1:00:00.000 PM",${A},${C},53,UDP,Deny`,
    ),
    flows: [web('unproven'), dns('denied')],
  },
]
