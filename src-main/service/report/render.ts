// A plan in each of its forms. The writers load on first use, so that the program starts fast.
import { peersByService } from '../../network/services.ts'
import type { Allowance } from '../../report/exports/allow-list.ts'
import type { Paper } from '../bridge.ts'
import type { ExportFormat } from './api.ts'
import { drawingOf } from '../map/drawings.ts'
import { discoveryOf } from '../studies/discovery.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { gatherReport } from './gather.ts'
import type { FileContent } from './write-export.ts'

const BY_NUMBER = new Intl.Collator('en', { numeric: true })

interface Wanted {
  planId: string
  paper: Paper
}

// Each of these reads the project before its first wait, so an edit cannot fall between its parts.

export async function renderHtml(workspace: Workspace, { planId, paper }: Wanted): Promise<string> {
  const report = gatherReport(workspace, planId)
  const [{ drawing }, discovery, { printedPlan }] = await Promise.all([
    drawingOf(workspace, { kind: 'plan', id: planId }),
    report.stale ? null : discoveryOf(workspace),
    import('../../report/printed/document.ts'),
  ])
  return printedPlan(report, { paper, drawing, discovery })
}

async function renderGraphml(workspace: Workspace, { planId }: Wanted): Promise<FileContent> {
  const report = gatherReport(workspace, planId)
  const { network, chokepoints } = workspace.placement({ kind: 'plan', id: planId })
  const inventory = workspace.inventory()
  const { graphml } = await import('../../report/exports/graphml.ts')
  return graphml(report, {
    problem: network.problem,
    chokepoints,
    describe: (number) => {
      const host = network.hosts[number]
      return { host, ...inventory.factsOf(host) }
    },
  })
}

/** A client is allowed at all its addresses, because a dual-stack one may use either next time. */
function allowancesOf(workspace: Workspace, host: string): Allowance[] {
  const scoped = workspace.scoped()
  const number = workspace.resolve(host)
  if (number === undefined) return []
  return peersByService(scoped, number, 'serves').map(([service, peers]) => ({
    ...service,
    hosts: peers.length,
    clients: peers.flatMap((client) => scoped.addressesOf(client)).sort(BY_NUMBER.compare),
  }))
}

async function renderRules(workspace: Workspace, { planId }: Wanted): Promise<FileContent> {
  const report = gatherReport(workspace, planId)
  const lists = report.chokepoints.map(({ host, name }) => ({
    host,
    name,
    allowances: allowancesOf(workspace, host),
  }))
  const { rulesZip } = await import('../../report/exports/rules.ts')
  return rulesZip(report, lists)
}

export const RENDERERS: Record<
  ExportFormat,
  (workspace: Workspace, wanted: Wanted) => Promise<FileContent>
> = {
  html: renderHtml,
  graphml: renderGraphml,
  rules: renderRules,
  json: async (workspace, { planId }) => {
    const report = gatherReport(workspace, planId)
    return (await import('../../report/exports/json.ts')).planJson(report)
  },
  csv: async (workspace, { planId }) => {
    const report = gatherReport(workspace, planId)
    return (await import('../../report/exports/csv.ts')).checklistCsv(report)
  },
  rotationCsv: async (workspace, { planId }) => {
    const report = gatherReport(workspace, planId)
    return (await import('../../report/exports/csv.ts')).rotationCsv(report)
  },
}
