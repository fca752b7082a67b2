// Vitest's global setup: builds the test package once, as a folder and as a deb.
import { join } from 'node:path'
import { run } from '../../build/lib/commands.mjs'
import { ROOT } from '../../build/lib/paths.mjs'

export const CAN_PACKAGE = process.platform === 'linux' && process.arch === 'x64'

export function setup() {
  if (CAN_PACKAGE) run(process.execPath, [join(ROOT, 'build/package.mjs'), '--test', '--deb'])
}
