// The licences of all that ships: what the bundler took in, and the packages beside the bundles.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { PARTS } from './freshness.mjs'
import { OUT, ROOT } from './paths.mjs'

export const NOTICES_FILE = 'THIRD-PARTY-NOTICES.txt'

const HEADING = `Chokepoint includes the software below. The desktop app also includes Electron and
Chromium, whose notices are LICENSE.electron.txt and LICENSES.chromium.html beside the program.
SQLite, inside better-sqlite3, is in the public domain.`

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))

function installedLicence(name) {
  const folder = join(ROOT, 'node_modules', name)
  const { version, license } = readJson(folder, 'package.json')
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
  return {
    name,
    version,
    identifier: license,
    text: file && readFileSync(join(folder, file), 'utf8'),
  }
}

export function writeNotices() {
  const bundled = PARTS.flatMap((part) => readJson(OUT, part, 'licences.json'))
  const beside = Object.keys(readJson(ROOT, 'package.json').dependencies).map(installedLicence)
  const notices = [...bundled, ...beside].map(({ name, version, identifier, text }) =>
    `${name} ${version} (${identifier})\n\n${text ?? ''}`.trim(),
  )
  const sections = [HEADING, ...new Set(notices.sort())]
  writeFileSync(join(OUT, NOTICES_FILE), `${sections.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`)
}
