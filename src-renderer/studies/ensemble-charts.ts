// The paper's figures 3 to 5. Solid lines are the random networks, and diamonds the real one.
import { areaY, dot, line, lineY, type Markish, type PlotOptions } from '@observablehq/plot'
import type { EnsembleView, FigureName } from '../../src-main/service/studies/api.ts'
import { formatNumber } from '../format.ts'
import {
  countAxis,
  FAINT_COLOUR,
  linearAxis,
  MAIN_COLOUR,
  shareAxis,
  type LegendEntry,
} from './axes.ts'

type Row = EnsembleView['budgets'][number]
type Distribution = Row['largestCluster']['random']
type PairShares = Row['traversal']['real']
type Point = [x: number, y: number]

interface Series extends LegendEntry {
  random: Point[]
  real: Point[]
}

export interface Figure {
  name: FigureName
  title: string
  /** Null if there is nothing to draw. */
  options: PlotOptions | null
  legend: LegendEntry[]
}

const COLOURS = ['blue', 'orange', 'green', 'purple', 'grey'].map((hue) => `var(--series-${hue})`)
const VISIBLE_SHARE = 0.001
const NETWORK_SHARE = 'Random networks at or below'

const sum = (shares: number[]): number => shares.reduce((total, share) => total + share, 0)

const PAIR_KINDS: { label: string; colour: string; of: (shares: PairShares) => number }[] = [
  { label: 'None between', colour: COLOURS[1], of: ({ crossing }) => crossing[0] ?? 0 },
  { label: 'One', colour: COLOURS[0], of: ({ crossing }) => crossing[1] ?? 0 },
  { label: 'Two', colour: COLOURS[2], of: ({ crossing }) => crossing[2] ?? 0 },
  { label: 'More', colour: COLOURS[3], of: ({ crossing }) => sum(crossing.slice(3)) },
  { label: 'No path', colour: FAINT_COLOUR, of: ({ unreachable }) => unreachable },
]

function draw(series: Series[], curve: 'linear' | 'step-after'): Markish[] {
  const diamond = { symbol: 'diamond2', r: 4.5, stroke: 'var(--surface)', strokeWidth: 1 } as const
  const dotted = { strokeWidth: 1.25, strokeDasharray: '1 3' }
  return [
    series.map(({ real, colour }) => line(real, { ...dotted, stroke: colour })),
    series.map(({ random, colour }) => line(random, { stroke: colour, strokeWidth: 2, curve })),
    series.map(({ real, colour }) => dot(real, { ...diamond, fill: colour })),
  ]
}

/** The cumulative curve, with the real value at the height where it would fall on it. */
function cumulative(
  { real, random }: { real: number; random: Distribution },
  unit = 1,
): Pick<Series, 'random' | 'real'> {
  const steps = random.cumulative.map(({ value, share }): Point => [value / unit, share])
  const below = random.cumulative.findLast(({ value }) => value <= real)?.share ?? 0
  return { random: [[random.least / unit, 0], ...steps], real: [[real / unit, below]] }
}

/** A series for as many budgets as there are colours, evenly spread. */
function byBudget(rows: Row[], points: (row: Row) => Pick<Series, 'random' | 'real'>): Series[] {
  const count = Math.min(rows.length, COLOURS.length)
  return COLOURS.slice(0, count).map((colour, at) => {
    const row = rows[Math.floor((at * (rows.length - 1)) / Math.max(1, count - 1))]
    const label = `${at === 0 ? 'Budget ' : ''}${formatNumber(row.budget)}`
    return { label, colour, ...points(row) }
  })
}

function assortativityFigure({ assortativity }: EnsembleView): Figure {
  const heading = {
    name: '3',
    title: 'Assortativity: how much hosts link to their own kind',
  } as const
  if (!assortativity) return { ...heading, options: null, legend: [] }
  const legend = [{ label: 'Random networks', colour: MAIN_COLOUR }]
  const options = {
    x: linearAxis('Assortativity', { ticks: 4, tickFormat: undefined, nice: true, inset: 10 }),
    y: shareAxis(NETWORK_SHARE, { grid: true }),
    marks: draw([{ ...legend[0], ...cumulative(assortativity) }], 'step-after'),
  }
  return { ...heading, options, legend }
}

function clusterSpreadFigure({ budgets, hosts }: EnsembleView): Figure {
  const legend = byBudget(budgets, ({ largestCluster }) => cumulative(largestCluster, hosts))
  const options = {
    x: shareAxis('Share of hosts in the largest cluster', { inset: 6 }),
    y: shareAxis(NETWORK_SHARE, { grid: true }),
    marks: draw(legend, 'step-after'),
  }
  return { name: '4a', title: 'How much the largest cluster varies', options, legend }
}

function clusterFigure({ budgets }: EnsembleView): Figure {
  const rows = budgets.map(({ budget, largestCluster: { real, random } }) => ({
    budget,
    real,
    ...random,
  }))
  const real = rows.map((row): Point => [row.budget, row.real])
  const legend = [{ label: 'Mean and range at random', colour: MAIN_COLOUR, random: [], real }]
  const options = {
    x: countAxis('Chokepoints'),
    y: countAxis('Hosts in the largest cluster', { grid: true }),
    marks: [
      areaY(rows, { x: 'budget', y1: 'least', y2: 'most', fill: MAIN_COLOUR, fillOpacity: 0.18 }),
      lineY(rows, { x: 'budget', y: 'mean', stroke: MAIN_COLOUR, strokeWidth: 2, tip: true }),
      draw(legend, 'linear'),
    ],
  }
  return { name: '4b', title: 'Largest cluster against budget', options, legend }
}

function crossingsFigure({ budgets }: EnsembleView): Figure {
  const lengths = budgets.flatMap(({ traversal }) =>
    Object.values(traversal).map(({ crossing }) => crossing.length),
  )
  const counts = Array.from({ length: Math.max(2, ...lengths) }, (_, crossed) => crossed)
  const running = ({ crossing }: PairShares): Point[] =>
    counts.map((crossed) => [crossed, Math.min(1, sum(crossing.slice(0, crossed + 1)))])
  const legend = byBudget(budgets, ({ traversal: { real, random } }) => ({
    random: running(random),
    real: running(real),
  }))
  const options = {
    x: countAxis('Chokepoints on the easiest path', {
      ticks: Math.min(8, counts.length - 1),
      inset: 10,
    }),
    y: shareAxis('Pairs of hosts at or below', { grid: true }),
    marks: draw(legend, 'linear'),
  }
  return { name: '5a', title: 'Chokepoints between two hosts', options, legend }
}

function pairsFigure({ budgets }: EnsembleView): Figure {
  const legend = PAIR_KINDS.map(({ label, colour, of }) => ({
    label,
    colour,
    random: budgets.map(({ budget, traversal }): Point => [budget, of(traversal.random)]),
    real: budgets.map(({ budget, traversal }): Point => [budget, of(traversal.real)]),
  })).filter(({ random, real }) => [...random, ...real].some(([, share]) => share >= VISIBLE_SHARE))
  const options = {
    x: countAxis('Chokepoints'),
    y: shareAxis('Pairs of hosts', { grid: true }),
    marks: draw(legend, 'linear'),
  }
  return { name: '5b', title: 'Separation against budget', options, legend }
}

/** The most useful to an operator first. */
export function ensembleFigures(view: EnsembleView): Figure[] {
  const makers = [
    clusterFigure,
    clusterSpreadFigure,
    pairsFigure,
    crossingsFigure,
    assortativityFigure,
  ]
  return makers.map((make) => make(view))
}
