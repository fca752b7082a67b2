// What the window and the tests need from the system, and the remedy when it is missing.
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, statSync } from 'node:fs'
import { delimiter, dirname, join } from 'node:path'

const onLinux = process.platform === 'linux'
/** These bring in every other library that Electron loads. */
const LIBRARY_PACKAGES = ['libgtk-3-0', 'libnss3', 'libasound2', 'libgbm1']
/** Debian 13 and Ubuntu 24.04 renamed these. */
const RENAMED = { 'libgtk-3-0': 'libgtk-3-0t64', libasound2: 'libasound2t64' }
const FIRST_GLIBC_WITH_RENAMING = 39
const CHROMIUM_NAMES = ['google-chrome', 'chromium', 'chromium-browser']
const CHROMIUM_PATHS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
]

export function findProgram(name) {
  const file = process.platform === 'win32' ? `${name}.exe` : name
  const folders = [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin']
  return folders.map((folder) => join(folder, file)).find((path) => existsSync(path))
}

export function findChromium() {
  const paths = [process.env.CHOKEPOINT_CHROMIUM, ...CHROMIUM_NAMES.map(findProgram)]
  return [...paths, ...CHROMIUM_PATHS].find((path) => path && existsSync(path))
}

/** Told by the version of glibc, since apt may have no lists yet. */
function currentName(name) {
  process.report.excludeNetwork = true
  const [, minor] = (process.report.getReport().header.glibcVersionRuntime ?? '').split('.')
  return Number(minor) >= FIRST_GLIBC_WITH_RENAMING ? (RENAMED[name] ?? name) : name
}

function refuse(missing, packages) {
  const command = `sudo apt-get update && sudo apt-get install ${packages.map(currentName).join(' ')}`
  throw new Error(
    `This system lacks ${missing.join(', ')}. On Debian or Ubuntu, run:\n  ${command}`,
  )
}

function missingLibraries(executable) {
  if (!onLinux) return []
  const listing = spawnSync('ldd', [executable], { encoding: 'utf8' }).stdout ?? ''
  return [...new Set(listing.match(/\S+(?= => not found)/g))]
}

/** Ubuntu 24.04 denies user namespaces to programs without a profile, and the sandbox needs one. */
function assertSandbox(executable) {
  const setting = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns'
  if (!existsSync(setting) || readFileSync(setting, 'utf8').trim() !== '1') return
  const helper = join(dirname(executable), 'chrome-sandbox')
  const { uid, mode } = statSync(helper)
  if (process.getuid() === 0 || (uid === 0 && mode & 0o4000)) return
  throw new Error(
    'This system keeps Chromium from starting its sandbox. To allow it, run:\n' +
      `  sudo chown root "${helper}" && sudo chmod 4755 "${helper}"`,
  )
}

export function assertWindowCanOpen(executable) {
  const libraries = missingLibraries(executable)
  if (libraries.length > 0) refuse(libraries, LIBRARY_PACKAGES)
  assertSandbox(executable)
  if (onLinux && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    throw new Error(
      'There is no display to open the window on. Run this from a desktop or through "ssh -X",\n' +
        'or work without a window:\n  node build/chokepoint.mjs --help',
    )
  }
}

/** Names all that is missing at once. */
export function assertTestsCanRun(executable) {
  const missing = missingLibraries(executable)
  const packages = missing.length > 0 ? [...LIBRARY_PACKAGES] : []
  const programs = [
    ['Xvfb', 'xvfb', !onLinux || process.env.DISPLAY || findProgram('Xvfb')],
    ['Chromium', 'chromium', findChromium()],
    ['pdftotext', 'poppler-utils', findProgram('pdftotext')],
    ['pgrep', 'procps', !onLinux || findProgram('pgrep')],
  ]
  for (const [name, debianPackage, present] of programs) {
    if (present) continue
    missing.push(name)
    packages.push(debianPackage)
  }
  if (missing.length > 0) refuse(missing, packages)
  assertSandbox(executable)
}
