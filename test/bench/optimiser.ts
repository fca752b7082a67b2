// The optimiser beside DEG and the listed figures of other methods. See placements/cases.ts.
import { largestCluster } from '../../src-main/engine/clusters.ts'
import { printMachine, printTable, timed } from './harness.ts'
import { geometricMean, planBest, planByDegree, readArguments } from './placements/cases.ts'

const { cases, seconds } = readArguments()
const rows = []
for (const { name, graph, goal, label, peer, by, trial } of cases()) {
  const figureOf = (hosts: number[]) =>
    goal.kind === 'budget' ? largestCluster(graph, hosts) : hosts.length
  const { result, seconds: took } = await timed(() => planBest(graph, goal, seconds))
  const DEG = figureOf(planByDegree(graph, goal))
  const [best, bound] = [figureOf(result.chokepoints), result.lowerBound]
  console.error(`${name}, ${label}: ${best}`)
  rows.push({ graph: name, goal: label, DEG, peer, by, trial, best, bound, seconds: took })
}

printMachine()
console.log(`\nLargest cluster for a budget, chokepoints for a target. Up to ${seconds} s each.\n`)
printTable(rows)
console.log()
for (const kind of ['budget', 'target']) {
  for (const rival of ['DEG', 'peer', 'trial'] as const) {
    const ratios = rows
      .filter((row) => row.goal.startsWith(kind))
      .flatMap((row) => (row[rival] ? [row.best / row[rival]] : []))
    if (ratios.length === 0) continue
    const count = (sign: number) => ratios.filter((ratio) => Math.sign(ratio - 1) === sign).length
    console.log(
      `- ${kind} cases against ${rival}: better ${count(-1)}, level ${count(0)}, worse ${count(1)}; ` +
        `geometric mean ${geometricMean(ratios).toFixed(3)}`,
    )
  }
}
console.log(
  `- proven optimal: ${rows.filter((row) => row.best === row.bound).length} of ${rows.length}`,
)
