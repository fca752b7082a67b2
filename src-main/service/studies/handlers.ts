import { Refusal } from '../../common/refusal.ts'
import { csvText } from '../../report/exports/spreadsheet.ts'
import type { studiesApi, StudyName } from './api.ts'
import { runStudy } from './run-study.ts'
import type { Handlers } from '../runtime/context.ts'
import { formatRange } from '../../network/ranges.ts'
import { writeExport } from '../report/write-export.ts'
import { densityWarning, requirePrefix } from './address-plan.ts'
import { discoveryOf } from './discovery.ts'
import { savedEnsemble, studyEnsemble } from './ensemble.ts'
import { profileView } from './profile.ts'
import { readinessOf } from './readiness.ts'
import { studySubnets, subnetStudies } from './subnets.ts'
import {
  discoveryTable,
  ensembleTable,
  profileTable,
  readinessTable,
  subnetTable,
  type Table,
} from './tables.ts'
import type { Workspace } from '../runtime/workspace.ts'

function finished<Result>(result: Result | null | undefined): Result {
  if (!result) throw new Refusal('invalid', 'That study has no result to export yet. Run it first.')
  return result
}

const TABLES: Record<StudyName, (workspace: Workspace) => Table | Promise<Table>> = {
  readiness: (workspace) => readinessTable(readinessOf(workspace.scoped())),
  subnets: (workspace) => subnetTable(finished(subnetStudies.get(workspace.scoped()))),
  discovery: async (workspace) => discoveryTable(await discoveryOf(workspace)),
  profile: async (workspace) => profileTable(await profileView(workspace.network())),
  ensemble: (workspace) => ensembleTable(finished(savedEnsemble(workspace))),
}

export const studiesHandlers: Handlers<typeof studiesApi> = {
  'study.readiness': (_, { workspace }) => readinessOf(workspace.scoped()),
  'study.discovery': (_, { workspace }) => discoveryOf(workspace),
  'study.profile': (_, { workspace }) => profileView(workspace.network()),
  'study.subnets': (_, { workspace }) => subnetStudies.get(workspace.scoped()) ?? null,
  'study.ensemble': (_, { workspace }) => savedEnsemble(workspace),

  'study.runSubnets': async ({ budget }, context) => {
    const scoped = context.workspace.scoped()
    const job = { operation: 'study.runSubnets', label: 'Splitting subnets' }
    const study = await context.jobs.run(job, (run) => studySubnets(scoped, budget, run))
    context.announce(['studies'])
    return study
  },

  'study.runEnsemble': (options, { workspace, jobs }) => {
    const job = {
      operation: 'study.runEnsemble',
      label: 'Drawing random networks',
      stoppable: true,
    }
    return jobs.run(job, (run) => studyEnsemble(workspace, options, run))
  },

  'study.export': async ({ study, path }, { workspace }) => {
    writeExport(path, csvText(await TABLES[study](workspace)), workspace.file.path)
    return null
  },

  'study.checkPrefix': ({ prefix }, { workspace }) => {
    requirePrefix(prefix, workspace.network().hosts.length)
    return null
  },

  'study.addressPlan': async ({ prefix, path }, { workspace, jobs }) => {
    const { network, inventory } = workspace.scoped()
    const range = requirePrefix(prefix, network.hosts.length)
    const hosts = network.hosts.map((host): [string, string, string] => {
      const { name, owner } = inventory.factsOf(host)
      return [host, name, owner]
    })
    const job = { operation: 'study.addressPlan', label: 'Drawing addresses' }
    const csv = await jobs.run(job, (run) => runStudy('addressPlan', { range, hosts }, run))
    writeExport(path, csv, workspace.file.path)
    const warning = densityWarning(range, hosts.length)
    return { hosts: hosts.length, prefix: formatRange(range), warning }
  },

  'study.standIn': async ({ path, ...options }, { open, jobs }) => {
    const job = { operation: 'study.standIn', label: 'Generating the stand-in' }
    const { text, ...size } = await jobs.run(job, (run) => runStudy('standIn', options, run))
    writeExport(path, text, open?.file.path ?? '')
    return size
  },
}
