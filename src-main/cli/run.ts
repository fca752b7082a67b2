import { Refusal } from '../common/refusal.ts'
import { createProgram } from './program.ts'
import { outliveReaders, warn } from './terminal.ts'

/** Runs one command, and leaves its outcome in `process.exitCode`. */
export async function run(parameters: string[]): Promise<void> {
  outliveReaders()
  try {
    await createProgram().parseAsync(parameters, { from: 'user' })
  } catch (error) {
    warn(error instanceof Error ? error.message : String(error))
    process.exitCode = error instanceof Refusal && error.kind === 'cancelled' ? 130 : 1
  }
}
