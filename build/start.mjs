// `npm start [-- FILE...]`: installs and builds what is needed, and opens the window.
import { bundle } from './lib/commands.mjs'
import { installDependencies } from './lib/dependencies.mjs'
import { fail, handOver } from './lib/node.mjs'
import { FALLBACK_NOTICE, findRuntime } from './lib/runtime.mjs'
import { assertWindowCanOpen } from './lib/system.mjs'

try {
  installDependencies()
  const { executable, args, env, fallback } = findRuntime()
  if (fallback) console.error(FALLBACK_NOTICE)
  assertWindowCanOpen(executable)
  bundle()
  // npm moves to the project's root, but files are named from where it was run.
  process.chdir(process.env.INIT_CWD ?? '.')
  // Chromium otherwise logs every desktop service that it does not find as an error.
  const quiet = process.env.CHOKEPOINT_DEBUG ? [] : ['--log-level=3']
  handOver(executable, [...quiet, ...args, ...process.argv.slice(2)], env)
} catch (error) {
  fail(error)
}
