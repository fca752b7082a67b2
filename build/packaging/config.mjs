// What `npm run package` lays over electron-builder.yml.
import { join } from 'node:path'
import { FALLBACK } from '../fallback/install.mjs'
import { NOTICES_FILE } from '../lib/notices.mjs'
import { projectNode } from '../lib/node.mjs'
import { OUT } from '../lib/paths.mjs'

const TEST_NAME = 'Chokepoint Test Build'

const bundles = () => ({
  files: [
    {
      from: OUT,
      to: 'out',
      filter: ['{main,preload,renderer}/**', '!*/licences.json', '!main/cli.cjs'],
    },
  ],
  extraResources: [{ from: join(OUT, NOTICES_FILE), to: NOTICES_FILE }],
})

function testBuild() {
  return {
    ...bundles(),
    appId: 'app.chokepoint.desktop.test',
    productName: TEST_NAME,
    artifactName: 'chokepoint-${version}-TEST-BUILD-${os}-${arch}.${ext}',
    directories: { output: join(OUT, 'test-package') },
    extraMetadata: { productName: TEST_NAME },
    extraFiles: [{ from: 'build/packaging/TEST-BUILD.txt', to: 'TEST-BUILD.txt' }],
    // Playwright drives the app through the inspector.
    electronFuses: { enableNodeCliInspectArguments: true },
  }
}

function onFallback(config, runtimeFolder) {
  return {
    ...config,
    electronDist: runtimeFolder,
    electronVersion: FALLBACK.version,
    extraMetadata: { ...config.extraMetadata, main: 'build/fallback/packaged.cjs' },
    files: [...config.files, 'build/fallback/*.cjs'],
    // The service runs on plain Node, which cannot read the archive.
    asarUnpack: ['**/main/**', 'build/fallback/**'],
    extraResources: [...config.extraResources, { from: projectNode(), to: 'node' }],
    // Electron 25 is older than this fuse.
    electronFuses: { ...config.electronFuses, grantFileProtocolExtraPrivileges: null },
  }
}

/** `fallbackFolder` is a clean copy of the fallback runtime, or null with Electron's own. */
export function packageConfig({ test, fallbackFolder }) {
  if (test) return fallbackFolder ? onFallback(testBuild(), fallbackFolder) : testBuild()
  if (!fallbackFolder) return bundles()
  throw new Error(
    'A release needs the current Electron, which could not be downloaded. The fallback runtime is ' +
      'out of support and never goes into one. For a marked test package: npm run package -- --test',
  )
}
