// The policy's part of a plan's report.
import type { PolicyReport, ReplaySummary } from '../../report/policy.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { Replayed } from './api.ts'
import { describeGroup } from './describe.ts'
import { anyPolicyOf, newerSources } from './policy-of.ts'
import { replayView } from './replay-view.ts'
import { rulesOf } from './rules.ts'
import { summaryOf } from './summary.ts'
import { runTrial } from './trial.ts'

const MOST_GROUPS = 12
const MOST_BLOCKED = 10

/** Null if the plan has no internal host, and so no policy. */
export function policyReport(workspace: Workspace, planId: string): PolicyReport | null {
  const plan = workspace.plan(planId)
  const policy = anyPolicyOf(workspace, planId)
  if (policy.outsiders.length === plan.hosts) return null
  const replayed: Replayed[] =
    newerSources(workspace, plan).length > 0 ? ['newer', 'stored'] : ['stored']
  const groups = rulesOf(workspace, policy).groups.filter(({ hosts }) => hosts.length > 1)
  return {
    ...summaryOf(workspace, planId),
    largestGroups: groups.slice(0, MOST_GROUPS).map(describeGroup),
    replays: replayed.map((of) => {
      const view = replayView(workspace, { planId, of, offset: 0, limit: MOST_BLOCKED })
      const { traffic, links, blocked, headline, notes } = view
      const rows = view.groups.rows.map(({ clients, servers, service, links }) => {
        return { clients, servers, service, links }
      })
      return {
        traffic,
        links,
        blocked,
        headline,
        notes,
        groups: rows,
        groupCount: view.groups.total,
      }
    }),
  }
}

/** For a plan that was made on all the traffic, whose own replay can show nothing of what is to come. */
export async function heldOutReplay(
  workspace: Workspace,
  planId: string,
): Promise<ReplaySummary | null> {
  if (newerSources(workspace, workspace.plan(planId)).length > 0) return null
  return runTrial(workspace, { planId, ownBudgetOnly: true }, { threads: 1 })
}
