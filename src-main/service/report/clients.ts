// Who connects to a chokepoint, and who of those could administer it.
import { isRemoteAdministration, PROTOCOL_NUMBERS } from '../../network/service-filter.ts'
import { parseAddress } from '../../capture/address.ts'
import { UNKNOWN_PROTOCOL } from '../../capture/flow-table.ts'
import type { Allowance } from '../../report/exports/allow-list.ts'
import type { Administrators, Chokepoint } from '../../report/report.ts'
import type { Workspace } from '../runtime/workspace.ts'

const TELNET = 23

function administers({ protocol, port }: Allowance): boolean {
  const number = protocol === 'tcp or udp' ? UNKNOWN_PROTOCOL : PROTOCOL_NUMBERS[protocol]
  return port === TELNET || isRemoteAdministration(number, port)
}

function hostsAmong(workspace: Workspace, endpoints: string[]): string[] {
  const inventory = workspace.inventory()
  return [...new Set(endpoints.map((it) => inventory.identify(it, parseAddress(it))))]
}

/** Services with the same clients are told together, and those with the fewest first. */
function administratorsOf(workspace: Workspace, allowances: Allowance[]): Administrators[] {
  const groups = new Map<string, Administrators>()
  for (const { name, port, clients } of allowances.filter(administers)) {
    const hosts = hostsAmong(workspace, clients)
    const key = JSON.stringify(hosts.toSorted())
    const group = groups.get(key) ?? { services: [], hosts: hosts.map((it) => workspace.label(it)) }
    group.services = [...new Set([...group.services, name || `port ${port}`])]
    groups.set(key, group)
  }
  return [...groups.values()].sort((a, b) => a.hosts.length - b.hosts.length)
}

export function clientsOf(
  workspace: Workspace,
  allowances: Allowance[],
): Pick<Chokepoint, 'clients' | 'administrators'> {
  return {
    clients: hostsAmong(
      workspace,
      allowances.flatMap(({ clients }) => clients),
    ),
    administrators: administratorsOf(workspace, allowances),
  }
}
