// How the screen's tables show traffic between one host and some others.
import type { HostLabel } from '../../../src-main/service/network/api.ts'
import type { HostSample, TrafficGroup } from '../../../src-main/service/policy/api.ts'
import type { Column } from '../../components/index.ts'
import { counted, formatNumber } from '../../format.ts'

export function nameOf({ name, host }: HostLabel): string {
  return name || host
}

export function hostsText({ total, examples }: HostSample): string {
  return total === 1 ? nameOf(examples[0]) : counted(total, 'host')
}

export function examplesText({ total, examples }: HostSample): string {
  const more = total > examples.length ? ` and ${formatNumber(total - examples.length)} more` : ''
  return `${examples.map(nameOf).join(', ')}${more}`
}

export const TRAFFIC_COLUMNS: Column<TrafficGroup>[] = [
  { key: 'service', label: 'Service' },
  { key: 'clients', label: 'From', value: ({ clients }) => hostsText(clients) },
  { key: 'servers', label: 'To', value: ({ servers }) => hostsText(servers) },
]
