// What hosts log of their own connections.
import type { LogFormat } from '../text/log-format.ts'

const ONE_HOST = 'A host logs only its own traffic. Links between other hosts are missing.'

export const WINDOWS_FIREWALL: LogFormat = {
  name: 'Windows Firewall log',
  marks: [['tcpsyn', 'icmptype']],
  fields: {
    client: ['src-ip'],
    server: ['dst-ip'],
    clientPort: ['src-port'],
    serverPort: ['dst-port'],
    protocol: ['protocol'],
    first: ['date'],
    clock: ['time'],
    bytes: ['size'],
    action: ['action'],
  },
  layouts: [
    {
      type: 'positions',
      sign: /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d (ALLOW|DROP|OPEN|CLOSE) (TCP|UDP|ICMP) \S+ \S+ [\d-]+ [\d-]+ /m,
      separator: ' ',
      names: [
        'date',
        'time',
        'action',
        'protocol',
        'src-ip',
        'dst-ip',
        'src-port',
        'dst-port',
        'size',
      ],
    },
  ],
  caveats: [ONE_HOST],
}

/** Shippers put the event's data under a key of their own. */
function sysmonField(name: string): string[] {
  return ['', 'EventData.', 'Event.EventData.', 'winlog.event_data.'].map((prefix) => prefix + name)
}

export const SYSMON: LogFormat = {
  name: 'Sysmon network events',
  marks: sysmonField('Initiated').map((name) => [name]),
  fields: {
    client: sysmonField('SourceIp'),
    server: sysmonField('DestinationIp'),
    clientPort: sysmonField('SourcePort'),
    serverPort: sysmonField('DestinationPort'),
    protocol: sysmonField('Protocol'),
    first: sysmonField('UtcTime'),
    kind: ['EventID'],
  },
  layouts: [
    {
      type: 'events',
      sign: /<Provider\s+Name=["'](Microsoft-Windows|Linux)-Sysmon["']|<Data Name=["']DestinationIp["']/,
    },
  ],
  kinds: ['3'],
  utc: true,
  caveats: [
    'Sysmon logs only the hosts that run it, and only the connections that its configuration includes.',
  ],
}

export const HOST_FORMATS = [WINDOWS_FIREWALL, SYSMON]
