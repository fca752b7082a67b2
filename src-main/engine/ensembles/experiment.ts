// What the paper measures on each graph (sections 8.2 to 8.4). Every host costs 1 and may be chosen.
import { largestCluster } from '../clusters.ts'
import type { Graph } from '../graph.ts'
import { HEURISTICS } from '../heuristics/index.ts'
import { traversal } from '../metrics/traversal.ts'
import { unitProblem } from '../problem.ts'
import { measureMixing, type DegreeClasses, type Mixing } from '../studies/mixing.ts'

export interface Experiment {
  /** Numbers of chokepoints, ascending. */
  budgets: number[]
  methods: (keyof typeof HEURISTICS)[]
  classes: DegreeClasses
  seed: number
}

export interface MethodResult {
  largestCluster: number
  /** Pairs of ordinary hosts by the fewest chokepoints between them, and those with no path. */
  pairs: number[]
  unreachable: number
}

export interface Measurement extends Mixing {
  /** One for each budget. */
  outcomes: MethodResult[]
}

/** A method's placement at each budget. All but IVB pick in an order that ignores the budget. */
function placements(
  graph: Graph,
  method: keyof typeof HEURISTICS,
  { budgets, seed }: Experiment,
): number[][] {
  const problem = unitProblem(graph)
  const place = (budget: number): number[] =>
    HEURISTICS[method](problem, { kind: 'budget', budget }, { seed })
  if (method === 'ivb') return budgets.map(place)
  const order = place(Math.max(...budgets))
  return budgets.map((budget) => order.slice(0, budget))
}

/** At each budget, the method that leaves the smallest largest cluster counts, as in section 5. */
export function runExperiment(graph: Graph, experiment: Experiment): Measurement {
  const byMethod = experiment.methods.map((method) => placements(graph, method, experiment))
  const outcomes = experiment.budgets.map((_, at) => {
    const sizes = byMethod.map((byBudget) => largestCluster(graph, byBudget[at]))
    const best = Math.min(...sizes)
    const { pairs, unreachable } = traversal(graph, byMethod[sizes.indexOf(best)][at])
    return { largestCluster: best, pairs, unreachable }
  })
  return { ...measureMixing(graph, experiment.classes), outcomes }
}
