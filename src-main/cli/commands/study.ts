import { Command } from 'commander'
import { ensembleCommand, paperCommand, standInCommand } from './study/ensembles.ts'
import { addressesCommand, readinessCommand, subnetsCommand } from './study/model.ts'
import { discoveryCommand, profileCommand } from './study/network.ts'

export function studyCommand(): Command {
  return new Command('study')
    .description("test the paper's assumptions and experiments on your network")
    .addCommand(discoveryCommand())
    .addCommand(readinessCommand())
    .addCommand(subnetsCommand())
    .addCommand(addressesCommand())
    .addCommand(profileCommand())
    .addCommand(ensembleCommand())
    .addCommand(paperCommand())
    .addCommand(standInCommand())
}
