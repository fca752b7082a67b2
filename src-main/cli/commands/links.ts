import { Command } from 'commander'
import { withService, type Call } from '../client.ts'
import { INPUT_HELP, openInputs } from '../inputs.ts'
import { onlyLists, withCommonOptions, type CommonOptions } from '../options.ts'
import { printable, stream, streamJsonList } from '../terminal.ts'

const PAGE = 50_000

async function* linkPages(call: Call, total: number): AsyncGenerator<[string, string][]> {
  for (let offset = 0; offset < total; offset += PAGE) {
    yield (await call('network.links', { offset, limit: PAGE })).rows
  }
}

async function printLinks(call: Call, inputs: string[], options: CommonOptions): Promise<void> {
  const { links } = await openInputs(call, inputs, options)
  if (!options.json) {
    for await (const page of linkPages(call, links)) {
      await stream(page.map((link) => `${link.map(printable).join('\t')}\n`).join(''))
    }
    return
  }
  const receipts = (await call('sources.list', {})).map(({ receipt }) => receipt)
  await streamJsonList('links', linkPages(call, links), { receipts })
}

export function linksCommand(): Command {
  return withCommonOptions(onlyLists(new Command('links')))
    .description('list the links of the network')
    .argument('<input...>', INPUT_HELP)
    .action((inputs: string[], options: CommonOptions) =>
      withService(options, (call) => printLinks(call, inputs, options)),
    )
}
