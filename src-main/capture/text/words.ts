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

export const DENIALS = new Vocabulary(
  each(
    'deny denied drop dropped block blocked reject rejected refuse refused discard discarded ' +
      'reset-both reset-client reset-server drop-icmp drop-all-packets flow-denied',
    0,
  ),
)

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
  }),
)
