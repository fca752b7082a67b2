// Each study's data as rows for a spreadsheet, the header first.
import type { Distribution } from '../../engine/ensembles/histogram.ts'
import type { PairShares } from '../../engine/ensembles/tally.ts'
import type { Cell } from '../../report/exports/spreadsheet.ts'
import type { DiscoveryView, EnsembleView, ProfileView, Readiness, SubnetStudy } from './api.ts'

export type Table = Cell[][]

export function readinessTable(readiness: Readiness): Table {
  return [
    ['kind', 'hosts'],
    ['all', readiness.hosts],
    ['ipv4_only', readiness.ipv4Only],
    ['dual_stack', readiness.dualStack],
    ['ipv6_only', readiness.ipv6Only],
    ['no_address', readiness.unaddressed],
    ['guessable_low_byte', readiness.guessable.lowByte],
    ['guessable_eui64', readiness.guessable.eui64],
    ['guessable_embedded_ipv4', readiness.guessable.embeddedIpv4],
    ['scannable', readiness.scannable],
  ]
}

export function subnetTable({ budget, points }: SubnetStudy): Table {
  return [
    ['hosts_per_subnet', 'budget', 'largest_cluster', 'largest_cluster_without_chokepoints'],
    ...points.map((point) => [point.subnetSize, budget, point.largestCluster, point.before]),
  ]
}

export function discoveryTable({ points }: DiscoveryView): Table {
  return [
    ['hours_watched', 'hosts', 'links'],
    ...points.map(({ hours, hosts, links }) => [hours, hosts, links]),
  ]
}

export function profileTable({ degrees }: ProfileView): Table {
  return [
    ['degree', 'hosts', 'hosts_of_greater_degree', 'first_rank', 'last_rank'],
    ...degrees.map(({ degree, hosts, hostsAbove }) => [
      degree,
      hosts,
      hostsAbove,
      hostsAbove + 1,
      hostsAbove + hosts,
    ]),
  ]
}

type Point = [x: number | string, y: number]

function stepsOf({ cumulative }: Distribution, unit = 1): Point[] {
  return cumulative.map(({ value, share }) => [value / unit, share])
}

function sharesOf({ crossing, unreachable }: PairShares): Point[] {
  return [...crossing.map((share, crossed): Point => [crossed, share]), ['no path', unreachable]]
}

function runningSharesOf({ crossing }: PairShares): Point[] {
  let sum = 0
  return crossing.map((share, crossed) => [crossed, Math.min(1, (sum += share))])
}

/** What x and y are in each figure. */
const AXES = {
  '3': ['assortativity', 'cumulative share of networks'],
  '4a': ['share of hosts in the largest cluster', 'cumulative share of networks'],
  '4b': ['statistic', 'hosts in the largest cluster'],
  '5a': ['chokepoints crossed', 'cumulative share of pairs'],
  '5b': ['chokepoints crossed', 'share of pairs'],
}

/** One row for each point of the paper's figures 3 to 5. */
export function ensembleTable({ hosts, assortativity, budgets }: EnsembleView): Table {
  const rows: Table = []
  const add = (
    figure: keyof typeof AXES,
    budget: number | '',
    series: { random: Point[]; real: Point[] },
  ): void => {
    const [xName, yName] = AXES[figure]
    for (const [network, points] of Object.entries(series)) {
      rows.push(...points.map(([x, y]) => [figure, network, budget, xName, x, yName, y]))
    }
  }

  if (assortativity) {
    add('3', '', { random: stepsOf(assortativity.random), real: [[assortativity.real, 1]] })
  }
  for (const { budget, largestCluster, traversal } of budgets) {
    const { real, random } = largestCluster
    const statistics = (['least', 'mean', 'most'] as const).map((it): Point => [it, random[it]])
    add('4a', budget, { random: stepsOf(random, hosts), real: [[real / hosts, 1]] })
    add('4b', budget, { random: statistics, real: [['value', real]] })
    add('5a', budget, {
      random: runningSharesOf(traversal.random),
      real: runningSharesOf(traversal.real),
    })
    add('5b', budget, { random: sharesOf(traversal.random), real: sharesOf(traversal.real) })
  }
  rows.sort(([a], [b]) => String(a).localeCompare(String(b)))
  return [['figure', 'network', 'budget', 'x_name', 'x', 'y_name', 'y'], ...rows]
}
