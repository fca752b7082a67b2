// Wording that the printed plan and the exports share.
import { isCurrency, priced } from '../common/wording.ts'
import type { Chokepoint, Named, Report, Service } from './report.ts'

const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeZone: 'UTC' })

export const PROGRESS_LABELS: Record<Chokepoint['progress'], string> = {
  todo: 'To do',
  underway: 'Under way',
  done: 'Done',
  blocked: 'Blocked',
}

export function shortened(text: string, most: number): string {
  const characters = [...text]
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text
}

export function nameOf({ host, name }: Named): string {
  return name || host
}

/** "SMB 445/tcp". */
export function serviceLabel({ name, port, protocol }: Omit<Service, 'hosts'>): string {
  return `${name} ${port}/${protocol}`.trim()
}

export function day(time: number): string {
  return DAY.format(time)
}

/** For a table whose heading has the unit, unless that is a currency. */
export function costCell(cost: number, unit: string): string {
  return priced(cost, unit, true)
}

export function costHeading(title: string, unit: string): string {
  return unit === '' || isCurrency(unit) ? title : `${title}, in ${unit}`
}

export function dueDay(due: string | null): string {
  return due === null ? 'Not set' : day(Date.parse(due))
}

export function ownerName({ owner }: Pick<Chokepoint, 'owner'>): string {
  return owner || 'No owner'
}

/** A test that an engineer can run once the host is hardened. */
export function verification({ serves, clients }: Chokepoint): string {
  if (clients.length === 0) {
    return 'A connection to it from an ordinary host raises an alert, and its logs arrive off the host.'
  }
  const service = serves.length > 0 ? serviceLabel(serves[0]) : 'any port'
  return `Its clients still connect. From any other host, ${service} is refused and raises an alert.`
}

/** "2 – 16 Mar 2026", or null where the sources have no times within the window. */
export function observedSpan(sources: Report['sources'], window?: Report['window']): string | null {
  const times = sources.flatMap(({ first, last }) => [first, last]).filter((time) => time !== null)
  times.sort((a, b) => a - b)
  const first = Math.max(times.at(0) ?? Infinity, window?.from ?? -Infinity)
  const last = Math.min(times.at(-1) ?? -Infinity, window?.to ?? Infinity)
  return first <= last ? DAY.formatRange(first, last) : null
}

export interface Caution {
  title: string
  text: string
}

/** What a reader must know before acting on the plan, in whatever form it is handed over. */
export function cautionsOf(report: Report): Caution[] {
  const { example, stale, missesGoal, request, approved } = report
  const underBudget = request?.goal.kind === 'budget'
  return [
    example && {
      title: 'Example',
      text: 'This is a made-up company with generated traffic, not a real network.',
    },
    stale && {
      title: 'Stale',
      text:
        'The sources, scope or inventory have changed since this plan was made. Its figures are ' +
        'for the network as it was; names, owners and services are as they are now.',
    },
    missesGoal && {
      title: underBudget ? 'Over budget' : 'Target missed',
      text: `As it stands, this plan ${underBudget ? 'costs more than its budget' : 'does not meet its target'}.`,
    },
    !approved.met &&
      (underBudget || !missesGoal) && {
        title: 'Target missed',
        text: `As it stands, this plan misses its approved target: ${approved.text}.`,
      },
  ].filter((caution) => caution !== false)
}
