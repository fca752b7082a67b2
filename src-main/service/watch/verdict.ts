// Whether a plan holds, in a sentence. Nothing is green that the traffic does not bear out.
import { counted } from '../../common/wording.ts'
import { meets, shortfall, type Target } from '../../engine/watch/target.ts'
import type { Figures } from '../placements/api.ts'
import { approvedView, valueIn } from '../plans/approved.ts'
import type { WatchVerdict } from './api.ts'
import type { Evidence } from './evidence.ts'
import type { Watch } from './watch.ts'

/** New hosts alone may take a plan this far over its target before that is an alarm. */
const SLIGHT_SHARE = 0.05

/** "an intruder can reach 16 hosts unchallenged, over its target of 9". */
export function describeStanding(target: Target, figures: Figures): string {
  const value = valueIn(figures, target.figure)
  const hosts = counted(value, 'host')
  const standing = {
    largestCluster: `an intruder can reach ${hosts} unchallenged`,
    exposure: `the exposure of the crown jewels totals ${counted(value)}`,
    jewelReach: `${hosts} can reach a crown jewel unchallenged`,
    traversal: `an intruder must cross ${counted(value, 'chokepoint')} on average`,
  }[target.figure]
  const [good, bad] = target.figure === 'traversal' ? ['meeting', 'under'] : ['within', 'over']
  return `${standing}, ${meets(target, value) ? good : bad} its target of ${counted(target.limit)}`
}

export function missedTarget(watch: Watch, figures: Figures): Target | undefined {
  return watch.targets().find((target) => !meets(target, valueIn(figures, target.figure)))
}

interface Facts {
  figures: Figures
  evidence: Evidence
  alarms: number
  hasNewHosts: boolean
  /** Whether anything is watched that the plan was not made on. */
  hasChanged: boolean
}

/** Whether the target is missed only by a few more hosts. */
function hasOnlyGrown(
  watch: Watch,
  missed: Target,
  { figures, alarms, hasNewHosts }: Facts,
): boolean {
  const slight = Math.max(missed.figure === 'traversal' ? 0 : 1, SLIGHT_SHARE * missed.limit)
  return (
    hasNewHosts &&
    alarms === 0 &&
    watch.lost.length === 0 &&
    shortfall(missed, valueIn(figures, missed.figure)) <= slight
  )
}

export function verdictOf(watch: Watch, facts: Facts): WatchVerdict {
  const {
    figures,
    alarms,
    evidence: { blind, cautions },
  } = facts
  const missed = missedTarget(watch, figures)
  const standing = describeStanding(missed ?? watch.targets()[0], figures)
  const metBefore = approvedView(watch.workspace, watch.workspace.plan(watch.plan.id)).met
  if (missed && metBefore && hasOnlyGrown(watch, missed, facts)) {
    const headline = `The plan just misses, as new hosts have joined: ${standing}.`
    return { state: 'missed', tone: 'warn', headline, cautions }
  }
  if (missed) {
    const already =
      'It misses the approved target even on the traffic that it was last measured on.'
    return {
      state: 'missed',
      tone: 'bad',
      headline: `The plan no longer holds: ${standing}.`,
      cautions: metBefore ? cautions : [already, ...cautions],
    }
  }
  if (blind) {
    return {
      state: 'unknown',
      tone: 'warn',
      headline: `The plan cannot be checked: ${blind}.`,
      cautions,
    }
  }
  const traffic = facts.hasChanged ? 'this traffic' : 'the traffic that it was made on'
  const but =
    alarms > 0 ? ` But ${counted(alarms, 'alarm')} ${alarms === 1 ? 'needs' : 'need'} a look.` : ''
  return {
    state: 'holds',
    tone: alarms > 0 || cautions.length > 0 ? 'warn' : facts.hasChanged ? 'good' : 'info',
    headline: `The plan holds on ${traffic}: ${standing}.${but}`,
    cautions,
  }
}
