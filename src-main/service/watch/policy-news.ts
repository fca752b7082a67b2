// What the plan's policy makes of the newer traffic, its own log lines among it.
import { counted } from '../../common/wording.ts'
import { anyPolicyOf } from '../policy/policy-of.ts'
import { replayView } from '../policy/replay-view.ts'
import type { Finding, PolicyNews } from './api.ts'
import type { Watch } from './watch.ts'

/** Null without newer sources, or if the policy has no internal host to govern. */
export function policyNews(watch: Watch): PolicyNews | null {
  const { workspace, plan } = watch
  const sources = watch.newer().map(({ id }) => id)
  const governed = anyPolicyOf(workspace, plan.id).outsiders.length < plan.hosts
  if (sources.length === 0 || !governed) return null
  const [wouldBeDenied, denied] = (['newer', 'denied'] as const).map(
    (of) => replayView(workspace, { planId: plan.id, of, sources, offset: 0, limit: 0 }).blocked,
  )
  const got = wouldBeDenied === 0 ? 'no link' : counted(wouldBeDenied, 'link')
  const stopped =
    denied === 0 ? '' : `, and ${counted(denied)} that ${denied === 1 ? 'was' : 'were'} denied`
  const summary = `In the newer sources, the plan's policy forbids ${got} that got through${stopped}.`
  return { wouldBeDenied, denied, summary }
}

/** `flow` is one of the traffic's, from `client` to `server`. */
export function blockingOf(
  { workspace, plan, scoped }: Watch,
  [client, server]: [string, string],
  flow: number,
): Finding['blocking'] {
  const policy = anyPolicyOf(workspace, plan.id)
  const [from, to] = [policy.placeOf(client), policy.placeOf(server)]
  if (!policy.separates(from, to)) return null
  const { protocol, port } = scoped.traffic
  return policy.isMarkedBlocked(from, to, protocol[flow], port[flow]) ? 'decided' : 'possible'
}
