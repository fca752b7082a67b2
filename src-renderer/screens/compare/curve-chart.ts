// Largest cluster against budget, for the comparison and for one plan.
import { dot, line, pointer, ruleX, text, tip, type PlotOptions } from '@observablehq/plot'
import type { CurvePoint } from '../../../src-main/service/placements/api.ts'
import { counted, formatNumber } from '../../format.ts'

/** A linear axis would flatten the ends of the curves once they fall by more than this factor. */
const STEEP = 20
const MOST_TICKS = 6

export interface Series {
  label: string
  colour: string
  points: readonly CurvePoint[]
  /** Drawn heavier, and over the others. */
  leading?: boolean
}

function logTicks(least: number, most: number): number[] {
  const powers = Array.from({ length: Math.ceil(Math.log10(most)) + 1 }, (_, power) => 10 ** power)
  const choices = [[1, 2, 5], [1, 3], [1]].map((steps) =>
    powers
      .flatMap((power) => steps.map((step) => step * power))
      .filter((tick) => tick >= least && tick <= most),
  )
  return choices.find((ticks) => ticks.length <= MOST_TICKS) ?? choices[2]
}

const wholeOnly = (value: number): string => (Number.isInteger(value) ? formatNumber(value) : '')

export function curveChart(series: readonly Series[], knee: CurvePoint | null): PlotOptions {
  const ordered = series.toSorted((a, b) => Number(a.leading ?? false) - Number(b.leading ?? false))
  const points = ordered.flatMap(({ label, points }) => points.map((it) => ({ ...it, label })))
  const sizes = points.map(({ largestCluster }) => largestCluster)
  const [least, most] = [Math.min(...sizes), Math.max(1, ...sizes)]
  const mostCost = Math.max(1, ...points.map(({ cost }) => cost))
  const position = { x: 'cost', y: 'largestCluster' }

  return {
    marginRight: 16,
    marginTop: 32,
    x: { label: 'Budget', domain: [0, mostCost], ticks: 6, tickFormat: formatNumber },
    y:
      least > 0 && most > STEEP * least
        ? {
            label: 'Largest cluster (log scale)',
            type: 'log',
            domain: [0.8 * least, most],
            ticks: logTicks(0.8 * least, most),
            tickFormat: formatNumber,
            grid: true,
          }
        : {
            label: 'Largest cluster',
            domain: [0, most],
            ticks: 5,
            tickFormat: wholeOnly,
            grid: true,
          },
    marks: [
      knee && ruleX([knee.cost], { strokeDasharray: '3 3' }),
      ordered.map(({ points, colour, leading }) => [
        line(points, {
          ...position,
          curve: 'step-after',
          stroke: colour,
          strokeWidth: leading ? 2.5 : 1.5,
        }),
        dot(points.slice(-1), { ...position, fill: colour, r: 3 }),
      ]),
      knee && [
        dot([knee], { ...position, r: 5, stroke: 'var(--text)', fill: 'var(--surface)' }),
        text([knee], {
          x: 'cost',
          text: ({ cost }: CurvePoint) => `Knee at ${formatNumber(cost)}`,
          frameAnchor: 'top',
          lineAnchor: 'bottom',
          dy: -4,
          fill: 'var(--text)',
          stroke: 'var(--surface)',
        }),
      ],
      tip(
        points,
        pointer({
          ...position,
          title: ({ label, cost, largestCluster }: (typeof points)[number]) =>
            `${label}\nBudget ${formatNumber(cost)} leaves ${counted(largestCluster, 'host')}`,
        }),
      ),
    ],
  }
}

export function describeKnee({ cost, largestCluster }: CurvePoint): string {
  return `Returns diminish past a budget of ${formatNumber(cost)}, which leaves ${counted(largestCluster, 'host')}.`
}
