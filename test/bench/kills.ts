// `kills [COUNT]`: kills the service at random moments of a migration, an import and an edit. After
// each kill the project must hold all of that step or none of it, and all of it once it was answered.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import Database from 'better-sqlite3'
import { Random } from '../../src-main/engine/random.ts'
import { createService } from '../../src-main/service/service.ts'
import { printMachine, printTable } from './harness.ts'

const KILLS = Number(process.argv[2] ?? 200)
const STEP = join(import.meta.dirname, 'kills/step.ts')
const FORMAT_1 = join(import.meta.dirname, '../fixtures/format-1.chokepoint')
const HOSTS = 4000

const random = new Random(1)
const folder = fs.mkdtempSync(join(tmpdir(), 'chokepoint-kills-'))
const hosts = Array.from({ length: HOSTS }, (_, at) => `10.9.${at >> 7}.${(at & 127) + 1}`)

function writeCapture() {
  const pick = () => hosts[random.below(HOSTS)]
  const rows = Array.from({ length: 10 * HOSTS }, () => {
    const time = new Date(Date.UTC(2026, 3, 1, random.below(48))).toISOString()
    return `${time},${pick()},${pick()},443,tcp`
  })
  const path = join(folder, 'flows.csv')
  fs.writeFileSync(path, ['time,src_ip,dest_ip,dest_port,protocol', ...rows].join('\n'))
  return path
}

/** All that an operator would find in it, or else why it does not open. */
async function contentsOf(path: string) {
  const service = createService({ threads: 1, emit() {} })
  const asked = [
    ['project.open', { path }],
    ['network.summary', {}],
    ['traffic.flows', { limit: 100_000 }],
    ['inventory.summary', {}],
    ['network.hosts', { sort: 'owner' }],
    ['plans.list', {}],
  ] as const
  const answers = []
  for (const [name, input] of asked) answers.push(await service.call(name, input))
  await service.close()
  const [opened, ...rest] = answers
  if (!opened.ok) return opened.error.message
  const database = new Database(path, { readonly: true })
  const integrity = database.pragma('integrity_check', { simple: true })
  database.close()
  return JSON.stringify([integrity, ...rest])
}

function freshCopy(source: string) {
  const path = join(fs.mkdtempSync(join(folder, 'run-')), 'office.chokepoint')
  fs.copyFileSync(source, path)
  return path
}

function pause(milliseconds: number) {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}

/** `strike` waits for the moment to kill. Without it the step runs to its end. */
async function runStep(path: string, call: string[], strike?: () => void) {
  const child = spawn(process.execPath, [STEP, path, ...call], { stdio: ['ignore', 'pipe', 2] })
  const times: Record<string, number> = {}
  createInterface(child.stdout as NodeJS.ReadableStream).on('line', (line) => {
    times[line] = performance.now()
    if (line !== 'started' || !strike) return
    strike()
    child.kill('SIGKILL')
  })
  await once(child, 'close')
  return { answered: 'saved' in times, milliseconds: times.saved - times.started }
}

async function killDuring(step: string, source: string, call: string[], kills: number) {
  const before = await contentsOf(freshCopy(source))
  const finished = freshCopy(source)
  const { answered, milliseconds } = await runStep(finished, call)
  if (!answered) throw new Error(`${step} fails without a kill.`)
  const after = await contentsOf(finished)

  const row = { step, kills, 'in mid-write': 0, whole: 0, torn: 0 }
  for (let kill = 0; kill < kills; kill++) {
    const path = freshCopy(source)
    const journal = `${path}-journal`
    // Writing is a small part of a step, so every other kill waits for it to begin.
    const strike = () => {
      const deadline = performance.now() + 3 * milliseconds
      if (kill % 2 === 0) return pause((random.below(1100) / 1000) * milliseconds)
      while (!fs.existsSync(journal) && performance.now() < deadline);
      pause(random.below(1000) / 200)
    }
    const run = await runStep(path, call, strike)
    if (fs.existsSync(journal)) row['in mid-write']++
    const backup = `${path}.format-1.backup`
    const backupIsWhole = !fs.existsSync(backup) || (await contentsOf(freshCopy(backup))) === before
    const found = await contentsOf(path)
    const isWhole = found === after || (found === before && !run.answered)
    row[isWhole && backupIsWhole ? 'whole' : 'torn']++
    fs.rmSync(join(path, '..'), { recursive: true })
  }
  return { row, finished }
}

printMachine()
try {
  const third = Math.floor(KILLS / 3)
  const importing = JSON.stringify(['sources.import', { paths: [writeCapture()] }])
  const editing = JSON.stringify(['inventory.edit', { hosts, set: { owner: 'Workplace' } }])
  const migrated = await killDuring('Migration from format 1', FORMAT_1, [], third)
  const imported = await killDuring('Import', migrated.finished, [importing], third)
  const edited = await killDuring('Edit', imported.finished, [editing], KILLS - 2 * third)
  const rows = [migrated.row, imported.row, edited.row]
  printTable(rows)
  if (rows.some(({ torn }) => torn > 0)) process.exitCode = 1
} finally {
  fs.rmSync(folder, { recursive: true, force: true })
}
