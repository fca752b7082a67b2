// What every command does about its flags before it starts.
import { Option, type Command } from 'commander'
import { warn } from './terminal.ts'

/** A flag that names a file to write. The file is checked before any work is done. */
export class OutputOption extends Option {}

/** For each option's name, why it would have no effect, or false if it has one. */
export type IdleReasons<Options> = { [Name in keyof Options]?: string | false }

export function warnIdle(flag: string, reason: string): void {
  warn(`${flag} has no effect: ${reason}.`)
}

/** Names each flag that was given and for which `reasons` has a reason. */
export function idleWhen<Options>(
  command: Command,
  reasons: (options: Options) => IdleReasons<Options>,
): Command {
  return command.hook('preAction', () => {
    const idle = reasons(command.opts() as Options)
    for (const option of command.options) {
      const name = option.attributeName()
      const reason = idle[name as keyof Options]
      if (reason && command.getOptionValueSource(name) === 'cli') warnIdle(`${option.long}`, reason)
    }
  })
}

/** Of a flag that takes one value, only the last counts. */
function noticeRepeats(command: Command, option: Option): void {
  let earlier: string | undefined
  command.on(`option:${option.name()}`, (text?: string) => {
    const gathers = typeof command.getOptionValue(option.attributeName()) === 'object'
    if (earlier !== undefined && earlier !== text && !gathers) {
      warnIdle(`${option.long} ${earlier}`, `${option.long} is given again, and the last counts`)
    }
    earlier = text
  })
}

/** Applies to `command` and all below it. Gives each one's options their `outputs`. */
export function superviseFlags(command: Command): Command {
  command.commands.forEach(superviseFlags)
  for (const option of command.options) noticeRepeats(command, option)
  const outputs = command.options.filter((option) => option instanceof OutputOption)
  return command.hook('preAction', () => {
    const paths = outputs.flatMap((option) => command.getOptionValue(option.attributeName()) ?? [])
    command.setOptionValue('outputs', paths)
  })
}
