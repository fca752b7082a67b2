// Small planned projects, and readers for what they export.
import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { strFromU8, unzipSync } from 'fflate'
import { parseHTML } from 'linkedom'
import type { ExportFormat } from '../../../src-main/service/report/api.ts'
import { projectWith } from '../../support/service.ts'

export const FILES = '10.0.0.1'
export const DATABASE = '10.0.0.2'

/** Each of `flows` is "client server protocol port". */
export function connLog(flows: string[]) {
  const records = flows.map((flow, at) => {
    const [client, server, protocol, port] = flow.split(' ')
    return JSON.stringify({
      ts: Date.UTC(2026, 2, 2) / 1000 + at,
      uid: `C${at}`,
      'id.orig_h': client,
      'id.orig_p': 50_000,
      'id.resp_h': server,
      'id.resp_p': Number(port),
      proto: protocol,
      conn_state: 'SF',
    })
  })
  return `${records.join('\n')}\n`
}

/** Ten hosts: five use a file server, which with three others uses a database. */
export const OFFICE = connLog([
  ...[11, 12, 13, 14, 15].map((host) => `10.0.1.${host} ${FILES} tcp 445`),
  ...[21, 22, 23].map((host) => `10.0.2.${host} ${DATABASE} tcp 5432`),
  `10.0.1.11 ${FILES} udp 53`,
  `${FILES} ${DATABASE} tcp 5432`,
])

type Project = Awaited<ReturnType<typeof projectWith>>

/** Plans by degree, after `prepare` has had its way with the project. */
export async function planned(
  files: Record<string, string> = { 'conn.log': OFFICE },
  { budget = 2, prepare }: { budget?: number; prepare?: (project: Project) => unknown } = {},
) {
  const project = await projectWith(files)
  const { call, path } = project
  await prepare?.(project)
  const request = { goal: { kind: 'budget', budget }, method: 'deg' } as const
  const plan = await call('plan.create', { name: 'First steps', request })

  async function exported(format: ExportFormat) {
    await call('report.export', { planId: plan.id, format, path: path(`out.${format}`) })
    return readFileSync(path(`out.${format}`))
  }

  async function printed(paper?: 'A4' | 'Letter') {
    const { html } = await call('report.html', { planId: plan.id, paper })
    const { document } = parseHTML(html)
    const texts = (selector: string) =>
      [...document.querySelectorAll(selector)].map((it) => it.textContent.replace(/\s+/g, ' '))
    return { html, document, texts }
  }

  async function table(format: 'csv' | 'rotationCsv') {
    return parse<Record<string, string>>(await exported(format), { bom: true, columns: true })
  }

  async function rules() {
    const entries = Object.entries(unzipSync(await exported('rules')))
    return Object.fromEntries(entries.map(([name, bytes]) => [name, strFromU8(bytes)]))
  }

  return { ...project, plan, exported, printed, table, rules }
}
