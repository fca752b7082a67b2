// Progress belongs to the host, so every plan shows the same work and builds on it.
import { EXCLUDED, FREE, HARDENED, REQUIRED, type Problem } from '../../engine/problem.ts'
import { resolverOf } from '../../network/identity.ts'
import type { Network } from '../../network/network.ts'
import type { Work } from '../../project/documents/decisions.ts'
import type { Plan, Progress } from '../../project/documents/plan.ts'
import { putDocument, removeEntry, type Change } from '../../project/entry.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { withChoices, type Choices } from './choices.ts'

/** Where two records of one host disagree, the one further on wins. */
const FURTHEST_FIRST: Progress[] = ['done', 'blocked', 'underway', 'todo']
const LONGEST_NOTE = 20_000

/** A new plan is one with no `tracking` of its own. */
type Tracked = Pick<Plan, 'tracking'>

/** One name for all the spellings of a host, also after it was merged into another. */
function identityOf(workspace: Workspace, host: string): string {
  return workspace.network().hosts[workspace.resolve(host) ?? -1] ?? host
}

function joinNotes(records: readonly (Work | undefined)[]): string | undefined {
  const notes = new Set(records.flatMap((record) => record?.note || []))
  return [...notes].join('\n').slice(0, LONGEST_NOTE) || undefined
}

function byIdentity(workspace: Workspace, records: Iterable<Work>): Map<string, Work> {
  const merge = ([host, all]: [string, Work[]]): [string, Work] => {
    const progress = FURTHEST_FIRST.find((state) => all.some((it) => it.progress === state))
    return [host, { host, progress, note: joinNotes(all), due: all.find((it) => it.due)?.due }]
  }
  return new Map([...Map.groupBy(records, ({ host }) => identityOf(workspace, host))].map(merge))
}

/**
 * Format 1 kept progress in each plan. Such a plan goes on showing its own, and takes from the
 * others only what is done or blocked. Any later plan shows it all.
 */
function earlierWork(workspace: Workspace, { tracking }: Tracked): Map<string, Work> {
  const all = [...workspace.documents('plan').values()].flatMap((plan) => plan.tracking ?? [])
  const merged = byIdentity(workspace, all)
  if (!tracking) return merged
  const own = byIdentity(workspace, tracking)
  for (const [host, { progress }] of merged) {
    if (own.get(host)?.progress || (progress !== 'done' && progress !== 'blocked')) continue
    own.set(host, { ...own.get(host), host, progress })
  }
  return own
}

/** All that has been said of hosts, by the name that each has today. */
function allWork(workspace: Workspace, plan: Tracked): Map<string, Work> {
  const work = earlierWork(workspace, plan)
  for (const [host, now] of byIdentity(workspace, workspace.documents('work').values())) {
    const earlier = work.get(host)
    const progress = now.progress ?? earlier?.progress
    work.set(host, { ...now, progress, note: joinNotes([now, earlier]) })
  }
  return work
}

/** The same by the host numbers of a plan's network, which may be older than today's. */
export function workOn(
  workspace: Workspace,
  network: Network,
  plan: Tracked & Partial<Pick<Plan, 'placement'>>,
): Map<number, Work> {
  const work = allWork(workspace, plan)
  const resolve = resolverOf(network, workspace.inventory())
  const chokepoints = work.size > 0 ? (plan.placement?.chokepoints ?? []) : []
  const found = new Map<number, Work>()
  for (const host of [...work.keys(), ...chokepoints]) {
    const [number, record] = [resolve(host), work.get(identityOf(workspace, host))]
    if (number !== undefined && record) found.set(number, record)
  }
  return found
}

export function hostsAt(work: ReadonlyMap<number, Work>, progress: Progress): number[] {
  return [...work].flatMap(([host, record]) => (record.progress === progress ? host : []))
}

/**
 * What planning again must respect: a plan's choices, and then progress. A host that is done stays
 * a chokepoint, and one that is blocked cannot be one, unless the inventory says otherwise.
 */
export function withProgress(
  workspace: Workspace,
  network: Network,
  plan: Choices & Tracked,
): Problem {
  const problem = withChoices(network, plan)
  const { statuses } = problem
  const work = workOn(workspace, network, plan)
  for (const host of hostsAt(work, 'done')) if (statuses[host] === FREE) statuses[host] = REQUIRED
  for (const host of hostsAt(work, 'blocked')) {
    const isOpen = network.problem.statuses[host] === FREE && statuses[host] !== HARDENED
    if (isOpen) statuses[host] = EXCLUDED
  }
  return problem
}

/**
 * What a plan records of progress when it is computed. Work done within `plan` stays part of its
 * cost. Work done outside it was paid for from another budget, and costs this one nothing.
 */
export function progressInputs(
  workspace: Workspace,
  network: Network,
  plan?: Plan,
): Pick<Plan, 'paid' | 'boundBy'> {
  const work = workOn(workspace, network, plan ?? {})
  const resolve = resolverOf(network, workspace.inventory())
  const own = plan?.placement.chokepoints.filter((host) => !plan.paid.includes(host)) ?? []
  const charged = new Set(own.map(resolve))
  const done = hostsAt(work, 'done')
  return {
    paid: network.namesOf(done.filter((host) => !charged.has(host))),
    boundBy: network.namesOf([...done, ...hostsAt(work, 'blocked')]),
  }
}

/** The changes that put `fields` in the host's one record. */
export function recordWork(workspace: Workspace, { host, ...fields }: Work): Change[] {
  const identity = identityOf(workspace, host)
  const records = [...workspace.documents('work').values()].filter(
    (record) => identityOf(workspace, record.host) === identity,
  )
  const given = Object.entries(fields).filter(([, value]) => value !== undefined)
  const known = byIdentity(workspace, records).get(identity)
  return [
    ...records.map((record) => removeEntry('work', record.host)),
    putDocument('work', identity, { ...known, ...Object.fromEntries(given), host: identity }),
  ]
}

/** What new progress or a new note, entered in `source`, changes in `plan`. Null if nothing. */
export function afterWork(
  workspace: Workspace,
  { plan, source }: { plan: Plan; source: Plan },
  { host, progress, note }: Work,
): Plan | null {
  const identity = identityOf(workspace, host)
  const isIt = (other: string): boolean => identityOf(workspace, other) === identity
  let changed = plan
  // The note that was edited held those that `source` showed from format 1.
  const absorbs = note !== undefined && (plan === source || !source.tracking)
  if (absorbs && plan.tracking?.some((entry) => entry.note && isIt(entry.host))) {
    const tracking = plan.tracking.map((it) => (isIt(it.host) ? { ...it, note: undefined } : it))
    changed = { ...changed, tracking }
  }
  // A price and a proof that took this host's progress for granted no longer hold.
  const moved =
    progress !== undefined && progress !== allWork(workspace, plan).get(identity)?.progress
  if (moved && plan.boundBy.some(isIt)) {
    const without = (hosts: string[]): string[] => hosts.filter((other) => !isIt(other))
    const placement = { ...plan.placement, lowerBound: null }
    changed = { ...changed, placement, paid: without(plan.paid), boundBy: without(plan.boundBy) }
  }
  return changed === plan ? null : changed
}

/** The changes that keep what a plan of format 1 says of its hosts, once that plan is removed. */
export function keepEarlierWork(workspace: Workspace, { id, tracking = [] }: Plan): Change[] {
  const others = [...workspace.documents('plan').values()].filter((plan) => plan.id !== id)
  const elsewhere = byIdentity(
    workspace,
    others.flatMap((plan) => plan.tracking ?? []),
  )
  const current = byIdentity(workspace, workspace.documents('work').values())
  return [...byIdentity(workspace, tracking)].flatMap(([host, own]) => {
    const [now, other] = [current.get(host), elsewhere.get(host)]
    const progress = now?.progress || other?.progress ? undefined : own.progress
    const note = own.note === other?.note ? undefined : joinNotes([now, own])
    return recordWork(workspace, { host, progress, note })
  })
}
