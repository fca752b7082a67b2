// The electron-builder configuration of a release. Each system builds its own installers.
import { join } from 'node:path'
import { NOTICES_FILE } from '../lib/notices.mjs'
import { OUT } from '../lib/paths.mjs'

export const RELEASE = {
  appId: 'app.chokepoint.desktop',
  productName: 'Chokepoint',
  artifactName: 'chokepoint-${version}-${os}-${arch}.${ext}',
  directories: { output: 'dist', buildResources: 'resources/icons' },
  publish: null,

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
    // `chokepoint` is the command line.
    executableName: 'chokepoint-desktop',
    icon: 'resources/icons',
    category: 'Network;Security',
    maintainer: 'Chokepoint',
    vendor: 'Chokepoint',
    synopsis: 'Plan which hosts to harden',
  },

  win: { target: 'nsis', icon: 'resources/icons/256x256.png' },
  // The file association is written only by an install for the whole machine.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },

  mac: {
    target: 'dmg',
    icon: 'resources/icons/1024x1024.png',
    category: 'public.app-category.utilities',
  },
}
