// What every benchmark needs: a graph from a file, a clock and a table.
import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { availableParallelism, cpus, loadavg } from 'node:os'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { buildGraph, type Graph } from '../../src-main/engine/graph.ts'

/** Two names a line, gzipped or not. Hosts are numbered in order of appearance. */
export function readEdgeList(path: string): Graph {
  const bytes = readFileSync(path)
  const text = (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString()
  const numbers = new Map<string, number>()
  const ends: number[] = []
  for (const [, ...names] of text.matchAll(/^([^#%\s,][^\s,]*)[ \t,]+([^\s,]+)/gm)) {
    for (const name of names) {
      if (!numbers.has(name)) numbers.set(name, numbers.size)
      ends.push(numbers.get(name) as number)
    }
  }
  return buildGraph(numbers.size, ends)
}

/** CPU time covers every thread of this process. */
export async function timed<Result>(work: () => Result | Promise<Result>) {
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()]
  const result = await work()
  const { user, system } = process.cpuUsage(cpuBefore)
  const seconds = (performance.now() - started) / 1000
  return { result, seconds, cpuSeconds: (user + system) / 1e6 }
}

export const CHOKEPOINT = [
  process.execPath,
  join(import.meta.dirname, '../../build/chokepoint.mjs'),
]

/** A whole process, by GNU time (Debian's `time`). Null if the command is not installed. */
export function measure(command: string[]) {
  const { status, stdout, stderr, error } = spawnSync('time', ['-f', '%e %U %S %M', ...command], {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  })
  if (error) throw new Error('GNU time is not installed.')
  if (status === 127) return null
  if (status !== 0) throw new Error(`${command[0]} failed: ${stderr}`)
  const [seconds, user, system, kilobytes] = stderr.trim().split(/\s/).slice(-4).map(Number)
  return { stdout, seconds, cpu: user + system, megabytes: kilobytes / 1024 }
}

/** The most memory that this process has held so far. */
export function peakMegabytes(): number {
  return Math.round(process.resourceUsage().maxRSS / 1024)
}

export function printMachine(): void {
  const load = loadavg()[0].toFixed(1)
  console.log(
    `${cpus()[0]?.model}, ${availableParallelism()} cores, load ${load}, Node ${process.version}`,
  )
}

function cell(value: string | number | undefined): string {
  if (typeof value !== 'number') return value ?? ''
  const digits =
    Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 }
  return value.toLocaleString('en-GB', digits)
}

/** Prints a Markdown table, with a column for each key. */
export function printTable(rows: Record<string, string | number | undefined>[]): void {
  const columns = [...new Set(rows.flatMap(Object.keys))]
  const lines = [columns, ...rows.map((row) => columns.map((column) => cell(row[column])))]
  const widths = columns.map((_, at) => Math.max(...lines.map((line) => line[at].length)))
  const rule = widths.map((width) => '-'.repeat(width))
  for (const line of lines.toSpliced(1, 0, rule)) {
    console.log(`| ${line.map((text, at) => text.padEnd(widths[at])).join(' | ')} |`)
  }
}
