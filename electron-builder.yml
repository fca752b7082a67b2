# The release. `npm run package` builds it, and adds the bundles to `files`.
appId: app.chokepoint.desktop
productName: Chokepoint
artifactName: chokepoint-${version}-${os}-${arch}.${ext}
directories:
  output: dist
  buildResources: resources/icons
publish: null

# Every other package is inside the bundles. SQLite comes prebuilt for each platform.
npmRebuild: false
files:
  - package.json
  - '!node_modules/node-*/**'
  - '!node_modules/better-sqlite3/{build,deps,src}/**'
  - '!node_modules/better-sqlite3/prebuilds/linuxmusl-*'
asarUnpack:
  - node_modules/**
electronLanguages: [en, en-US, en-GB, en_GB]

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  onlyLoadAppFromAsar: true
  enableEmbeddedAsarIntegrityValidation: true
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: chokepoint
    name: Chokepoint project
    description: Chokepoint project
    mimeType: application/x-chokepoint
    role: Editor

# The deb installs electron-builder's AppArmor profile, without which Ubuntu 24.04 denies the
# sandbox. There is no AppImage, because one would start without the sandbox instead.
linux:
  target: [deb, tar.gz]
  # `chokepoint` is the command line.
  executableName: chokepoint-desktop
  icon: resources/icons
  category: Network;Security
  maintainer: Chokepoint
  vendor: Chokepoint
  synopsis: Plan which hosts to harden
  files: ['!node_modules/better-sqlite3/prebuilds/{darwin,win32}-*']

win:
  target: nsis
  icon: resources/icons/256x256.png
  files: ['!node_modules/better-sqlite3/prebuilds/{darwin,linux}-*']
nsis:
  oneClick: false
  # File associations are written for the whole machine.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  target: dmg
  icon: resources/icons/1024x1024.png
  category: public.app-category.utilities
  files: ['!node_modules/better-sqlite3/prebuilds/{linux,win32}-*']
