// Part 1: one page for whoever funds the plan.
import { roundCost } from '../../engine/problem.ts'
import { counted, percent } from '../../common/wording.ts'
import { markup, type Content, type Markup } from '../markup.ts'
import { cautionsOf, day, observedSpan, type Caution } from '../phrases.ts'
import type { Report } from '../report.ts'
import { curveFigure } from './curve-figure.ts'
import { bar, foreign, joined, notice, table } from './parts.ts'

/** Beyond these, the phases are left to the checklist, so that the page stays one page. */
const MOST_PHASES = 4
const MOST_NOTICES_WITH_PHASES = 2
const FRAGILE_GROWTH = 2
const SHORT_TITLE = 45
const CURVE_HEIGHT = { alone: 290, crowded: 225 }

function masthead({ project, name, createdAt, sources, window }: Report): Markup {
  const span = observedSpan(sources, window)
  const details = [
    project && foreign(project),
    `Planned ${day(createdAt)}`,
    span && `Traffic of ${span}`,
  ]
  return markup`<header>
<p class="brand">Chokepoint · Hardening plan</p>
<h1 class="${name.length > SHORT_TITLE && 'long'}">${foreign(name)}</h1>
<p class="quiet">${joined(details.filter(Boolean), ' · ')}</p>
</header>`
}

function proposal({ chokepoints, hosts, figures, phases }: Report): string {
  if (chokepoints.length === 0) return 'This plan hardens no hosts.'
  const done = chokepoints.filter(({ progress }) => progress === 'done').length
  return (
    `Harden ${counted(chokepoints.length)} of the ${counted(hosts, 'host')} ` +
    `(${percent(chokepoints.length / hosts)}) at a cost of ${counted(figures.cost)}` +
    `${phases.length > 1 ? `, in ${counted(phases.length, 'phase')}` : ''}. ` +
    'These chokepoints divide the rest into clusters. To leave a cluster, an intruder must get ' +
    'past a host that is defended and watched.' +
    (done > 0 ? ` So far ${counted(done, 'host')} ${done === 1 ? 'is' : 'are'} done.` : '')
  )
}

function beforeAndAfter({ before, hosts, figures }: Report): Markup {
  const row = (title: string, size: number, kind: 'before' | 'after'): Markup =>
    markup`<div><span>${title}</span>${bar(size, before, kind)}
<span><strong>${counted(size, 'host')}</strong> <span class="quiet">${percent(size / hosts)}</span></span></div>`
  return markup`<figure class="comparison">
<h3>The largest cluster: how far one break-in can spread</h3>
${row('No chokepoints', before, 'before')}${row('With this plan', figures.largestCluster, 'after')}
</figure>`
}

function tile(title: string, value: string, explanation: string): Markup {
  return markup`<div><h3>${title}</h3><p class="value">${value}</p><p>${explanation}</p></div>`
}

function costTile({ figures, request, chokepoints }: Report): Markup {
  const goal = request?.goal
  const against =
    goal?.kind === 'budget'
      ? `, from a budget of ${counted(goal.budget)}`
      : goal &&
        `, to meet a target of ${counted(goal.kind === 'target' ? goal.maxCluster : goal.maxExposure, 'host')}`
  const bought = `For ${counted(chokepoints.length, 'chokepoint')}${against ?? ''}.`
  return tile('Cost', counted(figures.cost), `${bought} A host costs 1 unless priced otherwise.`)
}

function boundTile({ verdict, lowerBound, request, figures, missesGoal }: Report): Markup {
  const title = 'Distance from the best'
  if (lowerBound === null || verdict.bound === null) {
    return tile(title, 'Not known', 'Only the optimiser proves how good a plan can be.')
  }
  if (verdict.optimal) return tile(title, 'None', verdict.bound)
  if (missesGoal) return tile(title, 'Not comparable', verdict.bound)
  if (request?.goal.kind === 'budget' && request.objective === 'crownJewels')
    return tile(title, 'Not closed', verdict.bound)
  const gap =
    request?.goal.kind !== 'budget'
      ? `${counted(roundCost(figures.cost - lowerBound))} in cost`
      : counted(figures.largestCluster - lowerBound, 'host')
  return tile(title, `At most ${gap}`, `${verdict.bound} That is proven.`)
}

function stressTile({ figures: { stress, largestCluster }, verdict }: Report): Markup {
  const fragile = stress.typical > FRAGILE_GROWTH * largestCluster
  const advice = fragile ? ' Check new traffic often.' : ''
  return tile('Under stress', counted(stress.typical, 'host'), verdict.forecast + advice)
}

function phaseTable({ phases }: Report): Content {
  if (phases.length < 2 || phases.length > MOST_PHASES) return null
  return table(
    phases.map((phase, at) => ({ ...phase, title: `Phase ${at + 1}` })),
    [
      { title: 'In steps', kind: 'narrow', cell: ({ title }) => markup`<strong>${title}</strong>` },
      { title: 'Hosts to harden', cell: ({ chokepoints }) => counted(chokepoints) },
      { title: 'Cost', cell: ({ cost }) => counted(cost) },
      { title: 'Largest cluster after', cell: (it) => counted(it.largestCluster, 'host') },
    ],
  )
}

function noticesOf(report: Report): Caution[] {
  const { verdict, scanWarning } = report
  return [
    ...(verdict.advice ? [{ title: 'Consider a larger budget', text: verdict.advice }] : []),
    ...(scanWarning ? [{ title: 'Scanning', text: scanWarning }] : []),
  ]
}

export function summary(report: Report): Markup {
  const [cautions, notices] = [cautionsOf(report), noticesOf(report)]
  const crowded = cautions.length + notices.length > MOST_NOTICES_WITH_PHASES
  const phases = !crowded && phaseTable(report)
  const curveHeight = crowded || phases ? CURVE_HEIGHT.crowded : CURVE_HEIGHT.alone
  return markup`<section class="sheet summary">
${masthead(report)}
${cautions.map(notice)}
<p class="headline">${report.verdict.headline.replace(/(?<=\d) /g, '\u00a0')}</p>
<p class="lead">${proposal(report)}</p>
${beforeAndAfter(report)}
<div class="tiles">
${costTile(report)}
${boundTile(report)}
${stressTile(report)}
</div>
${report.curve.length > 1 && curveFigure(report, curveHeight)}
${phases}
${notices.map(notice)}
</section>\n`
}
