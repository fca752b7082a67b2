// The largest cluster against cost, with this plan and the knee marked.
import * as Plot from '@observablehq/plot'
import { parseHTML } from 'linkedom'
import type { CurvePoint } from '../../engine/problem.ts'
import { counted } from '../../common/wording.ts'
import { Markup, markup } from '../markup.ts'
import type { Report } from '../report.ts'
import { keyEntry } from './parts.ts'
import { COLOURS } from './style.ts'

const WIDTH = 680
const MOST_X_TICKS = 8
/** The knee goes unnamed within this share of the axis from the plan, where the names would meet. */
const NAME_ROOM = 0.1
const Y_TICKS = 5
const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumFractionDigits: 2 })
const POINT = { x: 'cost', y: 'largestCluster' } as const

function wholeOnly(value: number): string {
  return Number.isInteger(value) ? counted(value) : ''
}

/** Above and to the right, where a falling curve never is. */
function name(point: CurvePoint, text: string, fontWeight: number): Plot.Markish {
  const place = { dx: 8, dy: -10, textAnchor: 'start' } as const
  const ink = { fill: COLOURS.ink, stroke: 'white', strokeWidth: 4, fontWeight }
  return Plot.text([point], { ...POINT, ...place, ...ink, text: () => text })
}

/** Only numbers and fixed words go to the chart library, so its markup can be trusted. */
function chart({ curve, knee, before }: Report, plan: CurvePoint, height: number): Markup {
  const { document } = parseHTML('<html></html>')
  const highestCost = Math.max(plan.cost, ...curve.map(({ cost }) => cost))
  const kneeApart = knee && Math.abs(knee.cost - plan.cost) > NAME_ROOM * highestCost
  const steps = { ...POINT, curve: 'step-after' } as const
  const svg = Plot.plot({
    document,
    width: WIDTH,
    height,
    marginLeft: 52,
    marginRight: 62,
    marginTop: 26,
    marginBottom: 36,
    ariaLabel: 'The largest cluster against cost',
    x: {
      label: 'Cost',
      labelAnchor: 'center',
      labelArrow: false,
      zero: true,
      tickFormat: (cost: number) => COMPACT.format(cost),
      ticks: Math.min(MOST_X_TICKS, Math.ceil(highestCost)),
    },
    y: { domain: [0, before] },
    marks: [
      Plot.gridY({ ticks: Y_TICKS, stroke: COLOURS.rule, strokeOpacity: 1, strokeWidth: 0.6 }),
      Plot.axisY({
        label: 'Hosts in the largest cluster',
        labelArrow: false,
        ticks: Y_TICKS,
        tickSize: 0,
        tickFormat: wholeOnly,
      }),
      Plot.areaY(curve, { ...steps, fill: COLOURS.accent, fillOpacity: 0.08 }),
      Plot.ruleY([0], { stroke: COLOURS.quiet }),
      Plot.line(curve, { ...steps, stroke: COLOURS.accent, strokeWidth: 1.8 }),
      Plot.dot(knee ? [knee] : [], {
        ...POINT,
        symbol: 'diamond2',
        r: 7.5,
        fill: 'white',
        stroke: COLOURS.ink,
      }),
      Plot.dot([plan], { ...POINT, r: 5, fill: COLOURS.ink, stroke: 'white', strokeWidth: 1 }),
      name(plan, 'This plan', 700),
      kneeApart ? name(knee, 'Knee', 400) : null,
    ],
  })
  svg.setAttribute('role', 'img')
  return new Markup(svg.outerHTML)
}

function describe({ cost, largestCluster }: CurvePoint): string {
  return `cost ${counted(cost)}, ${counted(largestCluster, 'host')}`
}

export function curveFigure(report: Report, height: number): Markup {
  const { knee, figures } = report
  const plan = { cost: figures.cost, largestCluster: figures.largestCluster }
  return markup`<h3>What each budget buys</h3>
<figure class="curve">
${chart(report, plan, height)}
<figcaption class="key">
${keyEntry(markup`<circle class="chokepoint" r="5"/>`, `This plan: ${describe(plan)}`)}
${knee && keyEntry(markup`<path class="knee" d="M0-7 7 0 0 7-7 0Z"/>`, `The knee, past which spending buys much less: ${describe(knee)}`)}
</figcaption>
</figure>`
}
