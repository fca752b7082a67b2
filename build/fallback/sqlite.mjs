// SQLite for a test package on the fallback runtime, whose Node-API is older than the prebuilt one's.
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { run } from '../lib/commands.mjs'
import { projectNode } from '../lib/node.mjs'
import { CACHE, ROOT } from '../lib/paths.mjs'

const SOURCE = join(ROOT, 'node_modules', 'better-sqlite3')
const SQLITE = join(SOURCE, 'deps', 'sqlite3')
const ADDON_OPTIONS = [
  'NAPI_VERSION=9',
  'NAPI_DISABLE_CPP_EXCEPTIONS',
  'NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS',
]

/** The package's own compile-time options. */
function sqliteOptions() {
  const settings = readFileSync(join(SOURCE, 'deps', 'defines.gypi'), 'utf8')
  return settings.match(/(?<=')(HAVE|SQLITE)_[^']+/g)
}

function compile(folder, target) {
  const common = ['-fPIC', '-w', ...sqliteOptions().map((option) => `-D${option}`)]
  const headers = [
    SQLITE,
    join(ROOT, 'node_modules', 'node-addon-api'),
    join(dirname(projectNode()), '../include/node'),
  ]
  run('gcc', [...common, '-c', join(SQLITE, 'sqlite3.c'), '-o', 'sqlite3.o'], { cwd: folder })
  const addon = [
    ...['-std=c++20', '-shared', '-fvisibility=hidden', '-Wl,-Bsymbolic'],
    ...ADDON_OPTIONS.map((option) => `-D${option}`),
    ...headers.map((path) => `-I${path}`),
    ...['-include', join(ROOT, 'build', 'fallback', 'node-api-9.h')],
    ...[join(SOURCE, 'src', 'better_sqlite3.cpp'), 'sqlite3.o'],
  ]
  run('g++', [...common, ...addon, '-o', 'addon.node'], { cwd: folder })
  renameSync(join(folder, 'addon.node'), target)
}

/** The path of the addon. It is compiled once, without optimisation, which would take minutes. */
export function sqliteForFallback() {
  const { version } = JSON.parse(readFileSync(join(SOURCE, 'package.json'), 'utf8'))
  const target = join(CACHE, `better-sqlite3-${version}-node-api-9.node`)
  if (existsSync(target)) return target
  const scratch = mkdtempSync(join(CACHE, 'sqlite-'))
  try {
    compile(scratch, target)
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
  return target
}
