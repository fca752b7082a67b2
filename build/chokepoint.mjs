#!/usr/bin/env node
// The command line's launcher. It finds Node 24, and never runs a bundle older than the sources.
import { existsSync } from 'node:fs'
import module from 'node:module'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { fail, handOver, nodeIsRecent, projectNode } from './lib/node.mjs'

async function runHere() {
  module.enableCompileCache()
  const { OUT, ROOT } = await import('./lib/paths.mjs')
  const { isFresh } = await import('./lib/freshness.mjs')
  const source = join(ROOT, 'src-main', 'cli', 'main.ts')
  if (existsSync(source) && !isFresh('main')) await import(pathToFileURL(source).href)
  else module.createRequire(import.meta.url)(join(OUT, 'main', 'cli.cjs'))
}

try {
  if (nodeIsRecent) await runHere()
  else handOver(projectNode(), [fileURLToPath(import.meta.url), ...process.argv.slice(2)])
} catch (error) {
  fail(error)
}
