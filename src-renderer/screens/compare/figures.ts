// The columns that set placements side by side, whether methods or plans.
import { AIMS } from '../../../src-main/common/aims.ts'
import type { ComparisonView, Figures, Forecast } from '../../../src-main/service/placements/api.ts'
import { formatNumber, formatShare } from '../../format.ts'
import type { TermName } from '../../glossary.ts'
import { useProject } from '../../stores/index.ts'

export interface FigureColumn {
  label: string
  term?: TermName
  text(figures: Figures, forecast: Forecast): string
}

export interface FigureRow {
  key: string
  label: string
  colour?: string
  /** Null until it is computed. */
  figures: Figures | null
  forecast: Forecast | null
  leading?: boolean
}

export type FigureSet = 'summary' | 'sizes' | 'traversal'

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0)

function clustersOf(label: string, least: number, most: number): FigureColumn {
  const count = ({ sizes }: Figures): number =>
    sum(sizes.filter(({ size }) => size >= least && size <= most).map((it) => it.count))
  return { label, text: (figures) => formatNumber(count(figures)) }
}

function pairsThat(
  label: string,
  count: (traversal: Figures['traversal']) => number,
): FigureColumn {
  const text = ({ traversal }: Figures): string => {
    const all = sum(traversal.pairs) + traversal.unreachable
    return all === 0 ? '–' : formatShare(count(traversal) / all)
  }
  return { label, text }
}

interface FigureTable {
  label: string
  note: string
  columns: FigureColumn[]
}

type Judged = ComparisonView['aim']

function forecastColumn(aim: Judged, forecasts: readonly Forecast[]): FigureColumn {
  const [period, other] = new Set(forecasts.map((forecast) => forecast.period))
  const text = (_: Figures, forecast: Forecast): string => {
    const range = aim === 'exposure' ? forecast.exposure : forecast
    return range ? `${formatNumber(range.typical)} (${formatNumber(range.bad)})` : '–'
  }
  return {
    label: period && other === undefined ? `Next ${period}` : 'Forecast',
    term: 'forecast',
    text,
  }
}

/** The figure that the rows are judged by, on the traffic seen and as forecast, then the others. */
export function summaryOf(rows: readonly FigureRow[], aim: Judged): FigureTable {
  const forecasts = rows.flatMap(({ forecast }) => forecast ?? [])
  const isTested = forecasts.every(({ basis }) => basis === 'periods')
  const basis = forecasts.length === 0 ? '' : isTested ? ' from back-tests' : ' from a model'
  const term = aim === 'exposure' ? 'exposure' : 'cluster'
  return {
    label: 'Figures',
    note: `${AIMS[aim].label} on the traffic seen, and as forecast${basis} (with bad luck).`,
    columns: [
      { label: 'Traffic seen', term, text: (it) => formatNumber(it[aim] ?? 0) },
      forecastColumn(aim, forecasts),
      aim === 'exposure'
        ? {
            label: 'Largest cluster',
            term: 'cluster',
            text: (it) => formatNumber(it.largestCluster),
          }
        : { label: 'To cross', term: 'traversal', text: (it) => it.traversal.mean.toFixed(2) },
      { label: 'Cost', term: 'budget', text: (it) => useProject().price(it.cost, true) },
    ],
  }
}

export const DETAILS: Record<Exclude<FigureSet, 'summary'>, FigureTable> = {
  sizes: {
    label: 'Cluster sizes',
    note: 'How many clusters there are of each size, in hosts.',
    columns: [
      clustersOf('1', 1, 1),
      clustersOf('2–9', 2, 9),
      clustersOf('10–99', 10, 99),
      clustersOf('100–999', 100, 999),
      clustersOf('1,000+', 1000, Infinity),
    ],
  },
  traversal: {
    label: 'Chokepoints to cross',
    note: 'Pairs of ordinary hosts, by the fewest chokepoints between them.',
    columns: [
      ...[0, 1, 2].map((crossed) => pairsThat(String(crossed), ({ pairs }) => pairs[crossed] ?? 0)),
      pairsThat('3+', ({ pairs }) => sum(pairs.slice(3))),
      pairsThat('No path', ({ unreachable }) => unreachable),
    ],
  },
}
