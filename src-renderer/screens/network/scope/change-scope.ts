import type { Scope } from '../../../../src-main/service/network/api.ts'
import { attempt, call } from '../../../api/index.ts'
import { counted } from '../../../format.ts'
import { describePorts, describeWindow } from './entries.ts'

type ScopeList =
  | 'excludedHosts'
  | 'excludedPorts'
  | 'excludedWindows'
  | 'listedSubnets'
  | 'keptSuspects'
  | 'services'
type Entry<List extends ScopeList> = Scope[List][number]

/** The words of the Undo label for each list. */
const WORDS: {
  [List in ScopeList]: { add: string; remove: string; name: (entry: Entry<List>) => string }
} = {
  excludedHosts: { add: 'Leave out', remove: 'Bring back', name: String },
  excludedPorts: { add: 'Leave out', remove: 'Bring back', name: describePorts },
  excludedWindows: { add: 'Leave out', remove: 'Bring back', name: describeWindow },
  services: { add: 'Count', remove: 'Stop counting', name: String },
  listedSubnets: { add: 'List', remove: 'Unlist', name: String },
  keptSuspects: { add: 'Keep', remove: 'Reconsider', name: String },
}
const LONGEST_LABEL = 100

let lastChange: Promise<unknown> = Promise.resolve()

/**
 * Gives whether the service took the change. The scope is saved whole, so changes go one after
 * another, each on top of the saved scope and never on what the screen last showed.
 */
export function changeScope(
  label: string,
  change: Partial<Scope> | ((scope: Scope) => Partial<Scope>),
): Promise<boolean> {
  const changed = lastChange.then(() =>
    attempt(async () => {
      const saved = await call('scope.rules', {})
      const scope = { ...saved, ...(typeof change === 'function' ? change(saved) : change) }
      return call('scope.set', { scope, label: label.slice(0, LONGEST_LABEL) })
    }),
  )
  lastChange = changed
  return changed.then((result) => result !== undefined)
}

export function without<Item>(list: readonly Item[], items: readonly Item[]): Item[] {
  const unwanted = new Set(items.map((item) => JSON.stringify(item)))
  return list.filter((item) => !unwanted.has(JSON.stringify(item)))
}

export function addToScope<List extends ScopeList>(
  list: List,
  entries: Entry<List>[],
): Promise<boolean> {
  const { add, name } = WORDS[list]
  const which =
    entries.length === 1 ? name(entries[0]) : counted(entries.length, 'entry', 'entries')
  return changeScope(`${add} ${which}`, (scope) => ({
    [list]: [...without<unknown>(scope[list], entries), ...entries],
  }))
}

export function removeFromScope<List extends ScopeList>(
  list: List,
  entry: Entry<List>,
): Promise<boolean> {
  const { remove, name } = WORDS[list]
  return changeScope(`${remove} ${name(entry)}`, (scope) => ({
    [list]: without<unknown>(scope[list], [entry]),
  }))
}
