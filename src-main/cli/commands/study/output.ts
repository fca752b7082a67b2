// What the studies' commands share: their inputs, and their three kinds of output.
import type { Command } from 'commander'
import type { StudyName } from '../../../service/studies/api.ts'
import { withService, type Call } from '../../client.ts'
import { OutputOption } from '../../flags.ts'
import { INPUT_HELP, openInputs } from '../../inputs.ts'
import { withCommonOptions, type CommonOptions } from '../../options.ts'
import { print, printJson } from '../../terminal.ts'

export interface StudyOptions extends CommonOptions {
  csv?: string
  /** Keep the result in the project that was given as input. */
  save?: boolean
}

/** A result, for programs and for people. */
export interface Findings {
  json: object
  lines: string[]
}

export const csvOption = (): OutputOption =>
  new OutputOption('--csv <file>', 'write the data as CSV')

/** The result is printed first, so that a file that cannot be written loses no long run. */
export async function output(
  call: Call,
  study: StudyName | null,
  { json, lines }: Findings,
  options: StudyOptions,
): Promise<void> {
  if (options.json) printJson(json)
  else print(...lines)
  if (study && options.csv) await call('study.export', { study, path: options.csv })
}

/** Finishes `command` as one that opens INPUT and runs `find`. `study` names its CSV, if any. */
export function onNetwork<Options extends StudyOptions>(
  command: Command,
  study: StudyName | null,
  find: (call: Call, options: Options) => Promise<Findings>,
): Command {
  if (study) command.addOption(csvOption())
  return withCommonOptions(command)
    .argument('<input...>', INPUT_HELP)
    .action((inputs: string[], options: Options) =>
      withService(options, async (call) => {
        await openInputs(call, inputs, { ...options, write: options.save })
        await output(call, study, await find(call, options), options)
      }),
    )
}
