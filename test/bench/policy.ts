// `policy [--periods FOLDER] [--graph FILE] [--max-cluster N]`
//
// With --periods: plans on each file of the folder, and replays the next, beside an allow-list of
// the links seen. With --graph: gives an edge list addresses, and loads its ruleset in a namespace.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { parseArgs } from 'node:util'
import { withService, type Call } from '../../src-main/cli/client.ts'
import { linksOf } from '../../src-main/engine/graph.ts'
import { printMachine, printTable, readEdgeList, timed } from './harness.ts'

const { values } = parseArgs({
  options: {
    periods: { type: 'string' },
    graph: { type: 'string' },
    'max-cluster': { type: 'string', default: '100' },
  },
})
const goal = { kind: 'target', maxCluster: Number(values['max-cluster']) } as const

async function planOn(call: Call, path: string) {
  await call('project.createScratch', {})
  await call('sources.import', { paths: [path] })
  return call('plan.create', { request: { goal, work: 200 } })
}

async function replayNext(call: Call, earlier: string, next: string) {
  const { id: planId, links: known } = await planOn(call, earlier)
  await call('sources.import', { paths: [next] })
  const { links: both } = await call('network.summary', {})
  const { result, seconds, cpuSeconds } = await timed(async () => ({
    policy: await call('policy.get', { planId }),
    replay: await call('policy.replay', { planId, of: 'newer' }),
  }))
  const { links, blocked } = result.replay
  return {
    'planned on': basename(earlier),
    chokepoints: result.policy.chokepoints,
    'largest cluster': result.policy.largestCluster,
    'next links': links,
    'policy blocks, %': (100 * blocked) / links,
    'allow-list blocks, %': (100 * (both - known)) / links,
    seconds,
    'CPU seconds': cpuSeconds,
  }
}

function loadRuleset(path: string) {
  return timed(() => {
    const { status, stderr } = spawnSync('unshare', ['--net', 'nft', '-f', path])
    if (status !== 0) throw new Error(`nft refused the ruleset: ${stderr}`)
  })
}

/** As many hosts, in paths of ten: the time to load follows the number of groups. */
function smallClusters(hosts: number) {
  const joined = [...Array(hosts).keys()].filter((host) => host % 10 > 0)
  return joined.flatMap((host) => [host - 1, host])
}

async function measureRuleset(links: ArrayLike<number>, folder: string) {
  // Every third address, so that no two hosts are neighbours.
  const addressOf = (host: number) =>
    `10.${[16, 8, 0].map((by) => ((3 * host + 1) >> by) & 255).join('.')}`
  const ends = Array.from(links, addressOf)
  const [edges, path] = [join(folder, 'links.txt'), join(folder, 'policy.nft')]
  writeFileSync(edges, ends.map((address, at) => address + (at % 2 ? '\n' : ' ')).join(''))

  let row = {}
  await withService({}, async (call) => {
    const { id: planId, hosts } = await planOn(call, edges)
    const written = await timed(() =>
      call('policy.export', { planId, format: 'nftables', enforce: true, path }),
    )
    const { chokepoints, groups } = await call('policy.get', { planId })
    row = {
      hosts,
      chokepoints,
      groups,
      'seconds to write': written.seconds,
      'CPU seconds': written.cpuSeconds,
    }
  })
  const { seconds } = await loadRuleset(path)
  return { ...row, megabytes: statSync(path).size / 1e6, 'seconds to load': seconds }
}

printMachine()
const { periods, graph } = values
if (!periods && !graph) throw new Error('Give --periods FOLDER, --graph FILE or both.')
if (periods) {
  const files = readdirSync(periods).sort(new Intl.Collator('en', { numeric: true }).compare)
  const rows: Awaited<ReturnType<typeof replayNext>>[] = []
  await withService({}, async (call) => {
    for (const [at, next] of files.slice(1).entries()) {
      rows.push(await replayNext(call, join(periods, files[at]), join(periods, next)))
    }
  })
  printTable(rows)
}
if (graph) {
  const folder = mkdtempSync(join(tmpdir(), 'chokepoint-bench-'))
  try {
    const network = readEdgeList(graph)
    printTable([
      { links: basename(graph), ...(await measureRuleset(linksOf(network), folder)) },
      {
        links: 'clusters of ten',
        ...(await measureRuleset(smallClusters(network.hostCount), folder)),
      },
    ])
  } finally {
    rmSync(folder, { recursive: true })
  }
}
