// The words that logs of many kinds share.
import { SCTP, TCP, UDP } from '../flow-table.ts'
import { Vocabulary } from './vocabulary.ts'

/** Stands for any protocol that makes no link. */
export const OTHER_PROTOCOL = 255

function each(words: string, value: number): [string, number][] {
  return words.split(' ').map((word) => [word, value])
}

export const PROTOCOLS = new Vocabulary([
  ...each('tcp t tcp6 tcpv4 tcpv6 tcp(6) 6(tcp)', TCP),
  // Argus names the payload where it recognises one.
  ...each('udp u udp6 udpv4 udpv6 udp(17) 17(udp) rtp rtcp udt', UDP),
  ...each('sctp', SCTP),
  ...each(
    'icmp i icmp6 icmpv4 icmpv6 ipv6-icmp icmp(1) igmp igmpv2 igmpv3 gre esp ah ospf ospfigp eigrp pim pimv2 ' +
      'vrrp rsvp ipip ipv6 ipv6-frag hopopt arp rarp llc stp lldp cdp lacp eapol loop isis man unknown_transport',
    OTHER_PROTOCOL,
  ),
])

/** The protocol in a longer value, such as "tcp/445", "53/UDP" or "6(0)", or -1. */
export function protocolIn(text: string): number {
  if (Number.isInteger(Number(text))) return Math.abs(Number(text))
  for (const word of text.match(/[a-z]{3,}/gi) ?? []) {
    const protocol = PROTOCOLS.lookup(Buffer.from(word), 0, word.length)
    if (protocol >= 0) return protocol
  }
  return /^\d{1,3}\b/.test(text) ? parseInt(text) : -1
}

/** What stands in a cell that has no value. */
export const BLANKS = Vocabulary.of(['null', 'none', 'n/a', 'nan', 'unknown', '(empty)'])

/** Tools that name ports by default use these, from IANA's registry. */
export const SERVICES = new Vocabulary(
  Object.entries({
    ftp: 21,
    ssh: 22,
    telnet: 23,
    smtp: 25,
    domain: 53,
    dns: 53,
    bootps: 67,
    bootpc: 68,
    tftp: 69,
    http: 80,
    www: 80,
    kerberos: 88,
    pop3: 110,
    sunrpc: 111,
    ntp: 123,
    epmap: 135,
    'netbios-ns': 137,
    'netbios-dgm': 138,
    'netbios-ssn': 139,
    imap: 143,
    snmp: 161,
    bgp: 179,
    ldap: 389,
    https: 443,
    'microsoft-ds': 445,
    isakmp: 500,
    syslog: 514,
    ldaps: 636,
    imaps: 993,
    'ms-sql-s': 1433,
    ssdp: 1900,
    nfs: 2049,
    mysql: 3306,
    'ms-wbt-server': 3389,
    mdns: 5353,
    llmnr: 5355,
    postgresql: 5432,
    'ftp-data': 20,
    'kerberos-sec': 88,
    rpcbind: 111,
    msrpc: 135,
    'loc-srv': 135,
    snmptrap: 162,
    kpasswd: 464,
    submission: 587,
    radius: 1812,
    'radius-acct': 1813,
    nfsd: 2049,
    wsman: 5985,
    wsmans: 5986,
    'http-alt': 8080,
    // The names of firewalls' built-in services.
    nbname: 137,
    nbdatagram: 138,
    nbsession: 139,
    smb: 445,
    cifs: 445,
    'ldap-ssl': 636,
    'ms-sql-server': 1433,
    rdp: 3389,
    'remote desktop protocol': 3389,
    'ssh version 2': 22,
  }),
)
