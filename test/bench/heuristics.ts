// The paper's four heuristics and traversal, with exact BET beside igraph making the same picks.
//   npm run bench -- heuristics [EDGE_LIST] [--budget 200] [--threads N] [--python /usr/bin/python3]
// Without a file it generates a network: --hosts 8000 --links 20000. --no-peer skips igraph.
import { spawnSync } from 'node:child_process'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { largestCluster } from '../../src-main/engine/clusters.ts'
import { linksOf } from '../../src-main/engine/graph.ts'
import { traversal } from '../../src-main/engine/metrics/traversal.ts'
import { unitProblem, type Goal } from '../../src-main/engine/problem.ts'
import {
  estimateExactBetSeconds,
  runHeuristic,
  type Heuristic,
} from '../../src-main/service/placements/heuristics.ts'
import { hubNetwork } from '../support/graphs.ts'
import { peakMegabytes, printMachine, printTable, readEdgeList, timed } from './harness.ts'

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  allowNegative: true,
  options: {
    budget: { type: 'string', default: '200' },
    threads: { type: 'string', default: String(availableParallelism()) },
    hosts: { type: 'string', default: '8000' },
    links: { type: 'string', default: '20000' },
    python: { type: 'string', default: '/usr/bin/python3' },
    peer: { type: 'boolean', default: true },
  },
})
const [file] = positionals
const graph = file ? readEdgeList(file) : hubNetwork(Number(options.hosts), Number(options.links))
const problem = unitProblem(graph)
const goal: Goal = { kind: 'budget', budget: Number(options.budget) }
const run = { threads: Number(options.threads) }
const rows: Parameters<typeof printTable>[0] = []

async function place(method: Heuristic, sampled = false) {
  const timing = await timed(() => runHeuristic(method, problem, goal, { seed: 1, sampled }, run))
  rows.push({
    step: method.toUpperCase() + (sampled ? ', sampled' : ''),
    seconds: timing.seconds,
    'CPU seconds': timing.cpuSeconds,
    'largest cluster': largestCluster(graph, timing.result),
  })
  return timing
}

function askIgraph(picks: number[]) {
  const input = JSON.stringify({ hosts: graph.hostCount, links: [...linksOf(graph)], picks })
  const script = join(import.meta.dirname, 'peers', 'igraph_bet.py')
  const { status, stdout, stderr } = spawnSync(options.python, [script], {
    input,
    encoding: 'utf8',
  })
  if (status === 0) return JSON.parse(stdout)
  console.error(`igraph did not run. Install python3-igraph, or pass --python.\n${stderr ?? ''}`)
  process.exitCode = 1
  return null
}

printMachine()
console.log(
  `${graph.hostCount} hosts, ${graph.linkCount} links, budget ${options.budget}, ${run.threads} threads`,
)

const four = [await place('deg'), await place('grd'), await place('ivb'), await place('bet')]
const bet = four[3]
rows.push({ step: 'All four', seconds: four.reduce((sum, { seconds }) => sum + seconds, 0) })
await place('bet', true)
const measured = await timed(() => traversal(graph, bet.result))
rows.push({ step: 'Traversal', seconds: measured.seconds, 'CPU seconds': measured.cpuSeconds })

const peer = options.peer ? askIgraph(bet.result) : null
if (peer) {
  rows.push({
    step: `igraph ${peer.version}`,
    seconds: peer.seconds,
    'CPU seconds': peer.cpuSeconds,
  })
}
printTable(rows)
console.log(
  `Exact BET was forecast to take ${estimateExactBetSeconds(problem, goal).toFixed(1)} s.`,
)
console.log(`Peak memory: ${peakMegabytes()} MB.`)
if (peer) {
  const [byClock, byCpu] = [peer.seconds / bet.seconds, peer.cpuSeconds / bet.cpuSeconds]
  console.log(
    `Exact BET is ${byClock.toFixed(1)} times as fast as igraph (${byCpu.toFixed(1)} by CPU time).`,
  )
  console.log(`igraph agrees with ${peer.agreed} of ${bet.result.length} picks.`)
  if (peer.agreed < bet.result.length) process.exitCode = 1
}
