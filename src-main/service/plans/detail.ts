// What is worked out for one chokepoint only once it is selected.
import { Refusal } from '../../common/refusal.ts'
import { aimOf, measureAim } from '../../engine/analysis/aim.ts'
import { explainChokepoints } from '../../engine/analysis/reasons.ts'
import { bestSubstitute } from '../../engine/analysis/substitute.ts'
import { largestCluster } from '../../engine/clusters.ts'
import { fixedChokepoints, hostCost } from '../../engine/problem.ts'
import { judge } from '../../engine/purpose.ts'
import { servicesOf } from '../../network/services.ts'
import type { Workspace } from '../runtime/workspace.ts'
import type { ChokepointDetail } from './api.ts'
import { withProgress } from './work.ts'

const MOST_SERVICES = 50

export function chokepointDetail(workspace: Workspace, id: string, host: string): ChokepointDetail {
  const plan = workspace.plan(id)
  const { network, chokepoints } = workspace.placement({ kind: 'plan', id })
  const problem = withProgress(workspace, network, plan)
  const number = network.numberOf(host)
  const reason = explainChokepoints(problem, chokepoints).find((it) => it.host === number)
  if (!reason) throw new Refusal('invalid', `${host} is not a chokepoint of this plan.`)

  const { request, figures } = plan.placement
  const budget = Math.max(figures.cost, judge(request, figures).limits.budget)
  const bound = fixedChokepoints(network.problem).includes(number)
  const aim = aimOf(request)
  const best = bound ? null : bestSubstitute(problem, chokepoints, { host: number, budget, aim })
  const others = chokepoints.filter((other) => other !== number)
  const today = workspace.resolve(host)
  const services = today === undefined ? [] : servicesOf(workspace.scoped(), today)
  return {
    separates: reason.separates,
    services: services.slice(0, MOST_SERVICES),
    without: measureAim(problem, others, aim),
    substitute:
      best === null
        ? null
        : {
            ...workspace.label(network.hosts[best]),
            cost: hostCost(problem, best),
            largestCluster: largestCluster(network.graph, [...others, best]),
            after: measureAim(problem, [...others, best], aim),
          },
  }
}
