// Part 1: one page for whoever funds the plan.
import { roundCost } from '../../engine/problem.ts'
import { counted } from '../../engine/wording.ts'
import { markup, type Markup } from '../markup.ts'
import { cautionsOf, day, observedSpan, percentage, type Caution } from '../phrases.ts'
import type { Report } from '../report.ts'
import { curveFigure } from './curve-figure.ts'
import { bar, foreign, joined, notice } from './parts.ts'

/** The curve gives up height to each notice, so that the page stays one page. */
const CURVE_HEIGHT = { most: 290, least: 140, perNotice: 42 }

function masthead({ project, name, createdAt, sources }: Report): Markup {
  const span = observedSpan(sources)
  const details = [foreign(project), `Planned ${day(createdAt)}`, span && `Traffic of ${span}`]
  return markup`<header>
<p class="brand">Chokepoint · Hardening plan</p>
<h1>${foreign(name)}</h1>
<p class="quiet">${joined(details.filter(Boolean), ' · ')}</p>
</header>`
}

function proposal({ chokepoints, hosts, figures, phases }: Report): string {
  if (chokepoints.length === 0) return 'This plan hardens no hosts.'
  const done = chokepoints.filter(({ progress }) => progress === 'done').length
  return (
    `Harden ${counted(chokepoints.length)} of the ${counted(hosts, 'host')} ` +
    `(${percentage(chokepoints.length, hosts)}) at a cost of ${counted(figures.cost)}` +
    `${phases.length > 1 ? `, in ${counted(phases.length, 'phase')}` : ''}. ` +
    `${done > 0 ? `Done so far: ${counted(done)}. ` : ''}` +
    'These chokepoints divide the rest into clusters. To leave a cluster, an intruder must get ' +
    'past a host that is defended and watched.'
  )
}

function beforeAndAfter({ before, hosts, figures }: Report): Markup {
  const row = (title: string, size: number, kind: 'before' | 'after'): Markup =>
    markup`<div><span>${title}</span>${bar(size, before, kind)}
<span><strong>${counted(size, 'host')}</strong> <span class="quiet">${percentage(size, hosts)}</span></span></div>`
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
      : goal && `, to meet a target of ${counted(goal.maxCluster, 'host')}`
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
  const gap =
    request?.goal.kind === 'target'
      ? `${counted(roundCost(figures.cost - lowerBound))} in cost`
      : counted(figures.largestCluster - lowerBound, 'host')
  return tile(title, `At most ${gap}`, `${verdict.bound} That is proven.`)
}

function noticesOf(report: Report): Caution[] {
  const { verdict, scanWarning } = report
  return [
    ...(verdict.advice ? [{ title: 'Consider a larger budget', text: verdict.advice }] : []),
    ...(scanWarning ? [{ title: 'Intruders can scan here', text: scanWarning }] : []),
  ]
}

export function summary(report: Report): Markup {
  const { verdict, figures } = report
  const cautions = cautionsOf(report)
  const notices = noticesOf(report)
  const { most, least, perNotice } = CURVE_HEIGHT
  const curveHeight = Math.max(least, most - perNotice * (cautions.length + notices.length - 1))
  return markup`<section class="sheet summary">
${masthead(report)}
${cautions.map(notice)}
<p class="headline">${verdict.headline}</p>
<p class="lead">${proposal(report)}</p>
${beforeAndAfter(report)}
<div class="tiles">
${costTile(report)}
${boundTile(report)}
${tile('Under stress', counted(figures.stress.typical, 'host'), verdict.stress)}
</div>
${report.curve.length > 1 && curveFigure(report, curveHeight)}
${notices.map(notice)}
</section>\n`
}
