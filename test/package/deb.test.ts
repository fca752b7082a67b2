// Installs the test deb on this machine, uses it as a plain user, and removes it again.
import { execFileSync, spawn, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { findProgram } from '../../build/lib/system.mjs'
import { TEST_PACKAGE_FOLDER, TEST_PACKAGE_NAME } from '../../build/packaging/config.mjs'
import { startDisplay } from '../support/app/display.ts'
import { edgeList, star } from '../support/service.ts'
import { CAN_PACKAGE } from './setup.ts'

const NOBODY = { uid: 65_534, gid: 65_534 }
const INSTALLED = [
  '/usr/bin/chokepoint',
  '/usr/bin/chokepoint-desktop',
  '/opt/Chokepoint-Test-Build',
]

const obstacle =
  (!CAN_PACKAGE && 'it is built on x64 Linux only') ||
  (process.getuid?.() !== 0 && 'installing takes root') ||
  (!['dpkg', 'gio', 'xwininfo'].every(findProgram) && 'it needs dpkg, gio and xwininfo') ||
  (INSTALLED.some((path) => fs.existsSync(path)) && 'Chokepoint is installed already')
if (obstacle) console.warn(`The deb is not tested: ${obstacle}.`)

const output = (program: string, ...args: string[]) =>
  execFileSync(program, args, { encoding: 'utf8' })

describe.skipIf(obstacle)('the deb', () => {
  let deb: string
  let home: string
  const asUser = (more = {}) => ({
    ...NOBODY,
    cwd: home,
    env: { PATH: '/usr/bin:/bin', HOME: home, ...more },
  })
  const chokepoint = (...args: string[]) =>
    spawnSync('chokepoint', args, { ...asUser(), encoding: 'utf8' })

  beforeAll(() => {
    const name = fs.readdirSync(TEST_PACKAGE_FOLDER).find((file) => file.endsWith('.deb'))
    deb = join(TEST_PACKAGE_FOLDER, String(name))
    home = fs.mkdtempSync(join(tmpdir(), 'chokepoint-user-'))
    fs.chownSync(home, NOBODY.uid, NOBODY.gid)
    fs.writeFileSync(
      join(home, 'march.txt'),
      edgeList(`${star('mail', 5)} ${star('web', 5)} mail-web`),
    )
    fs.writeFileSync(join(home, 'april.txt'), edgeList('mail1-web1'))
    output('dpkg', '--install', deb)
  })
  afterAll(() => {
    spawnSync('dpkg', ['--purge', TEST_PACKAGE_NAME])
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 5 })
  })

  test('declares ALSA under both of its names, and GBM', () => {
    const depends = output('dpkg-deb', '--field', deb, 'Depends').trim().split(', ')
    expect(depends).toEqual(expect.arrayContaining(['libasound2t64 | libasound2', 'libgbm1']))
  })

  test('puts the command on the path, where it works without a display or Node', () => {
    expect(chokepoint('import', 'Head office.chokepoint', 'march.txt').status).toBe(0)
    const { stdout } = chokepoint(
      'plan',
      'Head office.chokepoint',
      '--budget=2',
      '--save=Q',
      '--json',
    )
    expect(JSON.parse(stdout).chokepoints.sort()).toEqual(['mail', 'web'])
    expect(chokepoint('check', 'Head office.chokepoint').status).toBe(0)
    expect(chokepoint('check', 'Head office.chokepoint', 'april.txt').status).toBe(2)
    const mistyped = chokepoint('check', 'Head office.chokepoint', '--plann=Q')
    expect(mistyped).toMatchObject({ status: 1, stdout: '' })
    const refused = chokepoint('check', 'Head office.chokepoint', 'missing.txt')
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining('missing.txt') })
  })

  test('never exits with 0 when the command is ended by a signal', async () => {
    const mesh = Array.from(
      { length: 3000 },
      (_, at) => `${at}-${(at * 31 + 7) % 3000} ${at}-${at + 1}`,
    )
    fs.writeFileSync(join(home, 'mesh.txt'), edgeList(mesh.join(' ')))
    const flags = ['--budget=100', '--seconds=600', '--exclude=nobody']
    const command = spawn('chokepoint', ['plan', 'mesh.txt', ...flags], asUser())
    // The warning that the flag matches nothing shows that the command is under way.
    command.stderr.on('data', (text) => String(text).includes('nobody') && command.kill('SIGTERM'))
    expect(await new Promise((resolve) => command.on('exit', resolve))).toBe(143)
  })

  test('opens a project by its file association, in a visible window with the sandbox on', async () => {
    const display = await startDisplay()
    const env = { DISPLAY: process.env.DISPLAY, ...display.env, LANG: 'C.UTF-8' }
    const opener = spawn('gio', ['open', 'Head office.chokepoint'], {
      ...asUser(env),
      stdio: 'ignore',
      detached: true,
    })
    const group = String(opener.pid)
    const processes = (pattern: string) =>
      String(spawnSync('pgrep', ['--pgroup', group, '--full', '--', pattern]).stdout).match(
        /\d+/g,
      ) ?? []
    onTestFinished(async () => {
      spawnSync('pkill', ['--pgroup', group])
      await expect.poll(() => processes('chokepoint-desktop')).toEqual([])
      display.stop()
    })

    const xwininfo = (...args: string[]) => String(spawnSync('xwininfo', args, { env }).stdout)
    const windowState = () => {
      const id = /(0x\w+) "Head office/.exec(xwininfo('-root', '-tree'))?.[1]
      return id ? xwininfo('-id', id) : 'No window'
    }
    await expect.poll(windowState).toContain('IsViewable')

    const [renderer] = processes('--type=renderer')
    const status = fs.readFileSync(`/proc/${renderer}/status`, 'utf8')
    expect(status).toMatch(/^Uid:\s+65534\b/m)
    expect(status).toMatch(/^Seccomp:\s+2$/m)
    expect(fs.readlinkSync(`/proc/${renderer}/ns/net`)).not.toBe(
      fs.readlinkSync('/proc/self/ns/net'),
    )
  })

  test('takes away all of itself, and leaves the projects', () => {
    const project = fs.readFileSync(join(home, 'Head office.chokepoint'))
    output('dpkg', '--purge', TEST_PACKAGE_NAME)
    expect(INSTALLED.filter((path) => fs.lstatSync(path, { throwIfNoEntry: false }))).toEqual([])
    expect(fs.readFileSync(join(home, 'Head office.chokepoint'))).toEqual(project)
  })
})
