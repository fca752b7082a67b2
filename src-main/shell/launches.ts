// Files that reach the app from outside: by argument, double-click or second launch.
import { resolve } from 'node:path'
import { app } from 'electron'
import { z } from 'zod'

const launchSchema = z.object({ paths: z.array(z.string()) })

function pathsFromArguments(): string[] {
  const plain = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))
  // Run from source, the first one is the app itself.
  return plain.slice(process.defaultApp ? 1 : 0).map((path) => resolve(path))
}

/**
 * Passes every launch's files to `open`, this one's included. Call it before the app is ready,
 * since macOS may not wait. False if the app is running already, and has taken over the files.
 */
export function takeLaunches(open: (paths: string[]) => void): boolean {
  const paths = pathsFromArguments()
  // Chromium may reorder a second launch's arguments, so the paths travel beside them.
  if (!app.requestSingleInstanceLock({ paths })) return false
  app.on('second-instance', (_event, _arguments, _folder, launch) => {
    open(launchSchema.safeParse(launch).data?.paths ?? [])
  })
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open([path])
  })
  open(paths)
  return true
}
