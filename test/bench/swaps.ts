// Double edge swaps beside igraph's `rewire`: the same start, the same attempts, one thread each.
//   npm run bench -- swaps [--scale 10] [--python PATH] [EDGE-LIST...]
// The share of links moved by one attempt a link shows that an attempt means the same to both.
import { execFileSync } from 'node:child_process'
import { basename } from 'node:path'
import { parseArgs } from 'node:util'
import { degreeSequence } from '../../src-main/engine/ensembles/havel-hakimi.ts'
import { standInDegrees } from '../../src-main/engine/ensembles/stand-in.ts'
import { SwapChain } from '../../src-main/engine/ensembles/swap-chain.ts'
import { buildGraph, hasLink } from '../../src-main/engine/graph.ts'
import { Random } from '../../src-main/engine/random.ts'
import { printMachine, printTable, readEdgeList, timed } from './harness.ts'

const ATTEMPTS = 3_000_000
const REPEATS = 3
const WANTED_RATIO = 2

const PEER = `
import array, json, random, sys, time, igraph
hosts, attempts, repeats = map(int, sys.argv[1:])
ends = array.array('i', sys.stdin.buffer.read())
start = {tuple(sorted(link)) for link in zip(ends[::2], ends[1::2])}
random.seed(1)
igraph.set_random_number_generator(None)  # Its own C generator, which is faster than Python's.
graph = igraph.Graph(hosts, list(start))
graph.rewire(len(start))
moved = len(start - set(graph.get_edgelist())) / len(start)
times = []
for _ in range(repeats):
    began = time.process_time()
    graph.rewire(attempts)
    times.append(time.process_time() - began)
print(json.dumps({'cpuSeconds': min(times), 'moved': moved, 'version': igraph.__version__}))
`

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    scale: { type: 'string', default: '1' },
    python: { type: 'string', default: '/usr/bin/python3' },
  },
})

async function runOurs(chain: SwapChain, hosts: number) {
  const random = new Random(1)
  const start = chain.links()
  chain.swap(chain.linkCount, random)
  const swapped = buildGraph(hosts, chain.links())
  const gone = start.filter((host, at) => !hasLink(swapped, host, start[at ^ 1]))
  const times: number[] = []
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    times.push((await timed(() => chain.swap(ATTEMPTS, random))).cpuSeconds)
  }
  return { cpuSeconds: Math.min(...times), moved: gone.length / start.length }
}

function runPeer(start: Int32Array, hosts: number) {
  const parameters = ['-c', PEER, ...[hosts, ATTEMPTS, REPEATS].map(String)]
  const output = execFileSync(values.python, parameters, { input: start, encoding: 'utf8' })
  return JSON.parse(output) as { cpuSeconds: number; moved: number; version: string }
}

async function compare(name: string, degrees: Int32Array) {
  const chain = new SwapChain(degrees)
  const peer = runPeer(chain.links(), degrees.length)
  const ours = await runOurs(chain, degrees.length)
  return {
    degrees: name,
    links: chain.linkCount,
    'attempts/s': ATTEMPTS / ours.cpuSeconds,
    [`igraph ${peer.version}`]: ATTEMPTS / peer.cpuSeconds,
    ratio: peer.cpuSeconds / ours.cpuSeconds,
    'links moved': ours.moved,
    'by igraph': peer.moved,
  }
}

printMachine()
const rows = [
  await compare(`stand-in, scale ${values.scale}`, standInDegrees(Number(values.scale))),
  await compare('20,000 hosts of degree 10', new Int32Array(20_000).fill(10)),
]
for (const path of positionals) {
  rows.push(await compare(basename(path), degreeSequence(readEdgeList(path))))
}
printTable(rows)
if (rows.some(({ ratio }) => ratio < WANTED_RATIO)) {
  console.error(`Not ${WANTED_RATIO} times as fast as igraph on every case.`)
  process.exitCode = 1
}
