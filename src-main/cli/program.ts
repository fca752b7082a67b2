import { Command } from 'commander'
import { VERSION } from '../service/runtime/version.ts'
import { checkCommand } from './commands/check.ts'
import { exampleCommand } from './commands/example.ts'
import { exportCommand } from './commands/export.ts'
import { flowsCommand } from './commands/flows.ts'
import { importCommand } from './commands/import.ts'
import { linksCommand } from './commands/links.ts'
import { planCommand } from './commands/plan.ts'
import { policyCommand } from './commands/policy.ts'
import { repairCommand } from './commands/repair.ts'
import { rotateCommand } from './commands/rotate.ts'
import { scoreCommand } from './commands/score.ts'
import { studyCommand } from './commands/study.ts'
import { targetCommand } from './commands/target.ts'
import { superviseFlags } from './flags.ts'

export function createProgram(): Command {
  const program = new Command('chokepoint')
    .description('Find the few hosts to harden so that an intruder cannot spread.')
    .version(VERSION)
    .addCommand(linksCommand())
    .addCommand(flowsCommand())
    .addCommand(planCommand())
    .addCommand(scoreCommand())
    .addCommand(importCommand())
    .addCommand(policyCommand())
    .addCommand(checkCommand())
    .addCommand(repairCommand())
    .addCommand(rotateCommand())
    .addCommand(targetCommand())
    .addCommand(exportCommand())
    .addCommand(studyCommand())
    .addCommand(exampleCommand())
  return superviseFlags(program)
}
