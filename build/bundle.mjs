// Builds the parts that are named (main, preload, renderer; all by default), if they are stale.
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { isFresh, PARTS, saveStamp, stampOf } from './lib/freshness.mjs'
import { fail } from './lib/node.mjs'
import { writeNotices } from './lib/notices.mjs'
import { OUT, ROOT } from './lib/paths.mjs'

const named = process.argv.slice(2)
const stale = (named.length > 0 ? named : PARTS).filter((part) => !isFresh(part))

if (stale.length > 0) {
  process.chdir(ROOT)
  const { resolveConfig } = await import('electron-vite')
  const { build } = await import('vite')
  const { config } = await resolveConfig({ logLevel: 'warn' }, 'build', 'production')
  for (const part of stale) {
    const stamp = stampOf(part)
    rmSync(join(OUT, `${part}.stamp`), { force: true })
    await build(config[part]).catch(fail)
    saveStamp(part, stamp)
  }
  if (PARTS.every((part) => existsSync(join(OUT, part, 'licences.json')))) writeNotices()
}
