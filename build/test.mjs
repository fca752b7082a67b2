// `npm test [-- VITEST ARGUMENTS]`: installs what is needed, and runs the tests on Node 24.
import { delimiter, dirname, join } from 'node:path'
import { installDependencies } from './lib/dependencies.mjs'
import { fail, handOver, projectNode } from './lib/node.mjs'
import { ROOT } from './lib/paths.mjs'
import { FALLBACK_NOTICE, findRuntime } from './lib/runtime.mjs'
import { assertTestsCanRun } from './lib/system.mjs'

try {
  installDependencies()
  const { executable, fallback } = findRuntime()
  if (fallback) console.error(FALLBACK_NOTICE)
  assertTestsCanRun(executable)
  const vitest = join(ROOT, 'node_modules', 'vitest', 'vitest.mjs')
  process.env.PATH = [dirname(projectNode()), process.env.PATH].join(delimiter)
  handOver(projectNode(), [vitest, 'run', '--root', ROOT, ...process.argv.slice(2)])
} catch (error) {
  fail(error)
}
