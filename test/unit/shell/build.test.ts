import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, cpSync, mkdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { ROOT } from '../../../build/lib/paths.mjs'
import { assertTestsCanRun, assertWindowCanOpen } from '../../../build/lib/system.mjs'
import { packageConfig } from '../../../build/packaging/config.mjs'
import { tempFolder } from '../../support/service.ts'

test('the launcher runs a fresh bundle, and the sources once they have changed', () => {
  const temp = tempFolder()
  cpSync(join(ROOT, 'build'), temp.path('build'), { recursive: true })
  for (const folder of ['src-main/cli', 'out/main'])
    mkdirSync(temp.path(folder), { recursive: true })
  temp.write('src-main/cli/main.ts', 'console.log("source")')
  temp.write('out/main/cli.cjs', 'console.log("bundle")')
  const options = { cwd: temp.folder, env: { ...process.env, CHOKEPOINT_OUT: 'out' } }
  const node = (...args: string[]) => String(spawnSync(process.execPath, args, options).stdout)

  expect(node('build/chokepoint.mjs')).toBe('source\n')
  node(
    '-e',
    "import('./build/lib/freshness.mjs').then((f) => f.saveStamp('main', f.stampOf('main')))",
  )
  expect(node('build/chokepoint.mjs')).toBe('bundle\n')
  temp.write('src-main/cli/main.ts', 'console.log("edited source")')
  expect(node('build/chokepoint.mjs')).toBe('edited source\n')
})

describe.skipIf(process.platform === 'win32')('handing over to another Node', () => {
  function handOver(script: string) {
    const library = JSON.stringify(pathToFileURL(join(ROOT, 'build/lib/node.mjs')))
    const args = JSON.stringify(['-e', script])
    const launcher = `import(${library}).then((node) => node.handOver(process.execPath, ${args}))`
    return spawn(process.execPath, ['-e', launcher])
  }
  const WAIT = 'setTimeout(() => {}, 60_000); console.log("ready")'

  test.each([
    ['SIGINT', `process.on('SIGINT', () => process.exit(130)); ${WAIT}`, [130, null]],
    ['SIGTERM', WAIT, [null, 'SIGTERM']],
  ] as const)('passes %s on, and ends as the program ends', async (signal, script, ending) => {
    const launcher = handOver(script)
    await once(launcher.stdout, 'data')
    launcher.kill(signal)
    expect(await once(launcher, 'exit')).toEqual(ending)
  })
})

test.runIf(process.platform === 'linux')('a missing library is named, with its remedy', () => {
  const temp = tempFolder()
  chmodSync(temp.write('ldd', '#!/bin/sh\necho "  libnss3.so => not found"\n'), 0o755)
  vi.stubEnv('PATH', temp.folder)
  onTestFinished(() => void vi.unstubAllEnvs())
  expect(() => assertWindowCanOpen('electron')).toThrow(
    /libnss3\.so.*\n.*apt-get install .*libnss3/,
  )
  expect(() => assertTestsCanRun('electron')).toThrow(/pdftotext.*\n.*libnss3 .*poppler-utils/)
})

test.runIf(process.platform === 'linux').each([
  ['Debian 12', '2.36', 'libasound2 '],
  ['Ubuntu 24.04', '2.39', 'libasound2t64 '],
])('the remedy names packages that %s can install', (_, glibcVersionRuntime, alsa) => {
  const temp = tempFolder()
  chmodSync(temp.write('ldd', '#!/bin/sh\necho "  libasound.so.2 => not found"\n'), 0o755)
  vi.stubEnv('PATH', temp.folder)
  vi.spyOn(process.report, 'getReport').mockReturnValue({ header: { glibcVersionRuntime } })
  onTestFinished(() => void vi.unstubAllEnvs().restoreAllMocks())
  expect(() => assertWindowCanOpen('electron')).toThrow(alsa)
})

test('a release refuses the fallback runtime', () => {
  expect(() => packageConfig({ test: false, fallbackFolder: 'runtime' })).toThrow(/never goes into/)
  const release = packageConfig({ test: false, fallbackFolder: null })
  expect(JSON.stringify(release)).not.toMatch(/fallback/)
  expect(release.electronFuses).toMatchObject({
    runAsNode: false,
    enableNodeCliInspectArguments: false,
  })
})

test('the lockfile names no registry', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"')
})
