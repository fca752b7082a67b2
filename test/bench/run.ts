// `npm run bench -- NAME [ARGUMENTS]` runs test/bench/NAME.ts, which is a plain script.
import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'

const NOT_BENCHMARKS = ['run', 'harness']

const names = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length))
  .filter((name) => !NOT_BENCHMARKS.includes(name))
const [name, ...rest] = process.argv.slice(2)

if (names.includes(name)) {
  const script = join(import.meta.dirname, `${name}.ts`)
  process.exitCode =
    spawnSync(process.execPath, [script, ...rest], { stdio: 'inherit' }).status ?? 1
} else {
  console.error(`Usage: npm run bench -- NAME [ARGUMENTS]\nBenchmarks: ${names.join(', ')}`)
  process.exitCode = 2
}
