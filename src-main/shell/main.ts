// The entry point of Electron's main process.
import { app, dialog } from 'electron'
import manifest from '../../package.json' with { type: 'json' }
import { Application } from './application.ts'
import { commandArguments, runCommand } from './command-line.ts'
import { ICON, RENDERER } from './files.ts'
import { takeLaunches } from './launches.ts'
import { registerScheme, serveScheme } from './scheme.ts'
import { confinePages } from './security.ts'

async function start(): Promise<Application> {
  await app.whenReady()
  serveScheme(RENDERER)
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: `${manifest.version} (Electron ${process.versions.electron})`,
    copyright: manifest.description,
    iconPath: ICON,
  })
  return new Application()
}

function giveUp(error: unknown): void {
  console.error(error)
  dialog.showErrorBox('Chokepoint cannot start', String(error))
  app.exit(1)
}

function runDesktop(): void {
  registerScheme()
  let started: Promise<Application> | undefined
  const isFirst = takeLaunches((paths) => {
    started ??= start()
    started.then((application) => application.open(paths), giveUp)
  })
  if (!isFirst) app.quit()
}

// Started by a script's path, Electron has no name for the app, nor so for its settings' folder.
if (app.name === 'Electron') app.setName(manifest.productName)
confinePages()

const command = commandArguments()
if (command) void runCommand(command)
else runDesktop()
