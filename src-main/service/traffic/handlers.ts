import type { Cell } from '../../report/exports/spreadsheet.ts'
import { writeExport } from '../report/write-export.ts'
import type { Handlers } from '../runtime/context.ts'
import type { FlowRow, trafficApi } from './api.ts'
import { listFlows } from './flow-list.ts'

const ROWS_PER_PIECE = 10_000

const isoTime = (time: number | null): string => (time === null ? '' : new Date(time).toISOString())

const CSV_COLUMNS: Record<string, (flow: FlowRow) => Cell | null> = {
  client: ({ client }) => client.host,
  server: ({ server }) => server.host,
  protocol: ({ protocol }) => protocol,
  port: ({ port }) => port,
  service: ({ service }) => service,
  records: ({ records }) => records,
  bytes: ({ bytes }) => bytes,
  first_seen: ({ first }) => isoTime(first),
  last_seen: ({ last }) => isoTime(last),
  client_label: ({ client }) => client.name,
  server_label: ({ server }) => server.name,
}

export const trafficHandlers: Handlers<typeof trafficApi> = {
  'traffic.flows': ({ offset, limit, ...listing }, { workspace }) => {
    const list = listFlows(workspace.scoped(), listing)
    return { total: list.total, rows: list.rows(offset, limit) }
  },

  'traffic.export': async ({ path, ...listing }, { workspace }) => {
    const list = listFlows(workspace.scoped(), listing)
    const { csvText, csvLines } = await import('../../report/exports/spreadsheet.ts')
    const cells = (flow: FlowRow): Cell[] =>
      Object.values(CSV_COLUMNS).map((cell) => cell(flow) ?? '')
    function* pieces(): Generator<string> {
      yield csvText([Object.keys(CSV_COLUMNS)])
      for (let offset = 0; offset < list.total; offset += ROWS_PER_PIECE) {
        yield csvLines(list.rows(offset, ROWS_PER_PIECE).map(cells))
      }
    }
    writeExport(path, pieces(), workspace.file.path)
    return null
  },
}
