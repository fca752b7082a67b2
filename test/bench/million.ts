// The optimiser on a generated network, and on a tenth of it: `[HOSTS [SECONDS]]`.
import { availableParallelism } from 'node:os'
import { largestCluster } from '../../src-main/engine/clusters.ts'
import { unitProblem, type Goal } from '../../src-main/engine/problem.ts'
import { runOptimiser } from '../../src-main/service/placements/optimise.ts'
import { hubNetwork } from '../support/graphs.ts'
import { peakMegabytes, printMachine, printTable, timed } from './harness.ts'
import { planByDegree } from './placements/cases.ts'

const LINKS_PER_HOST = 5
const [fullSize = 1_000_000, fullSeconds = 10] = process.argv.slice(2).map(Number)

const rows = []
for (const scale of [0.1, 1]) {
  const hosts = Math.round(scale * fullSize)
  const graph = hubNetwork(hosts, LINKS_PER_HOST * hosts)
  const goals: Record<string, Goal> = {
    'budget of 0.1%': { kind: 'budget', budget: hosts / 1000 },
    'target of 1%': { kind: 'target', maxCluster: Math.ceil(hosts / 100) },
  }
  for (const [label, goal] of Object.entries(goals)) {
    const figureOf = (chokepoints: number[]) =>
      goal.kind === 'budget' ? largestCluster(graph, chokepoints) : chokepoints.length
    const started = performance.now()
    let firstAt: number | undefined
    const onImproved = () => void (firstAt ??= (performance.now() - started) / 1000)
    const options = { seed: 1, seconds: scale * fullSeconds, onImproved }
    const best = await timed(() =>
      runOptimiser(unitProblem(graph), goal, options, { threads: availableParallelism() }),
    )
    const byDegree = await timed(() => planByDegree(graph, goal))
    rows.push({
      hosts,
      links: graph.linkCount,
      goal: label,
      DEG: figureOf(byDegree.result),
      'DEG, s': byDegree.seconds,
      best: figureOf(best.result.chokepoints),
      'first plan, s': firstAt,
      'allowed, s': options.seconds,
      'finished, s': best.seconds,
      'CPU, s': best.cpuSeconds,
      'peak MB': peakMegabytes(),
    })
  }
}
printMachine()
printTable(rows)
