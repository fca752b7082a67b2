import { Refusal } from '../common/refusal.ts'
import { createProgram } from './program.ts'
import { warn } from './terminal.ts'

// A reader such as `head` may leave early, which is no error.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') warn(`Cannot write the output: ${error.message}`)
  process.exit(error.code === 'EPIPE' ? 0 : 1)
})

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    warn(error instanceof Error ? error.message : String(error))
    process.exitCode = error instanceof Refusal && error.kind === 'cancelled' ? 130 : 1
  })
