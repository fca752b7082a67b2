import { counted } from '../../../format.ts'
import { useSelection, useToasts } from '../../../stores/index.ts'
import { addToScope } from '../scope/change-scope.ts'

/** Takes hosts out of the network by a scope rule, and says where to find them again. */
export async function leaveOut(hosts: string[]): Promise<boolean> {
  const selection = useSelection()
  if (selection.host !== null && hosts.includes(selection.host)) selection.host = null
  if (!(await addToScope('excludedHosts', hosts))) return false
  const which = hosts.length === 1 ? hosts[0] : counted(hosts.length, 'host')
  useToasts().show(`Left ${which} out of the network. Undo or the Scope tab reverses it.`)
  return true
}
