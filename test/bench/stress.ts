// The stress figure against links really held out, beside simpler guesses. See placements/cases.ts.
import { largestCluster } from '../../src-main/engine/clusters.ts'
import { buildGraph, linksOf, type Graph } from '../../src-main/engine/graph.ts'
import { Random } from '../../src-main/engine/random.ts'
import { unitProblem } from '../../src-main/engine/problem.ts'
import { estimateStress } from '../../src-main/engine/stress/stress.ts'
import { unseenLinkCount } from '../../src-main/engine/stress/unseen-links.ts'
import { hideLinks } from '../support/hidden-links.ts'
import { printMachine, printTable, timed } from './harness.ts'
import { geometricMean, planBest, planByDegree, readArguments } from './placements/cases.ts'

/** The graph with as many more links as the stress figure assumes, between ends from `drawEnd`. */
function withRandomLinks(graph: Graph, drawEnd: () => number): Graph {
  const added = Array.from({ length: 2 * unseenLinkCount(graph) }, drawEnd)
  return buildGraph(graph.hostCount, [...linksOf(graph), ...added])
}

const { cases, seconds, draws } = readArguments()
const random = new Random(1)
const rows = []
for (const { name, graph, goal, label } of cases()) {
  for (let draw = 1; draw <= draws && goal.kind === 'budget'; draw++) {
    const seen = hideLinks(graph, draw)
    const ends = linksOf(seen)
    const uniform = withRandomLinks(seen, () => random.below(seen.hostCount))
    const byDegree = withRandomLinks(seen, () => ends[random.below(ends.length)])
    const best = (await planBest(seen, goal, seconds)).chokepoints
    for (const [method, hosts] of Object.entries({ DEG: planByDegree(seen, goal), best })) {
      const { result, seconds: took } = await timed(() => estimateStress(unitProblem(seen), hosts))
      rows.push({
        graph: name,
        goal: label,
        method,
        truth: largestCluster(graph, hosts),
        typical: result.typical,
        bad: result.bad,
        planned: largestCluster(seen, hosts),
        'uniform links': largestCluster(uniform, hosts),
        'links by degree': largestCluster(byDegree, hosts),
        ms: 1000 * took,
      })
    }
  }
}

printMachine()
console.log('\nThe first estimate on a graph (DEG) makes the draws, and later ones reuse them.\n')
printTable(rows)
console.log()
for (const guess of ['typical', 'planned', 'uniform links', 'links by degree'] as const) {
  const ratios = rows.map((row) => row[guess] / row.truth)
  const error = geometricMean(ratios.map((ratio) => Math.max(ratio, 1 / ratio)))
  const bias = geometricMean(ratios)
  console.log(`- ${guess}: off by a factor of ${error.toFixed(2)}, bias ${bias.toFixed(2)}`)
}
const covered = rows.filter((row) => row.truth <= row.bad).length
console.log(`- the truth is at or below the bad figure in ${covered} of ${rows.length}`)
