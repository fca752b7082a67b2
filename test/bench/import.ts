// Import speed and memory, as whole processes beside tshark and mawk. It needs GNU time (Debian's `time`).
// Usage: npm run bench -- import [--full]     --full adds a capture of headers alone.
import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, statfsSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { bundle } from '../../build/lib/commands.mjs'
import { printMachine, printTable } from './harness.ts'
import { FLOWS, writeEdgeList, writePcap, writeZeek } from './import/inputs.ts'

const CHOKEPOINT = join(import.meta.dirname, '../../build/chokepoint.mjs')
const full = process.argv.includes('--full')
const LARGE_PCAP = 5e9
const COUNT_FLOWS = '!/^#/ { seen[$3 FS $5 FS $7 FS $6]++ } END { for (flow in seen) n++; print n }'

const folder = mkdtempSync(join(tmpdir(), 'chokepoint-bench-'))
const file = (name: string) => join(folder, name)

function measure(command: string, ...parameters: string[]) {
  const timing = ['-f', '%e %U %S %M', '-o', file('time')]
  const { status, stdout, stderr, error } = spawnSync('time', [...timing, command, ...parameters], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  if (error) throw new Error('GNU time is not installed.')
  if (status === 127) return null
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`)
  const [seconds, user, system, kilobytes] = readFileSync(file('time'), 'utf8')
    .split(' ')
    .map(Number)
  return { stdout, seconds, cpu: user + system, megabytes: kilobytes / 1024 }
}

/** Imports into a new project, and checks that every record was kept. */
function importInto(path: string, records: number, flows?: number) {
  const project = `${path}.chokepoint`
  const run = measure(process.execPath, CHOKEPOINT, 'import', project, path, '--json')
  rmSync(project)
  const found = (field: string) =>
    Number(new RegExp(`"${field}": ?(\\d+)`).exec(run?.stdout ?? '')?.[1])
  if (!run || found('kept') !== records || found('flows') !== (flows ?? found('flows'))) {
    throw new Error(`The import went wrong: ${run?.stdout}`)
  }
  return run
}

const tshark = (path: string) => ['tshark', '-nq', '-z', 'conv,ip', '-r', path]

function compare(
  input: string,
  write: (path: string) => number,
  flows?: number,
  peer?: (path: string) => string[],
) {
  const path = file('input')
  const records = write(path)
  const ours = importInto(path, records, flows)
  const [name, ...parameters] = peer?.(path) ?? []
  const theirs = name ? measure(name, ...parameters) : undefined
  if (name === 'mawk' && theirs && Number(theirs.stdout) !== flows)
    throw new Error('mawk counted other flows.')
  return {
    input,
    MB: statSync(path).size / 1e6,
    records,
    seconds: ours.seconds,
    'CPU s': ours.cpu,
    'peak MB': ours.megabytes,
    peer: theirs === null ? `${name} (not installed)` : name,
    'peer s': theirs?.seconds,
    'peer CPU s': theirs?.cpu,
    'times as fast': theirs ? theirs.seconds / ours.seconds : undefined,
  }
}

try {
  const { bavail, bsize } = statfsSync(folder)
  if (bavail * bsize < 1.5 * LARGE_PCAP) throw new Error(`${folder} has too little free space.`)
  // With a stale bundle the command line runs from the sources, and starts far more slowly.
  bundle()
  printMachine()
  printTable([
    compare('start-up alone', (path) => writeEdgeList(path, 10)),
    compare('pcap, a tenth', (path) => writePcap(path, LARGE_PCAP / 10), FLOWS),
    compare('pcap, large', (path) => writePcap(path, LARGE_PCAP), FLOWS),
    compare('pcap', (path) => writePcap(path, 1e9), FLOWS, tshark),
    ...(full
      ? [compare('pcap, headers alone', (path) => writePcap(path, 3e8, 96), FLOWS, tshark)]
      : []),
    compare(
      'Zeek TSV',
      (path) => writeZeek(path, 1e9),
      FLOWS,
      (path) => ['mawk', '-F', '\t', COUNT_FLOWS, path],
    ),
    compare('edge list', (path) => writeEdgeList(path, 5e6)),
  ])
} finally {
  rmSync(folder, { recursive: true })
}
