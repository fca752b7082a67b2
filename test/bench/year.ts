// Hourly files of one network, imported into one project, which is then opened again.
// Usage: npm run bench -- year [HOURS] [FOLDER]     8760 hours by default. The files of FOLDER, each
// a gzipped table of one hour with ISO times, are repeated in place of the generated ones.
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { bundle } from '../../build/lib/commands.mjs'
import { Random } from '../../src-main/engine/random.ts'
import { CHOKEPOINT, measure, printMachine, printTable } from './harness.ts'

const [hours = '8760', samples] = process.argv.slice(2)
const FLOWS = 40_000
const HOSTS = 4600
const PORTS = [53, 80, 88, 135, 389, 443, 445]
const HOUR_STAMP = /\d{4}-\d\d-\d\dT\d\d/g
const dateOf = (hour: number) => new Date(Date.UTC(2025, 0, 6, hour)).toISOString()

/** Some flows are seen in nearly every hour, and most seldom: about a third of them at a time. */
function generatedHour(seed: number) {
  const [network, random] = [new Random(1), new Random(2 + seed)]
  const clock = (second: number) => new Date(1000 * second).toISOString().replace('.000', '')
  const rows: [first: number, row: string][] = []
  for (let flow = 0; flow < FLOWS; flow++) {
    const server = network.below(1 + network.below(200))
    const ends = `pc${network.below(HOSTS)},server${server},${PORTS[network.below(PORTS.length)]},tcp`
    if (random.below(FLOWS) > flow ** 2 / FLOWS) continue
    const [first, count] = [random.below(3600), 1 + random.below(1 << random.below(6))]
    const last = count === 1 ? first : first + random.below(3600 - first)
    rows.push([first, `${ends},${clock(first)},${clock(last)},${count}\n`])
  }
  const lines = rows.sort(([a], [b]) => a - b).map(([, row]) => row)
  return `client,server,dest_port,protocol,first_seen,last_seen,count\n${lines.join('')}`
}

const texts = samples
  ? readdirSync(samples).map((name) => gunzipSync(readFileSync(join(samples, name))).toString())
  : Array.from({ length: 23 }, (_, seed) => generatedHour(seed))
const folder = mkdtempSync(join(tmpdir(), 'chokepoint-bench-'))
const [files, project] = [join(folder, 'hours'), join(folder, 'year.chokepoint')]

function step(name: string, ...parameters: string[]) {
  const { seconds, cpu, megabytes } = measure([...CHOKEPOINT, ...parameters])
  return {
    step: name,
    seconds,
    'CPU s': cpu,
    'peak MB': megabytes,
    'project MB': statSync(project).size / 1e6,
  }
}

try {
  mkdirSync(files)
  let rows = 0
  for (let hour = 0; hour < Number(hours); hour++) {
    const text = texts[hour % texts.length].replace(HOUR_STAMP, dateOf(hour).slice(0, 13))
    rows += text.split('\n').length - 2
    writeFileSync(join(files, `${hour}.csv.gz`), gzipSync(text, { level: 1 }))
  }
  bundle()
  printMachine()
  console.log(`${hours} files of ${rows.toLocaleString('en-GB')} rows in all`)
  const middle = dateOf(Number(hours) >> 1).slice(0, 10)
  printTable([
    step('import', 'import', project, files),
    step('open, and list the links', 'links', project),
    step('the same for one day', 'links', project, '--from', middle, '--to', middle),
    step('open, and plan by DEG', 'plan', project, '--method', 'deg', '--budget', '20'),
  ])
} finally {
  rmSync(folder, { recursive: true })
}
