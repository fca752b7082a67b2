import { Command } from 'commander'
import { counted } from '../../common/wording.ts'
import type { FlowRow } from '../../service/traffic/api.ts'
import { withService, type Call } from '../client.ts'
import { OutputOption } from '../flags.ts'
import { INPUT_HELP, openInputs } from '../inputs.ts'
import { onlyLists, withCommonOptions, type CommonOptions } from '../options.ts'
import { printable, stream, streamJsonList, warn } from '../terminal.ts'

const PAGE = 50_000

interface FlowsOptions extends CommonOptions {
  host?: string
  csv?: string
}

const isoTime = (time: number | null): string | null =>
  time === null ? null : new Date(time).toISOString()

function flowJson({ client, server, first, last, ...rest }: FlowRow): object {
  return {
    client: client.host,
    server: server.host,
    ...rest,
    first: isoTime(first),
    last: isoTime(last),
    clientName: client.name || null,
    serverName: server.name || null,
  }
}

function flowLine({
  client,
  server,
  protocol,
  port,
  service,
  records,
  first,
  last,
}: FlowRow): string {
  const cells = [
    client.host,
    server.host,
    protocol,
    port,
    service,
    records,
    isoTime(first),
    isoTime(last),
  ]
  return `${cells.map((cell) => printable(String(cell ?? '-'))).join('\t')}\n`
}

async function printFlows(call: Call, inputs: string[], options: FlowsOptions): Promise<void> {
  await openInputs(call, inputs, options)
  const filter = { host: options.host }
  const { total } = await call('traffic.flows', { filter, limit: 1 })
  if (options.host && total === 0) warn(`--host ${options.host} matches no flow in scope.`)
  if (options.csv) await call('traffic.export', { filter, path: options.csv })

  async function* pages<Item>(toItem: (flow: FlowRow) => Item): AsyncGenerator<Item[]> {
    for (let offset = 0; offset < total; offset += PAGE) {
      yield (await call('traffic.flows', { filter, offset, limit: PAGE })).rows.map(toItem)
    }
  }
  if (options.json) {
    const receipts = (await call('sources.list', {})).map(({ receipt }) => receipt)
    return streamJsonList('flows', pages(flowJson), { receipts })
  }
  if (options.csv) return stream(`${counted(total, 'flow')}\n`)
  await stream('client\tserver\tprotocol\tport\tservice\trecords\tfirst\tlast\n')
  for await (const lines of pages(flowLine)) await stream(lines.join(''))
}

export function flowsCommand(): Command {
  const command = new Command('flows')
    .description('list who connected to whom, and on what, the most used first')
    .argument('<input...>', INPUT_HELP)
    .option('--host <host>', 'only flows of this address, name, range or group')
    .addOption(new OutputOption('--csv <file>', 'write the flows as CSV'))
  return withCommonOptions(onlyLists(command)).action((inputs: string[], options: FlowsOptions) =>
    withService(options, (call) => printFlows(call, inputs, options)),
  )
}
