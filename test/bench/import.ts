// Import speed and memory, as whole processes beside tshark, mawk and DuckDB.
// Usage: npm run bench -- import [--full] [zeek]     --full adds a capture of headers alone, and
// "zeek" runs only the log of three million lines.
import { mkdtempSync, rmSync, statfsSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundle } from '../../build/lib/commands.mjs'
import { CHOKEPOINT, measure, printMachine, printTable } from './harness.ts'
import { FLOWS, writeEdgeList, writePcap, writeZeek } from './import/inputs.ts'

const full = process.argv.includes('--full')
const LARGE_PCAP = 5e9
const COUNT_FLOWS = '!/^#/ { seen[$3 FS $5 FS $7 FS $6]++ } END { for (flow in seen) n++; print n }'

const folder = mkdtempSync(join(tmpdir(), 'chokepoint-bench-'))
const file = (name: string) => join(folder, name)

/** Imports into a new project, and checks that every record was kept. */
function importInto(path: string, records: number, flows?: number) {
  const project = `${path}.chokepoint`
  const run = measure([...CHOKEPOINT, 'import', project, path, '--json'])
  rmSync(project)
  const found = (field: string) =>
    Number(new RegExp(`"${field}": ?(\\d+)`).exec(run?.stdout ?? '')?.[1])
  if (!run || found('kept') !== records || found('flows') !== (flows ?? found('flows'))) {
    throw new Error(`The import went wrong: ${run?.stdout}`)
  }
  return run
}

/** The command of a peer for a file. Those that count flows print the count. */
const PEERS = {
  tshark: (path: string) => ['tshark', '-nq', '-z', 'conv,ip', '-r', path],
  mawk: (path: string) => ['mawk', '-F', '\t', COUNT_FLOWS, path],
  DuckDB: (path: string) => [process.execPath, join(import.meta.dirname, 'peers/duckdb.mjs'), path],
}

/** A row for each peer. A short run is the best of `rounds`, taken in turn with the peers'. */
function compare(
  input: string,
  write: (path: string) => number,
  {
    flows,
    peers = [],
    rounds = 1,
  }: { flows?: number; peers?: (keyof typeof PEERS)[]; rounds?: number } = {},
) {
  const path = file('input')
  const records = write(path)
  const runs = Array.from({ length: rounds }, () => [
    importInto(path, records, flows),
    ...peers.map((name) => {
      const run = measure(PEERS[name](path))
      if (run && name !== 'tshark' && Number(run.stdout) !== flows)
        throw new Error(`${name} counted other flows.`)
      return run
    }),
  ])
  const best = (at: number) => runs.map((run) => run[at]).sort((a, b) => a?.seconds - b?.seconds)[0]
  const ours = best(0)
  const row = {
    input,
    MB: statSync(path).size / 1e6,
    records,
    seconds: ours.seconds,
    'CPU s': ours.cpu,
    'peak MB': ours.megabytes,
  }
  if (peers.length === 0) return [row]
  return peers.map((name, at) => {
    const theirs = best(at + 1)
    if (!theirs) return { ...row, peer: `${name} (not installed)` }
    const ratio = theirs.seconds / ours.seconds
    return {
      ...row,
      peer: name,
      'peer s': theirs.seconds,
      'peer CPU s': theirs.cpu,
      'times as fast': ratio,
    }
  })
}

const busyLog = () =>
  compare('Zeek TSV, 20,000 flows', (path) => writeZeek(path, 3e6, 20_000), {
    flows: 20_000,
    peers: ['mawk', 'DuckDB'],
    rounds: 3,
  })

const everything = () => [
  ...compare('start-up alone', (path) => writeEdgeList(path, 10)),
  ...compare('pcap, a tenth', (path) => writePcap(path, LARGE_PCAP / 10), { flows: FLOWS }),
  ...compare('pcap, large', (path) => writePcap(path, LARGE_PCAP), { flows: FLOWS }),
  ...compare('pcap', (path) => writePcap(path, 1e9), { flows: FLOWS, peers: ['tshark'] }),
  ...(full
    ? compare('pcap, headers alone', (path) => writePcap(path, 3e8, 96), {
        flows: FLOWS,
        peers: ['tshark'],
      })
    : []),
  ...compare('Zeek TSV', (path) => writeZeek(path, 8e6), {
    flows: FLOWS,
    peers: ['mawk', 'DuckDB'],
  }),
  ...busyLog(),
  ...compare('edge list', (path) => writeEdgeList(path, 5e6)),
]

try {
  const { bavail, bsize } = statfsSync(folder)
  if (bavail * bsize < 1.5 * LARGE_PCAP) throw new Error(`${folder} has too little free space.`)
  // With a stale bundle the command line runs from the sources, and starts far more slowly.
  bundle()
  printMachine()
  printTable(process.argv.includes('zeek') ? busyLog() : everything())
} finally {
  rmSync(folder, { recursive: true })
}
