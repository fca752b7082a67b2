import { Command } from 'commander'
import { counted } from '../../common/wording.ts'
import { withService, type Call } from '../client.ts'
import { print, printJson } from '../terminal.ts'

async function createExample(call: Call, path: string, json = false): Promise<void> {
  await call('project.createExample', { path })
  const { hosts, links } = await call('network.summary', {})
  if (json) return printJson({ hosts, links })
  print(
    `Wrote ${path}: a made-up company of ${counted(hosts, 'host')} and ${counted(links, 'link')}.`,
  )
}

export function exampleCommand(): Command {
  return new Command('example')
    .description('create a project that holds the generated example company')
    .argument('<project>', 'a new NAME.chokepoint file')
    .option('--json', 'print one JSON object')
    .action((project: string, options: { json?: boolean }) =>
      withService({}, (call) => createExample(call, project, options.json)),
    )
}
