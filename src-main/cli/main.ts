// The entry point of the command line on Node.
import { run } from './run.ts'

void run(process.argv.slice(2))
