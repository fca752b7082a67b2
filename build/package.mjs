// `npm run package [-- --test] [--dir | --deb]`: this system's installers, or only the unpacked folder.
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { build } from 'electron-builder'
import { FALLBACK } from './fallback/install.mjs'
import { bundle } from './lib/commands.mjs'
import { fail } from './lib/node.mjs'
import { OUT, ROOT } from './lib/paths.mjs'
import { FALLBACK_NOTICE, findRuntime } from './lib/runtime.mjs'
import { findProgram } from './lib/system.mjs'
import { packageConfig } from './packaging/config.mjs'

const CLEAN_RUNTIME = join(OUT, 'clean-runtime')

/** Where Electron is out of reach, so are electron-builder's own tools, and dpkg-deb serves. */
function offlineTargets() {
  if (!findProgram('dpkg-deb'))
    throw new Error('A deb needs dpkg-deb. For the folder alone, add --dir.')
  process.env.CUSTOM_FPM_PATH = join(ROOT, 'build', 'fallback', 'fpm.mjs')
  return { linux: ['deb'] }
}

/** electron-builder would copy the bootstrap for running from source too. */
function copyCleanRuntime() {
  const bootstrap = join(FALLBACK.folder, 'resources', 'app')
  cpSync(FALLBACK.folder, CLEAN_RUNTIME, { recursive: true, filter: (path) => path !== bootstrap })
}

try {
  const options = { test: { type: 'boolean' }, dir: { type: 'boolean' }, deb: { type: 'boolean' } }
  const { test, dir, deb } = parseArgs({ options }).values
  const { fallback } = findRuntime()
  const config = packageConfig({ test, fallbackFolder: fallback ? CLEAN_RUNTIME : null })
  const targets = dir ? { dir } : fallback ? offlineTargets() : deb ? { linux: ['deb'] } : {}
  bundle()
  if (fallback) {
    console.error(FALLBACK_NOTICE)
    copyCleanRuntime()
  }
  await build({ projectDir: ROOT, publish: 'never', config, ...targets })
  rmSync(CLEAN_RUNTIME, { recursive: true, force: true })
} catch (error) {
  fail(error)
}
