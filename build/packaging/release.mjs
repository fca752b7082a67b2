// The electron-builder configuration of a release. Each system builds its own installers.
import { join } from 'node:path'
import { NOTICES_FILE } from '../lib/notices.mjs'
import { OUT, ROOT } from '../lib/paths.mjs'

const launcher = (system) => join(ROOT, 'build', 'packaging', system)

/** Ubuntu 24.04 and Debian 13 renamed some. electron-builder's own list lacks ALSA and GBM. */
const DEB_DEPENDS = [
  'libgtk-3-0t64 | libgtk-3-0',
  'libasound2t64 | libasound2',
  'libgbm1',
  'libnss3',
  'libxss1',
  'libxtst6',
  'shared-mime-info',
  'desktop-file-utils',
]

export const RELEASE = {
  appId: 'app.chokepoint.desktop',
  productName: 'Chokepoint',
  artifactName: 'chokepoint-${version}-${os}-${arch}.${ext}',
  directories: { output: 'dist', buildResources: 'resources/icons' },
  publish: null,
  // electron-builder wants a home page for a deb, and would otherwise ask for a GitHub `origin`.
  extraMetadata: {
    homepage: process.env.CHOKEPOINT_HOMEPAGE ?? 'about:blank',
    desktopName: 'chokepoint-desktop.desktop',
  },

  // SQLite comes prebuilt. Every package but it and HiGHS is inside the bundles.
  npmRebuild: false,
  files: [
    'package.json',
    '!node_modules/node-*/**',
    '!node_modules/better-sqlite3/{build,deps,src}/**',
    `!node_modules/better-sqlite3/prebuilds/!(${process.platform}-${process.arch}.node)`,
    {
      from: OUT,
      to: 'out',
      filter: ['{main,preload,renderer}/**', '!*/licences.json', '!main/cli.cjs'],
    },
  ],
  asarUnpack: ['node_modules/**'],
  extraResources: [{ from: join(OUT, NOTICES_FILE), to: NOTICES_FILE }],
  electronLanguages: ['en', 'en-US', 'en-GB', 'en_GB'],

  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    grantFileProtocolExtraPrivileges: false,
    onlyLoadAppFromAsar: true,
    enableEmbeddedAsarIntegrityValidation: true,
    resetAdHocDarwinSignature: true,
  },

  fileAssociations: [
    {
      ext: 'chokepoint',
      name: 'Chokepoint project',
      description: 'Chokepoint project',
      mimeType: 'application/x-chokepoint',
      role: 'Editor',
    },
  ],

  // The deb installs electron-builder's AppArmor profile, without which Ubuntu 24.04 denies the
  // sandbox. There is no AppImage, because one would start without the sandbox instead.
  linux: {
    target: ['deb', 'tar.gz'],
    executableName: 'chokepoint-desktop',
    syncDesktopName: true,
    extraFiles: [{ from: launcher('linux'), to: '.' }],
    icon: 'resources/icons',
    category: 'Network;Security',
    maintainer: 'Chokepoint',
    vendor: 'Chokepoint',
    synopsis: 'Plan which hosts to harden',
  },

  deb: {
    depends: DEB_DEPENDS,
    recommends: [],
    packageCategory: 'net',
    // In /usr/bin it finds the link to the app that the deb's own script makes there.
    fpm: [`${join(launcher('linux'), 'chokepoint')}=/usr/bin/chokepoint`],
  },

  win: {
    target: 'nsis',
    // Else `chokepoint` could mean the window.
    executableName: 'chokepoint-desktop',
    icon: 'resources/icons/256x256.png',
    extraFiles: [{ from: launcher('windows'), to: 'bin', filter: ['*.cmd', '*.ps1'] }],
  },
  // The file association is written only by an install for the whole machine.
  nsis: {
    oneClick: false,
    perMachine: true,
    allowToChangeInstallationDirectory: true,
    include: join(launcher('windows'), 'installer.nsh'),
  },

  mac: {
    target: 'dmg',
    extraResources: [{ from: launcher('mac'), to: 'bin' }],
    icon: 'resources/icons/1024x1024.png',
    category: 'public.app-category.utilities',
  },
}
