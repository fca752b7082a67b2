// The graphs and goals that the placement benchmarks run on.
import { readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import type { Graph } from '../../../src-main/engine/graph.ts'
import { deg } from '../../../src-main/engine/heuristics/deg.ts'
import { unitProblem, type Goal } from '../../../src-main/engine/problem.ts'
import { runOptimiser } from '../../../src-main/service/placements/optimise.ts'
import { grid, hubNetwork, path } from '../../support/graphs.ts'
import { readEdgeList } from '../harness.ts'

/** Figures of other methods are largest clusters under a budget, and costs under a target. */
interface Listed {
  budget?: number
  maxCluster?: number
  peer?: number
  by?: string
  trial?: number
}

export interface Case extends Listed {
  name: string
  graph: Graph
  goal: Goal
  label: string
}

const GENERATED: Record<string, { build(): Graph; cases: Listed[] }> = {
  company: {
    build: () => hubNetwork(10_000, 20_000),
    cases: [{ budget: 50 }, { budget: 400 }, { maxCluster: 100 }],
  },
  chain: { build: () => path(10_000), cases: [{ budget: 99 }] },
  grid: { build: () => grid(50, 50), cases: [{ budget: 200 }, { maxCluster: 100 }] },
}

/**
 * `[FOLDER [NAME[:BUDGET]...]] [--seconds S] [--draws N]`. The folder holds NAME.edges.gz files and
 * a reference.json that lists their cases. Without one, the graphs are generated.
 */
export function readArguments() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { seconds: { type: 'string', default: '1' }, draws: { type: 'string', default: '1' } },
  })
  const [folder, ...wanted] = positionals as (string | undefined)[]
  function* cases(): Generator<Case> {
    const listing: Record<string, { cases: Listed[] }> = folder
      ? JSON.parse(readFileSync(join(folder, 'reference.json'), 'utf8'))
      : GENERATED
    for (const name of Object.keys(listing)) {
      let graph: Graph | undefined
      for (const listed of listing[name].cases) {
        const { budget, maxCluster = 0 } = listed
        if (wanted.length > 0 && !wanted.includes(name) && !wanted.includes(`${name}:${budget}`))
          continue
        graph ??= folder ? readEdgeList(join(folder, `${name}.edges.gz`)) : GENERATED[name].build()
        const goal: Goal = budget ? { kind: 'budget', budget } : { kind: 'target', maxCluster }
        const label = budget ? `budget ${budget}` : `target ${maxCluster}`
        yield { ...listed, name, graph, goal, label }
      }
    }
  }
  return { cases, seconds: Number(values.seconds), draws: Number(values.draws) }
}

export function planByDegree(graph: Graph, goal: Goal): number[] {
  return deg(unitProblem(graph), goal, { seed: 1 })
}

export function planBest(graph: Graph, goal: Goal, seconds: number) {
  const run = { threads: availableParallelism() }
  return runOptimiser(unitProblem(graph), goal, { seed: 1, seconds }, run)
}

export function geometricMean(values: number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)
}
