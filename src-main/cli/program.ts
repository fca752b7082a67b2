import { Command } from 'commander'
import { VERSION } from '../service/version.ts'
import { exampleCommand } from './commands/example.ts'
import { exportCommand } from './commands/export.ts'
import { importCommand } from './commands/import.ts'
import { linksCommand } from './commands/links.ts'
import { planCommand } from './commands/plan.ts'
import { scoreCommand } from './commands/score.ts'
import { studyCommand } from './commands/study.ts'

export function createProgram(): Command {
  return new Command('chokepoint')
    .description('Find the few hosts to harden so that an intruder cannot spread.')
    .version(VERSION)
    .addCommand(linksCommand())
    .addCommand(planCommand())
    .addCommand(scoreCommand())
    .addCommand(importCommand())
    .addCommand(exportCommand())
    .addCommand(studyCommand())
    .addCommand(exampleCommand())
}
