import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { projectNode } from './node.mjs'
import { ROOT } from './paths.mjs'

/** Runs a program to its end, and throws if it fails. */
export function run(program, args, options = {}) {
  const { status, signal, error } = spawnSync(program, args, {
    cwd: ROOT,
    stdio: ['ignore', 'inherit', 'inherit'],
    ...options,
  })
  if (status === 0) return
  const cause = error?.message ?? signal ?? `exit code ${status}`
  throw new Error(`"${[program, ...args].join(' ')}" failed (${cause}).`)
}

/** On Windows npm is a batch file, so the script that it names for its children is preferred. */
export function npm(args, options) {
  const script = process.env.npm_execpath
  if (script?.endsWith('npm-cli.js')) run(process.execPath, [script, ...args], options)
  else run('npm', args, { shell: process.platform === 'win32', ...options })
}

/** Brings the bundles up to date. */
export function bundle(...parts) {
  run(projectNode(), [join(ROOT, 'build', 'bundle.mjs'), ...parts])
}
