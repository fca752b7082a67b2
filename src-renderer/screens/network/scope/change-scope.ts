import type { Scope } from '../../../../src-main/service/api/network.ts'
import { attempt, call } from '../../../api/index.ts'

type ScopeList =
  'excludedHosts' | 'excludedPorts' | 'excludedWindows' | 'listedSubnets' | 'keptSuspects'

let lastChange: Promise<unknown> = Promise.resolve()

/**
 * Gives whether the service took the change. The scope is saved whole, so changes go one after
 * another, each on top of the saved scope and never on what the screen last showed.
 */
export function changeScope(
  change: Partial<Scope> | ((scope: Scope) => Partial<Scope>),
): Promise<boolean> {
  const changed = lastChange.then(() =>
    attempt(async () => {
      const scope = await call('scope.rules', {})
      const fields = typeof change === 'function' ? change(scope) : change
      return call('scope.set', { scope: { ...scope, ...fields } })
    }),
  )
  lastChange = changed
  return changed.then((result) => result !== undefined)
}

export function without<Entry>(list: readonly Entry[], entries: readonly Entry[]): Entry[] {
  const unwanted = new Set(entries.map((entry) => JSON.stringify(entry)))
  return list.filter((entry) => !unwanted.has(JSON.stringify(entry)))
}

export function addToScope<List extends ScopeList>(
  list: List,
  entries: Scope[List],
): Promise<boolean> {
  return changeScope((scope) => ({
    [list]: [...scope[list], ...without<unknown>(entries, scope[list])],
  }))
}

export function removeFromScope<List extends ScopeList>(
  list: List,
  entry: Scope[List][number],
): Promise<boolean> {
  return changeScope((scope) => ({ [list]: without<unknown>(scope[list], [entry]) }))
}
