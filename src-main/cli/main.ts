// The entry point of the command line on Node.
import { prepareToImport } from '../service/head-start.ts'

const IMPORTING_COMMANDS = ['import', 'links', 'flows']

const parameters = process.argv.slice(2)
if (IMPORTING_COMMANDS.includes(parameters[0])) prepareToImport()
void import('./run.ts').then(({ run }) => run(parameters))
