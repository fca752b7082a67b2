// What costs are counted in, and whether the operator still has to say what most hosts cost.
import { FREE } from '../../engine/problem.ts'
import type { ScopedNetwork } from '../../network/scoped-network.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { Costs } from './api.ts'

const counts = new WeakMap<ScopedNetwork, { priced: number; unpriced: number }>()

/** Among the hosts that a plan is free to choose. */
function countPrices(scoped: ScopedNetwork): { priced: number; unpriced: number } {
  const { network, inventory } = scoped
  const count = counts.get(scoped) ?? { priced: 0, unpriced: 0 }
  if (counts.has(scoped)) return count
  network.hosts.forEach((host, number) => {
    if (network.problem.statuses[number] !== FREE) return
    const isPriced = inventory.factsOf(host).rows.some(({ cost }) => cost !== undefined)
    count[isPriced ? 'priced' : 'unpriced']++
  })
  counts.set(scoped, count)
  return count
}

export function costsOf(workspace: Workspace): Costs {
  const { defaultCost } = workspace.costSettings()
  const unit = workspace.costUnit()
  const { priced, unpriced } = countPrices(workspace.scoped())
  // With no price and no unit anywhere, a budget is simply a number of hosts.
  const unasked = defaultCost === null && unpriced > priced && (priced > 0 || unit !== '')
  return { unit, defaultCost, priced, unpriced, assumed: unasked ? unpriced : 0 }
}
