// Whether a bundle was built from the sources as they are now.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { OUT, ROOT } from './paths.mjs'

const SETTINGS = ['package.json', 'package-lock.json', 'electron.vite.config.ts']
const SOURCES = { main: 'src-main', preload: 'src-main/shell', renderer: 'src-renderer' }

export const PARTS = Object.keys(SOURCES)

const stampFile = (part) => join(OUT, `${part}.stamp`)

/** The name, size and time of every input. Take it before building: an edit meanwhile counts. */
export function stampOf(part) {
  const folder = SOURCES[part]
  const files = readdirSync(join(ROOT, folder), { recursive: true }).map((f) => join(folder, f))
  return [...SETTINGS, ...files.sort()]
    .map((file) => {
      const stats = statSync(join(ROOT, file), { throwIfNoEntry: false })
      return `${file} ${stats?.size} ${stats?.mtimeMs}`
    })
    .join('\n')
}

export function saveStamp(part, stamp) {
  writeFileSync(stampFile(part), stamp)
}

export function isFresh(part) {
  const built = existsSync(stampFile(part)) && existsSync(join(OUT, part))
  return built && readFileSync(stampFile(part), 'utf8') === stampOf(part)
}
