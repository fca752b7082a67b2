// The columns that set placements side by side, whether methods or plans.
import type { Figures } from '../../../src-main/service/placements/api.ts'
import { formatNumber, formatShare } from '../../format.ts'
import type { TermName } from '../../glossary.ts'
import { useProject } from '../../stores/index.ts'

export interface FigureColumn {
  label: string
  term?: TermName
  text(figures: Figures): string
}

export interface FigureRow {
  key: string
  label: string
  colour?: string
  /** Null until it is computed. */
  figures: Figures | null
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

export const FIGURE_SETS: Record<
  FigureSet,
  { label: string; note: string; columns: FigureColumn[] }
> = {
  summary: {
    label: 'Figures',
    note: 'A smaller largest cluster is better, and so are more chokepoints to cross.',
    columns: [
      { label: 'Largest', term: 'cluster', text: (it) => formatNumber(it.largestCluster) },
      { label: 'With unseen links', term: 'stress', text: (it) => formatNumber(it.stress.typical) },
      { label: 'To cross', term: 'traversal', text: (it) => it.traversal.mean.toFixed(2) },
      { label: 'Cost', term: 'budget', text: (it) => useProject().price(it.cost, true) },
    ],
  },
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
