import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { npm } from './commands.mjs'
import { ROOT } from './paths.mjs'

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'))

/** npm writes this record last, so an interrupted install has none. */
const RECORD = join('node_modules', '.package-lock.json')

function matchesLockfile() {
  const installed = readJson(RECORD).packages
  return Object.entries(readJson('package-lock.json').packages).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  )
}

/** Installs what the lockfile names, unless it is there. No package needs its install script. */
export function installDependencies() {
  const anew = !existsSync(join(ROOT, RECORD))
  if (!anew && matchesLockfile()) return
  console.error('Installing dependencies…')
  const options = ['--include=dev', '--include=optional', '--ignore-scripts', '--loglevel=error']
  npm([...(anew ? ['ci'] : ['install', '--no-save']), ...options, '--no-audit', '--no-fund'])
}
