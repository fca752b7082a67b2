// The installed app as the `chokepoint` command. A fuse keeps it from running as plain Node.
import { createRequire } from 'node:module'
import { app } from 'electron'
import { COMMAND_LINE } from './files.ts'

const SWITCH = '--command-line'
const INTERRUPTED = 130

/** Null unless a launcher from build/packaging started the app. Chromium reads nothing after `--`. */
export function commandArguments(): string[] | null {
  const at = process.argv.indexOf(SWITCH)
  return at >= 0 && process.argv[at + 1] === '--' ? process.argv.slice(at + 2) : null
}

/** Electron's `process.exit` returns, and a command would go on after it has refused a flag. */
function restoreExit(): void {
  const { reallyExit } = process as unknown as { reallyExit(code: number): never }
  process.exit = (code = process.exitCode) => reallyExit(Number(code ?? 0))
}

export async function runCommand(parameters: string[]): Promise<void> {
  restoreExit()
  // Electron answers a signal by quitting with 0, which a nightly check must never do. Once it is
  // ready, the command's own handlers replace that.
  app.on('before-quit', () => app.exit(INTERRUPTED))
  app.dock?.hide()
  await app.whenReady()
  const { run } = createRequire(__filename)(COMMAND_LINE) as { run(all: string[]): Promise<void> }
  await run(parameters)
  await new Promise((written) => process.stderr.write('', written))
  app.exit(Number(process.exitCode ?? 0))
}
