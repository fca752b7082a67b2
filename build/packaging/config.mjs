// Which package is built: the release, or a marked test package that differs as little as it can.
import { join } from 'node:path'
import { FALLBACK } from '../fallback/install.mjs'
import { projectNode } from '../lib/node.mjs'
import { OUT } from '../lib/paths.mjs'
import { RELEASE } from './release.mjs'

const TEST_NAME = 'Chokepoint Test Build'
export const TEST_PACKAGE_FOLDER = join(OUT, 'test-package')

const TEST_BUILD = {
  ...RELEASE,
  appId: `${RELEASE.appId}.test`,
  productName: TEST_NAME,
  artifactName: 'chokepoint-${version}-TEST-BUILD-${os}-${arch}.${ext}',
  directories: { ...RELEASE.directories, output: TEST_PACKAGE_FOLDER },
  extraMetadata: { productName: TEST_NAME },
  extraFiles: [{ from: 'build/packaging/TEST-BUILD.txt', to: 'TEST-BUILD.txt' }],
  // Playwright drives the app through the inspector.
  electronFuses: { ...RELEASE.electronFuses, enableNodeCliInspectArguments: true },
}

function testBuildOnFallback(runtimeFolder) {
  return {
    ...TEST_BUILD,
    electronDist: runtimeFolder,
    electronVersion: FALLBACK.version,
    extraMetadata: { ...TEST_BUILD.extraMetadata, main: 'build/fallback/packaged.cjs' },
    files: ['build/fallback/*.cjs', '!build/fallback/from-source.cjs', ...RELEASE.files],
    // The service runs on plain Node, which cannot read the archive.
    asarUnpack: [...RELEASE.asarUnpack, '**/main/**', 'build/fallback/**'],
    extraResources: [...RELEASE.extraResources, { from: projectNode(), to: 'node' }],
    // Electron 25 is older than this fuse.
    electronFuses: { ...TEST_BUILD.electronFuses, grantFileProtocolExtraPrivileges: undefined },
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
