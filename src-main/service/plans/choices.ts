// A plan's what-if edits, and the constraints that they put on planning again.
import { EXCLUDED, FREE, HARDENED, REQUIRED, type Problem } from '../../engine/problem.ts'
import { Refusal } from '../../common/refusal.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { PlanEdit } from './api.ts'
import { statusName, type Network } from '../../network/network.ts'

export type Choices = Pick<Plan, 'required' | 'excluded'> & Partial<Pick<Plan, 'paid'>>

export interface Draft extends Choices {
  chokepoints: string[]
}

/** The inventory's statuses come first: a plan's choices bind only hosts that it leaves free. */
export function withChoices(network: Network, { required, excluded, paid = [] }: Choices): Problem {
  const statuses = network.problem.statuses.slice()
  const bind = (hosts: string[], status: number): void => {
    for (const host of network.findAll(hosts)) {
      if (statuses[host] === FREE) statuses[host] = status
    }
  }
  bind(required, REQUIRED)
  bind(excluded, EXCLUDED)
  for (const host of network.findAll(paid))
    if (statuses[host] !== EXCLUDED) statuses[host] = HARDENED
  return { ...network.problem, statuses }
}

function assertAllowed(network: Network, host: string, edit: PlanEdit): void {
  const status = network.problem.statuses[network.numberOf(host)]
  const conflicts =
    edit === 'add' || edit === 'require'
      ? status === EXCLUDED
      : status === HARDENED || status === REQUIRED
  if (!conflicts) return
  throw new Refusal(
    'invalid',
    `${host} is ${statusName(status)} in this plan's inventory. Change its status on the Network screen first.`,
  )
}

export function applyEdit(network: Network, draft: Draft, host: string, edit: PlanEdit): Draft {
  if (edit !== 'release') assertAllowed(network, host, edit)
  const including = (hosts: string[]): string[] => (hosts.includes(host) ? hosts : [...hosts, host])
  const without = (hosts: string[]): string[] => hosts.filter((other) => other !== host)
  const { chokepoints, required, excluded } = draft
  switch (edit) {
    case 'add':
      return { chokepoints: including(chokepoints), required, excluded: without(excluded) }
    case 'drop':
      return { chokepoints: without(chokepoints), required: without(required), excluded }
    case 'require':
      return { ...applyEdit(network, draft, host, 'add'), required: including(required) }
    case 'exclude':
      return { ...applyEdit(network, draft, host, 'drop'), excluded: including(excluded) }
    case 'release':
      return { chokepoints, required: without(required), excluded: without(excluded) }
  }
}

/** A lower bound proven under some choices still holds under more, but not under fewer. */
export function keepsEveryChoice(before: Choices, after: Choices): boolean {
  return (
    before.required.every((host) => after.required.includes(host)) &&
    before.excluded.every((host) => after.excluded.includes(host))
  )
}
