import type { InventoryFields } from '../../../../src-main/service/inventory/api.ts'
import type { HostFilter, HostStatus } from '../../../../src-main/service/network/api.ts'
import { attempt, call } from '../../../api/index.ts'
import type { Option } from '../../../components/index.ts'

export const HIGHEST_COST = 1e12

export const STATUS_LABELS: Record<HostStatus, string> = {
  free: 'Eligible',
  hardened: 'Hardened',
  required: 'Required',
  excluded: 'Excluded',
}

export const STATUS_OPTIONS = Object.entries(STATUS_LABELS).map(
  ([value, label]): Option<HostStatus> => ({ value: value as HostStatus, label }),
)

/** A field that is null or empty goes back to its range's value, or to the default. */
export type FieldEdits = { [Name in keyof InventoryFields]?: InventoryFields[Name] | null }

export function isBlank(value: unknown): boolean {
  return value === null || value === ''
}

/** Gives whether the service took the edit. A host keeps its addresses when it is renamed, but a row does not. */
export async function editHosts(
  hosts: string[] | HostFilter,
  edits: FieldEdits,
  target: 'host' | 'row' = 'host',
): Promise<boolean> {
  const names = Object.keys(edits) as (keyof FieldEdits)[]
  const set = Object.fromEntries(Object.entries(edits).filter(([, value]) => !isBlank(value)))
  const clear = names.filter((name) => isBlank(edits[name]))
  return (
    (await attempt(() =>
      call('inventory.edit', { hosts, set, clear, withNamesakes: target === 'host' }),
    )) !== undefined
  )
}
