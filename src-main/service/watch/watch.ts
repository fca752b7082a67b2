import { HARDENED, fixedChokepoints } from '../../engine/problem.ts'
import { Refusal } from '../../common/refusal.ts'
import { judge } from '../../engine/purpose.ts'
import type { Plan } from '../../project/documents/plan.ts'
import type { Source } from '../sources/api.ts'
import type { Watched } from './api.ts'
import type { Network } from '../../network/network.ts'
import { ScopedNetwork } from '../../network/scoped-network.ts'
import { scopeWarning } from '../../network/scope-effects.ts'
import type { Workspace } from '../runtime/workspace.ts'

export interface WatchRequest {
  planId: string
  watched: Watched
  maxCluster?: number
}

/** A saved plan, set on traffic other than that it was made for. */
export class Watch {
  readonly workspace: Workspace
  readonly plan: Plan
  /** The largest cluster that the plan is held to. */
  readonly target: number
  readonly sources: Source[]
  readonly scoped: ScopedNetwork
  readonly network: Network
  /** Those of the plan that are still seen, and any host hardened since. */
  readonly chokepoints: number[]

  constructor(workspace: Workspace, { planId, watched, maxCluster }: WatchRequest) {
    this.workspace = workspace
    this.plan = workspace.plan(planId)
    const { request, figures, chokepoints } = this.plan.placement
    this.target = maxCluster ?? judge(request, figures).limits.maxCluster
    this.sources = chooseSources(workspace, watched)
    this.scoped = applyScope(workspace, this.sources, watched)
    this.network = this.scoped.network

    const { problem } = this.network
    const hardened = fixedChokepoints(problem).filter((host) => problem.statuses[host] === HARDENED)
    const seen = chokepoints.flatMap((host) => this.scoped.resolve(host) ?? [])
    this.chokepoints = [...new Set([...hardened, ...seen])]
  }
}

function chooseSources(workspace: Workspace, { sources: ids }: Watched): Source[] {
  const sources = workspace.sources().filter(({ id }) => ids?.includes(id) ?? true)
  if (sources.length > 0) return sources
  throw new Refusal('invalid', 'There are no sources to check the plan against. Import a capture.')
}

/** An empty network would meet every target, so it is refused. */
function applyScope(workspace: Workspace, sources: Source[], watched: Watched): ScopedNetwork {
  const current = workspace.scope()
  const window = watched.window ?? { from: current.window.from, to: null }
  if (window.from !== null && window.to !== null && window.from > window.to) {
    throw new Refusal('invalid', 'The time window must not end before it starts.')
  }
  const sameSources = sources.length === workspace.sources().length
  const sameWindow = window.from === current.window.from && window.to === current.window.to
  const scoped =
    sameSources && sameWindow
      ? workspace.scoped()
      : new ScopedNetwork({
          traffic: sameSources ? workspace.traffic() : workspace.trafficOf(sources),
          scope: { ...current, window },
          inventory: workspace.inventory(),
        })
  if (scoped.network.hosts.length > 0) return scoped
  throw new Refusal('invalid', scopeWarning(scoped) ?? 'The watched traffic holds no links.')
}
