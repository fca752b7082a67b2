// A generated stand-in for the paper's unpublished network. docs/paper.md says how it was tuned.
import type { Graph } from '../graph.ts'
import { Sampler } from './sampler.ts'

const HOSTS = 15_509
const TOP_DEGREE = 12_199
/** Hosts after this rank are leaves. */
const LAST_INNER_RANK = 4498
const POWER_LAW = { coefficient: 9000, exponent: -0.95 }
/** Beyond any ensemble's samples, so that the stand-in is not among those it is compared with. */
const DRAW = 1_000_000

/** Highest first. `scale` multiplies the number of hosts, and the degree at every rank. */
export function standInDegrees(scale = 1): Int32Array {
  const lastInnerRank = Math.round(LAST_INNER_RANK * scale)
  const degrees = new Int32Array(Math.round(HOSTS * scale)).fill(1)
  degrees[0] = Math.round(TOP_DEGREE * scale)
  for (let rank = 2; rank <= lastInnerRank; rank++) {
    const degree = POWER_LAW.coefficient * scale * rank ** POWER_LAW.exponent
    degrees[rank - 1] = Math.max(2, Math.round(degree))
  }
  // Every link has two ends.
  degrees[0] += degrees.reduce((sum, degree) => sum + degree, 0) % 2
  return degrees
}

/** 15,509 hosts at scale 1 and 155,090 at scale 10, numbered by descending degree. */
export function standIn({ scale = 1, seed = 1 } = {}): Graph {
  return new Sampler(standInDegrees(scale), seed).draw(DRAW)
}
