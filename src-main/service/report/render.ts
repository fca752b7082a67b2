// A plan in each of its forms. The writers load on first use, so that the program starts fast.
import type { Paper } from '../bridge.ts'
import { namedClusters } from '../map/names.ts'
import { allowListsOf } from '../policy/drafts.ts'
import { heldOutReplay } from '../policy/report.ts'
import type { ExportFormat } from './api.ts'
import { drawingOf } from '../map/drawings.ts'
import { discoveryOf } from '../studies/discovery.ts'
import type { Workspace } from '../runtime/workspace.ts'
import { gatherReport } from './gather.ts'
import type { FileContent } from './write-export.ts'

interface Wanted {
  planId: string
  paper: Paper
  owner?: string
}

// Each of these reads the project before its first wait, so an edit cannot fall between its parts.

export async function renderHtml(
  workspace: Workspace,
  { planId, paper, owner }: Wanted,
): Promise<string> {
  const report = gatherReport(workspace, planId, owner)
  if (owner !== undefined)
    return (await import('../../report/printed/document.ts')).printedPart(report, paper)
  const placement = { kind: 'plan', id: planId } as const
  const { clusterOf, nameOf } = namedClusters(workspace, workspace.placement(placement))
  const [{ network, drawing }, discovery, heldOut, { printedPlan }] = await Promise.all([
    drawingOf(workspace, placement),
    report.stale ? null : discoveryOf(workspace),
    report.policy && heldOutReplay(workspace, planId),
    import('../../report/printed/document.ts'),
  ])
  if (heldOut) report.policy?.replays.unshift(heldOut)
  const orders = new Map(report.chokepoints.map(({ host, order }) => [host, String(order)]))
  const captions = drawing.marks.map(({ kind, host }) =>
    kind === 'cluster' ? nameOf(clusterOf[host]) : (orders.get(network.hosts[host]) ?? ''),
  )
  return printedPlan(report, { paper, drawing: { ...drawing, captions }, discovery })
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

async function renderRules(workspace: Workspace, { planId, owner }: Wanted): Promise<FileContent> {
  const report = gatherReport(workspace, planId, owner)
  const lists = allowListsOf(workspace, planId, report.chokepoints)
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
  csv: async (workspace, { planId, owner }) => {
    const report = gatherReport(workspace, planId, owner)
    return (await import('../../report/exports/csv.ts')).checklistCsv(report)
  },
  rotationCsv: async (workspace, { planId }) => {
    const report = gatherReport(workspace, planId)
    return (await import('../../report/exports/csv.ts')).rotationCsv(report)
  },
}
