// Which package is built: the release, or a marked test package that differs as little as it can.
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { FALLBACK } from '../fallback/install.mjs'
import { sqliteForFallback } from '../fallback/sqlite.mjs'
import { OUT } from '../lib/paths.mjs'
import { RELEASE } from './release.mjs'

const TEST_NAME = 'Chokepoint Test Build'
export const TEST_PACKAGE_NAME = 'chokepoint-test-build'
export const TEST_PACKAGE_FOLDER = join(OUT, 'test-package')

const TEST_BUILD = {
  ...RELEASE,
  appId: `${RELEASE.appId}.test`,
  // Chromium's sandbox cannot start from a folder with a space in its name.
  productName: TEST_NAME.replaceAll(' ', '-'),
  artifactName: 'chokepoint-${version}-TEST-BUILD-${os}-${arch}.${ext}',
  directories: { ...RELEASE.directories, output: TEST_PACKAGE_FOLDER },
  extraMetadata: { ...RELEASE.extraMetadata, productName: TEST_NAME },
  deb: { ...RELEASE.deb, packageName: TEST_PACKAGE_NAME },
  extraFiles: [{ from: 'build/packaging/TEST-BUILD.txt', to: 'TEST-BUILD.txt' }],
  // Playwright drives the app through the inspector.
  electronFuses: { ...RELEASE.electronFuses, enableNodeCliInspectArguments: true },
}

function testBuildOnFallback(runtimeFolder) {
  return {
    ...TEST_BUILD,
    electronDist: runtimeFolder,
    electronVersion: FALLBACK.version,
    afterPack({ appOutDir }) {
      const prebuilds = 'resources/app.asar.unpacked/node_modules/better-sqlite3/prebuilds'
      copyFileSync(sqliteForFallback(), join(appOutDir, prebuilds, 'linux-x64.node'))
    },
  }
}

/** `fallbackFolder` is a clean copy of the fallback runtime, or null with Electron's own. */
export function packageConfig({ test, fallbackFolder }) {
  if (test) return fallbackFolder ? testBuildOnFallback(fallbackFolder) : TEST_BUILD
  if (!fallbackFolder) return RELEASE
  throw new Error(
    'A release needs the current Electron, which could not be downloaded. The fallback runtime is ' +
      'out of support and never goes into one. For a marked test package: npm run package -- --test',
  )
}
