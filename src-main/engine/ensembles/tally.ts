import type { LinkShares } from '../studies/mixing.ts'
import type { Measurement, MethodResult } from './experiment.ts'
import { Histogram, type Distribution } from './histogram.ts'

/** Graphs with one degree sequence can differ in assortativity by under a millionth. */
const FINE = 1e11

/** Shares of all pairs of ordinary hosts. */
export interface PairShares {
  /** By the fewest chokepoints between them. */
  crossing: number[]
  unreachable: number
}

interface Beside<Real, Random = Real> {
  real: Real
  random: Random
}

export interface EnsembleFigures {
  samples: number
  assortativity: Beside<number, Distribution> | null
  linkShares: Beside<LinkShares>
  budgets: {
    budget: number
    largestCluster: Beside<number, Distribution>
    traversal: Beside<PairShares>
  }[]
}

type PairCounts = Pick<MethodResult, 'pairs' | 'unreachable'>

function pairShares({ pairs, unreachable }: PairCounts): PairShares {
  const total = pairs.reduce((sum, count) => sum + count, unreachable) || 1
  return { crossing: pairs.map((count) => count / total), unreachable: unreachable / total }
}

/**
 * Sums up the measurements of random graphs as they come, and keeps none. Every sum is of whole
 * numbers, so the figures do not depend on which thread finishes first.
 */
export class Tally {
  samples = 0
  private readonly assortativity = new Histogram(FINE)
  private readonly linkShares = {
    lowToHub: new Histogram(FINE),
    lowToLow: new Histogram(FINE),
    hubToHub: new Histogram(FINE),
  }
  private readonly budgets: (PairCounts & { budget: number; sizes: Histogram })[]

  constructor(budgets: readonly number[]) {
    this.budgets = budgets.map((budget) => ({
      budget,
      sizes: new Histogram(),
      pairs: [],
      unreachable: 0,
    }))
  }

  add({ assortativity, linkShares, outcomes }: Measurement): void {
    this.samples++
    if (assortativity !== null) this.assortativity.add(assortativity)
    this.linkShares.lowToHub.add(linkShares.lowToHub)
    this.linkShares.lowToLow.add(linkShares.lowToLow)
    this.linkShares.hubToHub.add(linkShares.hubToHub)
    outcomes.forEach(({ largestCluster, pairs, unreachable }, at) => {
      const sums = this.budgets[at]
      sums.sizes.add(largestCluster)
      sums.unreachable += unreachable
      pairs.forEach((count, crossed) => (sums.pairs[crossed] = (sums.pairs[crossed] ?? 0) + count))
    })
  }

  /** Needs at least one sample. Degrees alone decide whether assortativity is defined. */
  beside(real: Measurement): EnsembleFigures {
    const { lowToHub, lowToLow, hubToHub } = this.linkShares
    return {
      samples: this.samples,
      assortativity:
        real.assortativity === null
          ? null
          : {
              real: Math.round(real.assortativity * FINE) / FINE,
              random: this.assortativity.distribution(),
            },
      linkShares: {
        real: real.linkShares,
        random: {
          lowToHub: lowToHub.distribution().mean,
          lowToLow: lowToLow.distribution().mean,
          hubToHub: hubToHub.distribution().mean,
        },
      },
      budgets: this.budgets.map((sums, at) => ({
        budget: sums.budget,
        largestCluster: {
          real: real.outcomes[at].largestCluster,
          random: sums.sizes.distribution(),
        },
        traversal: { real: pairShares(real.outcomes[at]), random: pairShares(sums) },
      })),
    }
  }
}
