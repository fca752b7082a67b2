import { Refusal } from '../common/refusal.ts'
import { createProgram } from './program.ts'
import { outliveReaders, warn } from './terminal.ts'

outliveReaders()
createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    warn(error instanceof Error ? error.message : String(error))
    process.exitCode = error instanceof Refusal && error.kind === 'cancelled' ? 130 : 1
  })
