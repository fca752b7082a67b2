// Plans made with 5.83% of links hidden, scored on all of them. See placements/cases.ts.
import { availableParallelism } from 'node:os'
import { largestCluster } from '../../src-main/engine/clusters.ts'
import { unitProblem } from '../../src-main/engine/problem.ts'
import { requestSchema } from '../../src-main/project/documents/placement.ts'
import { runRobust } from '../../src-main/service/placements/robust.ts'
import { hideLinks } from '../support/hidden-links.ts'
import { printMachine, printTable } from './harness.ts'
import { geometricMean, planBest, planByDegree, readArguments } from './placements/cases.ts'

const { cases, seconds, draws } = readArguments()
const rows = []
for (const { name, graph, goal, label } of cases()) {
  for (let draw = 1; draw <= draws && goal.kind === 'budget'; draw++) {
    const seen = hideLinks(graph, draw)
    const tight = (await planBest(seen, goal, seconds)).chokepoints
    const request = requestSchema.parse({ goal, seconds, robust: true })
    const options = { problem: unitProblem(seen), history: null, request }
    const { chokepoints: robust } = await runRobust(options, { threads: availableParallelism() })
    rows.push({
      graph: name,
      goal: label,
      'tight, as planned': largestCluster(seen, tight),
      'robust, as planned': largestCluster(seen, robust),
      DEG: largestCluster(graph, planByDegree(seen, goal)),
      tight: largestCluster(graph, tight),
      robust: largestCluster(graph, robust),
    })
  }
}

printMachine()
console.log(`\nThe last three columns are true largest clusters. Up to ${seconds} s a plan.\n`)
printTable(rows)
console.log()
for (const rival of ['tight', 'DEG'] as const) {
  const ratio = geometricMean(rows.map((row) => row.robust / row[rival]))
  console.log(`- robust over ${rival}, geometric mean: ${ratio.toFixed(3)}`)
}
