// Made-up exports of sensors and flow tools.
import {
  A,
  B,
  C,
  dns,
  ISO,
  lines,
  LOCAL,
  odd,
  SECONDS,
  to,
  V6,
  web,
  type LogSample,
} from './sample-parts.ts'

export const TOOL_SAMPLES: LogSample[] = [
  {
    format: 'Illumio traffic (CSV)',
    text: lines(
      'Consumer IP,Provider IP,Port,Protocol,Reported Policy Decision,Draft Policy Decision,First Detected',
      `${A},${B},443,TCP,Potentially Blocked,Blocked,${ISO}`,
      `${A},${C},53,UDP,Blocked,Allowed,${ISO}`,
    ),
    flows: [web('unproven'), dns('denied')],
  },
  {
    format: 'Illumio traffic (JSON)',
    text: lines(
      `${ISO} pce collector: ${JSON.stringify({ timestamp: ISO, src_ip: A, dst_ip: B, dst_port: 443, proto: 6, pd: 1 })}`,
      `${ISO} pce collector: ${JSON.stringify({ timestamp: ISO, src_ip: A, dst_ip: C, dst_port: 53, proto: 17, pd: 2 })}`,
    ),
    flows: [web('unproven'), dns('denied')],
  },
  {
    format: 'Secure Network Analytics flows (CSV)',
    text: lines(
      'Start,Flow Action,Subject IP Address,Subject Orientation,Subject Port/Protocol,Peer IP Address,Peer Orientation,Peer Port/Protocol,Total Bytes',
      `${ISO},--,${C},Server,7001/TCP,${A},Client,3389/TCP,1.9 M`,
      `${ISO},Denied,${A},Client,50000/UDP,${C},Server,53/UDP,--`,
    ),
    flows: [odd('unproven'), dns('denied')],
  },
  {
    format: 'tcpdump text',
    text: lines(
      `${SECONDS}.000000 IP ${A}.3389 > ${C}.7001: Flags [S], seq 1, length 0`,
      `${SECONDS}.000100 eth0  In  IP ${C}.7001 > ${A}.3389: Flags [S.], seq 1, ack 2, length 0`,
      `${LOCAL}.100000 IP ${A}.50000 > ${C}.domain: 7+ A? example.org. (29)`,
      `00:00:01.000000 02:00:00:00:00:01 > 02:00:00:00:00:02, ethertype IPv6 (0x86dd), length 74: fd00::1.50000 > fd00::2.22: tcp 0`,
      `00:00:01.000000 IP ${A} > ${B}: ICMP echo request, id 1, seq 1, length 64`,
      `00:00:01.000000 IP pc.example.org > db.example.org: ICMP echo request, id 1`,
      `00:00:01.000000 ARP, Request who-has ${B} tell ${A}, length 28`,
    ),
    flows: [odd('answered'), dns('unanswered'), `${V6} tcp/22 unproven`],
  },
  {
    format: 'Azure Firewall log',
    text: lines(`${ISO} UDP request from ${A}:50000 to ${C}:53. Action: Deny. Rule: allow-none`),
    flows: [dns('denied')],
  },
  {
    format: 'Argus (CSV)',
    about: 'with the flags of each end',
    text: lines(
      'StartTime,Proto,SrcAddr,Sport,Dir,DstAddr,Dport,State',
      `${LOCAL},tcp,${A},3389,->,${C},7001,FSPA_FSPA`,
      `${LOCAL},tcp,${A},50000,->,${C},22,S_`,
      `${LOCAL},tcp,${A},50000,->,${C},23,S_RA`,
      `${LOCAL},tcp,${B},443,?>,${A},50000,PA_`,
    ),
    flows: [
      odd('answered'),
      to('tcp/22', 'unanswered'),
      to('tcp/23', 'unanswered'),
      web('unproven'),
    ],
  },
  {
    format: 'Hubble (JSON)',
    about: 'replies',
    text: lines(
      {
        time: ISO,
        verdict: 'FORWARDED',
        IP: { source: C, destination: A },
        l4: { TCP: { source_port: 7001, destination_port: 3389, flags: { ACK: true } } },
        is_reply: true,
      },
      {
        time: ISO,
        verdict: 'AUDIT',
        IP: { source: A, destination: B },
        l4: { TCP: { source_port: 50_000, destination_port: 443, flags: { SYN: true } } },
        is_reply: false,
      },
      {
        time: ISO,
        verdict: 'FORWARDED',
        IP: { source: B, destination: A },
        l4: {
          TCP: { source_port: 443, destination_port: 50_000, flags: { RST: true, ACK: true } },
        },
        is_reply: true,
      },
    ),
    flows: [odd('unproven'), web('unproven')],
  },
  {
    format: 'nfdump (JSON)',
    about: 'drops and firewall events',
    text: lines(
      {
        first: ISO,
        proto: 17,
        src4_addr: A,
        dst4_addr: C,
        src_port: 50_000,
        dst_port: 53,
        fwd_status: 129,
      },
      {
        first: ISO,
        proto: 6,
        src4_addr: A,
        dst4_addr: B,
        src_port: 50_000,
        dst_port: 443,
        fwd_status: 64,
        out_packets: 0,
      },
      {
        first: ISO,
        proto: 6,
        src4_addr: A,
        dst4_addr: C,
        src_port: 3389,
        dst_port: 7001,
        event: 'DELETE',
        xevent_id: 0,
        out_packets: 4,
      },
    ),
    flows: [dns('denied'), web('unproven'), odd('answered')],
  },
]
