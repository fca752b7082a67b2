// The shape of a network's degrees (paper, sections 8.1 and 8.2, and figure 2).
import { degreeSequence } from '../ensembles/havel-hakimi.ts'
import type { Graph } from '../graph.ts'
import { degreeClasses, measureMixing, type DegreeClasses, type Mixing } from './mixing.ts'

/** Any two points lie on a line, so a fit through fewer says nothing. */
const FEWEST_DEGREES_TO_FIT = 4

export interface DegreeCount {
  degree: number
  hosts: number
  /** Hosts of strictly greater degree: the paper's CCDF. These hosts take the next ranks. */
  hostsAbove: number
}

/** The least-squares line on log-log axes: y = 10^intercept * x^slope. */
export interface PowerLaw {
  slope: number
  intercept: number
  /** Of the degree distribution that the slope implies. */
  exponent: number
  /** R squared. */
  explained: number
}

export interface Profile extends Mixing {
  hosts: number
  links: number
  leafShare: number
  /** Highest degree first. Hosts without a link are left out. */
  degrees: DegreeCount[]
  classes: DegreeClasses
  /** Degree against rank, through every host. */
  rankFit: PowerLaw | null
  /** Hosts above a degree against that degree, through every distinct degree but the highest. */
  ccdfFit: PowerLaw | null
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

function fitPowerLaw(
  points: readonly (readonly [x: number, y: number])[],
  exponentOf: (slope: number) => number,
): PowerLaw {
  const xs = points.map(([x]) => Math.log10(x))
  const ys = points.map(([, y]) => Math.log10(y))
  const covariance = (a: number[], b: number[]): number => {
    const [meanA, meanB] = [mean(a), mean(b)]
    return mean(a.map((value, at) => (value - meanA) * (b[at] - meanB)))
  }
  const joint = covariance(xs, ys)
  const slope = joint / covariance(xs, xs)
  return {
    slope,
    intercept: mean(ys) - slope * mean(xs),
    exponent: exponentOf(slope),
    explained: (slope * joint) / covariance(ys, ys),
  }
}

function countDegrees(descending: Int32Array): DegreeCount[] {
  const counts: DegreeCount[] = []
  descending.forEach((degree, hostsAbove) => {
    if (degree !== descending[hostsAbove - 1]) counts.push({ degree, hosts: 0, hostsAbove })
    counts[counts.length - 1].hosts++
  })
  return counts
}

export function profileOf(graph: Graph): Profile {
  const sequence = degreeSequence(graph).filter((degree) => degree > 0)
  const degrees = countDegrees(sequence)
  const classes = degreeClasses(sequence)
  const fits = degrees.length >= FEWEST_DEGREES_TO_FIT
  const byRank = Array.from(sequence, (degree, above) => [above + 1, degree] as const)
  const ccdf = degrees.slice(1).map(({ degree, hostsAbove }) => [degree, hostsAbove] as const)
  const leaves = degrees.find(({ degree }) => degree === 1)?.hosts ?? 0
  return {
    hosts: graph.hostCount,
    links: graph.linkCount,
    leafShare: leaves / Math.max(1, graph.hostCount),
    degrees,
    classes,
    rankFit: fits ? fitPowerLaw(byRank, (slope) => 1 + 1 / Math.abs(slope)) : null,
    ccdfFit: fits ? fitPowerLaw(ccdf, (slope) => 1 + Math.abs(slope)) : null,
    ...measureMixing(graph, classes),
  }
}
