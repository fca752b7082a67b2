// Whether the watched traffic could have shown a breach, and what else might hide one.
import { isDeepStrictEqual } from 'node:util'
import { AIMS } from '../../common/aims.ts'
import { counted, listed, percent } from '../../common/wording.ts'
import { measureAim } from '../../engine/analysis/aim.ts'
import { EXCLUDED } from '../../engine/problem.ts'
import { isForJewels, meets } from '../../engine/watch/target.ts'
import { IN_SCOPE, judgeFlows } from '../../network/scope-rules.ts'
import type { Scope } from '../../project/documents/scope.ts'
import { describeVantage } from '../placements/headline.ts'
import type { Source } from '../sources/api.ts'
import { scopeOver, type Lost, type Watch } from './watch.ts'

/** Newer traffic is thin if it shows less than this share of the hosts that the plan knew. */
const THIN_SHARE = 0.25
/** Of the stored sources, only the latest are read one by one for a sensor that has gone silent. */
const LATEST_SOURCES = 24

const LOSSES: Record<Lost['cause'], string> = {
  excluded: 'excluded',
  blocked: 'marked as blocked',
  unhardened: 'no longer marked as hardened',
}

export interface Evidence {
  /** Why the traffic could not have shown a breach, or null if it could. */
  blind: string | null
  /** Expected sources with nothing in scope. */
  silent: string[]
  cautions: string[]
}

const namesOf = (sources: Source[]): string[] => sources.map(({ receipt }) => receipt.name)

function hasNothing(sources: Source[]): string {
  return `${listed(namesOf(sources))} ${sources.length === 1 ? 'holds' : 'hold'} no traffic`
}

function weighSources(watch: Watch): Evidence {
  const { workspace, scoped, request, planned } = watch
  const ids = new Set(request.expected)
  const expected = workspace.sources().filter(({ id }) => ids.has(id))
  const fresh = [...new Set([...expected, ...watch.newer()])]
  if (fresh.length === 0) return { blind: null, silent: [], cautions: [] }

  // A window that the operator chose is meant to leave some sources out.
  const chosen = request.watched.window !== null
  const anyTime = chosen ? { ...scoped.scope, window: { from: null, to: null } } : scoped.scope
  const silent = silentAmong(
    watch,
    [...new Set([...expected, ...watch.newer().slice(-LATEST_SOURCES)])],
    anyTime,
  )
  const outside = chosen ? silentAmong(watch, expected, scoped.scope) : []
  const tested = expected.length > 0 ? expected : fresh
  const { network } = scopeOver(workspace, tested, scoped.scope)
  const cautions: string[] = []
  if (network.hosts.length === 0) {
    const blind = `${hasNothing(tested)} ${chosen && !tested.some((it) => silent.includes(it)) ? 'in this time window' : 'in scope'}`
    if (!chosen || expected.length > 0) return { blind, silent: namesOf(expected), cautions }
  }
  if (silent.length > 0) cautions.push(`${hasNothing(silent)} in scope.`)
  const late = outside.filter((source) => !silent.includes(source))
  if (late.length > 0) cautions.push(`${hasNothing(late)} in this time window.`)

  const lastOf = (all: { last: number | null }[]): number =>
    all.reduce((latest, { last }) => Math.max(latest, last ?? NaN), 0)
  if (
    lastOf(tested.map(({ receipt }) => receipt)) <
    Math.min(lastOf(watch.plan.sources), watch.plan.scope.window.to ?? Infinity)
  ) {
    cautions.push('The added traffic ends before that which the plan was made on.')
  }

  const share = network.hosts.length / planned.network.hosts.length
  const vantage = describeVantage(network)
  if (share > 0 && share < THIN_SHARE) {
    cautions.push(
      `The newer traffic shows only ${counted(network.hosts.length, 'host')}, ${percent(share)} as many as the plan was made on.`,
    )
  } else if (vantage) {
    cautions.push(`In the newer traffic ${vantage}, so it says little of the others.`)
  }
  return { blind: null, silent: namesOf(silent.filter(({ id }) => ids.has(id))), cautions }
}

function silentAmong({ workspace }: Watch, sources: Source[], scope: Scope): Source[] {
  return sources.filter((source) => {
    const inputs = {
      traffic: workspace.trafficOf([source]),
      scope,
      inventory: workspace.inventory(),
    }
    return !judgeFlows(inputs).verdicts.includes(IN_SCOPE)
  })
}

function weighJewels(watch: Watch): Pick<Evidence, 'blind' | 'cautions'> {
  if (!isForJewels(watch.target.figure)) return { blind: null, cautions: [] }
  const jewels = watch.jewels()
  const say = (some: typeof jewels, what: string): string[] =>
    some.length > 0 ? [`${what}: ${listed(some.map(({ name, host }) => name || host))}.`] : []
  const absent = jewels.filter(({ now }) => now === null)
  const isMarked = ({ host }: { host: string }): boolean =>
    watch.workspace.inventory().factsOf(host).crownJewel
  const reserved = watch.reserved()
  return {
    blind: absent.length === jewels.length ? 'this traffic shows no crown jewel' : null,
    cautions: [
      ...say(absent.filter(isMarked), 'Crown jewels that this traffic does not show'),
      ...say(
        absent.filter((jewel) => !isMarked(jewel)),
        'No longer marked as crown jewels',
      ),
      ...say(
        jewels.filter(({ planned }) => planned === null),
        'Crown jewels that the plan did not know',
      ),
      ...(reserved > 0
        ? [
            `Of the target, ${counted(reserved)} is kept for jewels that this traffic shows less of.`,
          ]
        : []),
    ],
  }
}

/** A narrower scope is the operator's right, but it must not quietly be what saves the plan. */
function weighScope(watch: Watch): string[] {
  const { workspace, sources, scoped, plan, network } = watch
  const { window, period, keptSuspects } = scoped.scope
  const own = { ...plan.scope, window, period, keptSuspects }
  if (isDeepStrictEqual(own, scoped.scope)) return []
  const then = scopeOver(workspace, sources, own).network
  const chokepoints = then.findAll([
    ...network.namesOf(watch.chokepoints),
    ...plan.placement.chokepoints.filter((host) => network.find(host) === undefined),
  ])
  const { figure } = watch.target
  const value = measureAim(then.problem, chokepoints, figure)
  if (meets(watch.target, value)) return []
  return [
    `The scope has changed since the plan was made. Under the plan's own scope, it leaves ${AIMS[figure].left(value)}, which misses the target.`,
  ]
}

/** Once a rotation has begun, the chokepoints in service are no longer the plan's own. */
function weighRotation(watch: Watch): string[] {
  const { plan, scoped, problem, target } = watch
  const period = plan.rotation?.periods
    .slice(1)
    .findLast(({ start }) => Date.parse(start) <= Date.now())
  if (!period) return []
  const serving = period.chokepoints
    .flatMap((host) => scoped.resolve(host) ?? [])
    .filter((host) => problem.statuses[host] !== EXCLUDED)
  const value = measureAim(problem, [...new Set(serving)], target.figure)
  if (meets(target, value)) return []
  return [
    `The rotation's chokepoints since ${period.start} leave ${AIMS[target.figure].left(value)}, which misses the target.`,
  ]
}

function weighLosses(watch: Watch): string[] {
  return Array.from(
    Map.groupBy(watch.lost, ({ cause }) => cause),
    ([cause, lost]) => {
      const names = listed(lost.map(({ host }) => watch.nameOf(host)))
      return lost.length === 1
        ? `${names} is ${LOSSES[cause]}, so it does not count as a chokepoint.`
        : `${names} are ${LOSSES[cause]}, so they do not count as chokepoints.`
    },
  )
}

export function weighEvidence(watch: Watch, missed: boolean): Evidence {
  const sources = weighSources(watch)
  const jewels = weighJewels(watch)
  return {
    blind: sources.blind ?? jewels.blind,
    silent: sources.silent,
    cautions: [
      ...weighLosses(watch),
      ...(missed ? [] : [...weighScope(watch), ...weighRotation(watch)]),
      ...jewels.cautions,
      ...sources.cautions,
    ],
  }
}
