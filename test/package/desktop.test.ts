// Uses the test package from a folder that has nothing of the checkout near it.
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { ROOT_ARGUMENTS } from '../../build/lib/runtime.mjs'
import { TEST_PACKAGE_FOLDER } from '../../build/packaging/config.mjs'
import { launchElectron } from '../support/app/index.ts'
import { mainJourney } from '../support/app/journey.ts'
import { CAN_PACKAGE } from './setup.ts'

describe.runIf(CAN_PACKAGE)('the test package', () => {
  let folder: string
  const read = (...path: string[]) => readFileSync(join(folder, ...path))

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'chokepoint-package-'))
    cpSync(join(TEST_PACKAGE_FOLDER, 'linux-unpacked'), folder, { recursive: true })
  })
  afterAll(() => rmSync(folder, { recursive: true, force: true }))

  test('runs the main journey with the service as a utility process from the archive', async () => {
    const executable = join(folder, 'chokepoint-desktop')
    const env = { PATH: '/usr/bin:/bin', DISPLAY: process.env.DISPLAY }
    const app = await launchElectron(() => ({ executable, args: ROOT_ARGUMENTS, env }))
    onTestFinished(() => app.close())
    await mainJourney(app)
    const window = await app.driver.electron.browserWindow(app.page)
    expect(await window.evaluate((own) => own.getTitle())).toContain('Test Build')
    const service = readFileSync(`/proc/${await app.driver.servicePid()}/cmdline`, 'utf8')
    expect(service).toContain('--utility-sub-type=node.mojom.NodeService')
    expect(readdirSync(join(folder, 'resources/app.asar.unpacked'))).toEqual(['node_modules'])
  })

  test('holds the bundles, two packages and their notices, and nothing of the checkout', () => {
    // An asar archive starts with its table of contents, as JSON after four 32-bit lengths.
    const archive = read('resources', 'app.asar')
    const { files } = JSON.parse(archive.toString('utf8', 16, 16 + archive.readUInt32LE(12)))
    expect(Object.keys(files).sort()).toEqual(['node_modules', 'out', 'package.json'])
    expect(Object.keys(files.node_modules.files).sort()).toEqual(['better-sqlite3', 'highs'])
    const prebuilds = 'resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds'
    expect(readdirSync(join(folder, prebuilds))).toEqual(['linux-x64.node'])

    const notices = String(read('resources', 'THIRD-PARTY-NOTICES.txt'))
    for (const name of [
      'better-sqlite3',
      'highs',
      'cytoscape',
      'zod',
      '@fontsource-variable/inter',
    ]) {
      expect(notices).toMatch(new RegExp(`^${name} [\\d.]+ \\(.+\\)\\n\\n.`, 'm'))
    }
  })

  test('cannot be run as Node, and loads its code only from its archive', () => {
    // The fuses follow this sentinel, a version and a length, as a character each.
    const sentinel = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX'
    const program = read('chokepoint-desktop')
    const start = program.indexOf(sentinel) + sentinel.length + 2
    const [runAsNode, , nodeOptions, , integrity, onlyAsar] = program.toString(
      'latin1',
      start,
      start + 6,
    )
    expect([runAsNode, nodeOptions, integrity, onlyAsar]).toEqual(['0', '0', '1', '1'])
  })
})
