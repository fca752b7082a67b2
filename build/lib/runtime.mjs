// Finds an Electron to run from source: its own binary, or else the fallback runtime.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { FALLBACK, installFallback } from '../fallback/install.mjs'
import { projectNode } from './node.mjs'
import { ROOT, SHELL_BUNDLE } from './paths.mjs'

const ELECTRON = join(ROOT, 'node_modules', 'electron')
const DOWNLOAD_MILLISECONDS = 300_000

export const FALLBACK_NOTICE =
  `Electron could not be downloaded, so this runs on the fallback runtime (Electron ` +
  `${FALLBACK.version}, out of support: for trying and testing only). Retry: npx install-electron`

function ownBinary() {
  const record = join(ELECTRON, 'path.txt')
  const path = existsSync(record) && join(ELECTRON, 'dist', readFileSync(record, 'utf8'))
  return path && existsSync(path) ? path : null
}

/** The path of Electron's own binary, downloaded if need be, or null if it cannot be had. */
function downloadElectron() {
  if (!ownBinary()) {
    const options = { stdio: 'ignore', timeout: DOWNLOAD_MILLISECONDS }
    spawnSync(projectNode(), [join(ELECTRON, 'install.js')], options)
  }
  return ownBinary()
}

/** Chromium refuses its sandbox to root. */
export const ROOT_ARGUMENTS = process.getuid?.() === 0 ? ['--no-sandbox'] : []

/** How to start the built app. A download that failed once is not waited for at every start. */
export function findRuntime() {
  const own = existsSync(FALLBACK.executable) ? ownBinary() : downloadElectron()
  if (!own && process.env.CHOKEPOINT_NO_FALLBACK) {
    throw new Error('Electron is not installed. To see why, run: npx install-electron')
  }
  if (!own) installFallback()
  const env = { ...process.env, CHOKEPOINT_NODE: projectNode() }
  // Editors that are built on Electron set this in their terminals.
  delete env.ELECTRON_RUN_AS_NODE
  const executable = own ?? FALLBACK.executable
  return { executable, args: [...ROOT_ARGUMENTS, SHELL_BUNDLE], env, fallback: !own }
}
