// The paper's figure 2, and the link shares of its section 8.2.
import { barX, dot, line, text, type Markish, type PlotOptions } from '@observablehq/plot'
import type { ProfileView } from '../../src-main/service/studies/api.ts'
import { formatShare } from '../format.ts'
import { logAxis, MAIN_COLOUR, SECOND_COLOUR, shareAxis, type LegendEntry } from './axes.ts'

type Fit = ProfileView['rankFit']
type Point = [x: number, y: number]

function marks(points: Point[], fit: Fit, lastX: number): Markish[] {
  const dots = dot(points, { r: 2.2, fill: MAIN_COLOUR, tip: true })
  if (!fit) return [dots]
  const ends = [1, lastX].map((x): Point => [x, 10 ** fit.intercept * x ** fit.slope])
  return [
    dots,
    line(ends, { stroke: SECOND_COLOUR, strokeDasharray: '2 4', strokeWidth: 2, clip: true }),
  ]
}

export function fitLegend(fit: Fit): LegendEntry[] {
  if (!fit) return []
  const label = `Fit: slope ${fit.slope.toFixed(2)}, exponent ${fit.exponent.toFixed(2)}`
  return [
    { label: 'Your hosts', colour: MAIN_COLOUR },
    { label, colour: SECOND_COLOUR, dashed: true },
  ]
}

export function rankChart({ degrees, rankFit, hosts }: ProfileView): PlotOptions {
  // Hosts of one degree fill a run of ranks, drawn as its two ends and the line between.
  const points = degrees.flatMap(({ degree, hosts, hostsAbove }): Point[] => [
    [hostsAbove + 1, degree],
    [hostsAbove + hosts, degree],
  ])
  return {
    x: logAxis('Rank of host, busiest first', hosts),
    y: { ...logAxis('Links of the host', degrees[0].degree), grid: true },
    marks: [
      line(points, { stroke: MAIN_COLOUR, strokeOpacity: 0.5 }),
      marks(points, rankFit, hosts),
    ],
  }
}

export function ccdfChart({ degrees, ccdfFit, hosts }: ProfileView): PlotOptions {
  const points = degrees.slice(1).map(({ degree, hostsAbove }): Point => [degree, hostsAbove])
  return {
    x: logAxis('Links of a host', degrees[0].degree),
    y: { ...logAxis('Hosts with more links', hosts), grid: true },
    marks: marks(points, ccdfFit, degrees[0].degree),
  }
}

export function linkShareChart({ linkShares }: ProfileView): PlotOptions {
  const { lowToHub, lowToLow, hubToHub } = linkShares
  const bars = [
    { kind: 'Low degree to hub', share: lowToHub },
    { kind: 'Low to low', share: lowToLow },
    { kind: 'Hub to hub', share: hubToHub },
    { kind: 'All others', share: Math.max(0, 1 - lowToHub - lowToLow - hubToHub) },
  ]
  const at = { x: 'share', y: 'kind' }
  return {
    marginLeft: 120,
    marginRight: 44,
    marginTop: 16,
    x: shareAxis('Share of links'),
    y: {
      label: 'Ends of the link',
      labelAnchor: 'top',
      domain: bars.map(({ kind }) => kind),
      tickSize: 0,
      padding: 0.3,
    },
    marks: [
      barX(bars, { ...at, fill: MAIN_COLOUR }),
      text(bars, { ...at, text: ({ share }) => formatShare(share), textAnchor: 'start', dx: 6 }),
    ],
  }
}
