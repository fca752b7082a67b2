import { Refusal } from '../../common/refusal.ts'
import { canonicalService, serviceSpans } from '../../network/service-filter.ts'
import { putDocument } from '../../project/entry.ts'
import type { Named } from '../../report/report.ts'
import type { PolicyExport, RuleGroup } from '../../report/policy.ts'
import { plansHandlers } from '../plans/handlers.ts'
import { writeExport } from '../report/write-export.ts'
import type { Handlers } from '../runtime/context.ts'
import type { Page } from '../runtime/operation.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { policyApi, PolicyFormat, PolicyView } from './api.ts'
import { changePolicy, plannedHost, resolveChange, withChange } from './decisions.ts'
import { describeGroup } from './describe.ts'
import { buildPolicy, newerSources, policyOf, servicesOf } from './policy-of.ts'
import { replayView } from './replay-view.ts'
import { rulesOf } from './rules.ts'
import { costOf, guaranteeOf, summaryOf } from './summary.ts'
import { runTrial } from './trial.ts'

const EDIT_LABELS = { block: 'Block traffic', allow: 'Add exception', accept: 'Accept risk' }

/** The writers load on first use, so that the program starts fast. */
const WRITERS: Record<PolicyFormat, () => Promise<(policy: PolicyExport) => string>> = {
  nftables: async () => (await import('../../report/exports/policy/nftables.ts')).policyNftables,
  windows: async () => (await import('../../report/exports/policy/windows.ts')).policyWindows,
  groupsCsv: async () => (await import('../../report/exports/policy/csv.ts')).policyGroupsCsv,
  rulesCsv: async () => (await import('../../report/exports/policy/csv.ts')).policyRulesCsv,
}

function policyView(workspace: Workspace, planId: string): PolicyView {
  const plan = workspace.plan(planId)
  const summary = summaryOf(workspace, planId)
  const { digest } = rulesOf(workspace, policyOf(workspace, planId))
  const last = workspace.documents('policyExport').get(planId)
  return {
    ...summary,
    planName: plan.name,
    cost: summary.hardened.reduce((sum, { cost }) => sum + cost, plan.placement.figures.cost),
    restricted: servicesOf(plan),
    plannedServices: plan.scope.services,
    newerSources: newerSources(workspace, plan).length,
    exported: last ? { at: last.at, enforce: last.enforce, changed: last.digest !== digest } : null,
  }
}

function pageOf<Item, Row>(
  items: readonly Item[],
  { offset, limit }: { offset: number; limit: number },
  toRow: (item: Item) => Row,
): Page<Row> {
  return { total: items.length, rows: items.slice(offset, offset + limit).map(toRow) }
}

const labelOf = ({ host, name }: Named): Named => ({ host, name })

export const policyHandlers: Handlers<typeof policyApi> = {
  'policy.get': ({ planId }, { workspace }) => policyView(workspace, planId),

  'policy.groups': ({ planId, ...page }, { workspace }) => {
    const { groups } = rulesOf(workspace, policyOf(workspace, planId))
    return pageOf(
      groups.filter(({ hosts }: RuleGroup) => hosts.length > 1),
      page,
      describeGroup,
    )
  },

  'policy.chokepoints': ({ planId, ...page }, { workspace }) =>
    pageOf(rulesOf(workspace, policyOf(workspace, planId)).chokepoints, page, labelOf),

  'policy.withoutAddress': ({ planId, ...page }, { workspace }) =>
    pageOf(rulesOf(workspace, policyOf(workspace, planId)).withoutAddress, page, labelOf),

  'policy.replay': (request, { workspace }) => replayView(workspace, request),

  'policy.trial': (wanted, { workspace, jobs }) =>
    jobs.run({ operation: 'policy.trial', label: 'Replaying held-out traffic' }, (run) =>
      runTrial(workspace, wanted, run),
    ),

  'policy.preview': ({ planId, decision }, { workspace }) => {
    const plan = workspace.plan(planId)
    const change = resolveChange(workspace, planId, decision)
    const policy = buildPolicy(workspace, { ...plan, policy: withChange(plan.policy, change) })
    const cost = change.action === 'harden' ? costOf(workspace, change.host) : 0
    return { ...guaranteeOf(workspace, policy), cost }
  },

  'policy.decide': async ({ planId, decision }, context) => {
    const { workspace } = context
    const change = resolveChange(workspace, planId, decision)
    if (change.action !== 'block' && change.action !== 'harden' && !change.reason) {
      throw new Refusal('invalid', 'An exception needs a reason.')
    }
    const hardens = change.action === 'harden'
    const host = hardens && plannedHost(workspace, workspace.plan(planId), change.host)
    if (host) await plansHandlers['plan.edit']({ id: planId, host, edit: 'require' }, context)
    else {
      const label = hardens ? `Harden ${change.host}` : EDIT_LABELS[change.action]
      changePolicy(workspace, { planId, label }, (policy) => withChange(policy, change))
    }
    return policyView(workspace, planId)
  },

  'policy.revoke': ({ planId, id }, { workspace }) => {
    changePolicy(workspace, { planId, label: 'Remove decision' }, (policy) => {
      const decisions = policy.decisions.filter((it) => it.id !== id)
      const hardened = policy.hardened.filter((it) => it.id !== id)
      if (decisions.length + hardened.length < policy.decisions.length + policy.hardened.length) {
        return { ...policy, decisions, hardened }
      }
      throw new Refusal('invalid', 'That decision is no longer in the policy.')
    })
    return policyView(workspace, planId)
  },

  'policy.restrict': ({ planId, services }, { workspace }) => {
    serviceSpans(services)
    changePolicy(workspace, { planId, label: "Change the policy's services" }, (policy) => ({
      ...policy,
      services: [...new Set(services.map(canonicalService))],
    }))
    return policyView(workspace, planId)
  },

  'policy.export': async ({ planId, format, enforce, path }, { workspace }) => {
    const write = await WRITERS[format]()
    const rules = rulesOf(workspace, policyOf(workspace, planId))
    const summary = summaryOf(workspace, planId)
    const plan = workspace.plan(planId).name
    writeExport(path, write({ plan, summary, rules, enforce }), workspace.file.path)
    const record = { at: Date.now(), enforce, digest: rules.digest }
    if (!workspace.file.readOnly)
      workspace.save(() => [putDocument('policyExport', planId, record)])
    return null
  },
}
