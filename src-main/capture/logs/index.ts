import type { LogFormat } from '../text/log-format.ts'
import { AWS, AZURE_NSG, AZURE_VNET, GCP } from './cloud.ts'
import { CEF, CISCO_ASA, FORTIGATE, IPTABLES, PALO_ALTO } from './firewalls.ts'
import { NFDUMP, SILK, WIRESHARK_CONVERSATIONS } from './flow-tools.ts'
import { HOST_FORMATS } from './hosts.ts'
import { ARGUS, HUBBLE, SURICATA, ZEEK } from './sensors.ts'
import { ANY_TABLE } from './tables.ts'

/** Every text format. The first that fits is taken, so the most general comes last. */
export const LOG_FORMATS: readonly LogFormat[] = [
  ZEEK,
  SURICATA,
  HUBBLE,
  ARGUS,
  NFDUMP,
  SILK,
  WIRESHARK_CONVERSATIONS,
  AWS,
  AZURE_NSG,
  AZURE_VNET,
  GCP,
  ...HOST_FORMATS,
  PALO_ALTO,
  FORTIGATE,
  CISCO_ASA,
  IPTABLES,
  CEF,
  ANY_TABLE,
]
