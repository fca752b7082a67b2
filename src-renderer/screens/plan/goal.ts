// The goal as the operator types it, and the request that it stands for.
import type {
  Method,
  Objective,
  PlacementRequest,
} from '../../../src-main/service/placements/api.ts'
import type { Option } from '../../components/index.ts'

export const MOST_BUDGET = 1e15
const FIRST_TARGET_PERCENT = 5

export interface GoalDraft extends Omit<
  PlacementRequest,
  'goal' | 'work' | 'objective' | 'robust'
> {
  /** A robust search serves the largest cluster alone, so it is offered as one more objective. */
  objective: Objective | 'robust'
  kind: 'budget' | 'target'
  budget: number
  /** In hosts, or in per cent of all hosts. */
  target: number
  unit: 'hosts' | 'percent'
}

export const KINDS: Option<GoalDraft['kind']>[] = [
  { value: 'budget', label: 'Budget' },
  { value: 'target', label: 'Target' },
]

export const UNITS: Option<GoalDraft['unit']>[] = [
  { value: 'hosts', label: 'hosts at most' },
  { value: 'percent', label: '% of hosts at most' },
]

export const METHODS: Option<Method>[] = [
  { value: 'best', label: 'Optimiser' },
  { value: 'paper', label: "Paper's best of four" },
  { value: 'deg', label: 'Degree (DEG)' },
  { value: 'bet', label: 'Betweenness (BET)' },
  { value: 'grd', label: 'Greedy (GRD)' },
  { value: 'ivb', label: 'Bisection (IVB)' },
]

export const OBJECTIVES: Option<GoalDraft['objective']>[] = [
  { value: 'cluster', label: 'Shrink the largest cluster' },
  { value: 'robust', label: 'Withstand unseen links' },
  { value: 'traversal', label: 'Raise the traversal' },
  { value: 'crownJewels', label: 'Shield the crown jewels' },
]

export function firstRequest(budget: number): PlacementRequest {
  return {
    goal: { kind: 'budget', budget },
    method: 'best',
    objective: 'cluster',
    seed: 1,
    seconds: 10,
    sampledBet: false,
    robust: false,
  }
}

/** A share rounds down, so that the plan never exceeds it. The small term absorbs float error. */
export function targetHosts(
  { target, unit }: Pick<GoalDraft, 'target' | 'unit'>,
  hosts: number,
): number {
  return Math.floor(unit === 'hosts' ? target : (target * hosts) / 100 + 1e-9)
}

/** The same target in the other unit. A share rounds up, so that it gives the same hosts back. */
export function convertTarget(draft: GoalDraft, hosts: number): number {
  const count = Math.min(hosts, targetHosts(draft, hosts))
  if (draft.unit === 'percent') return count
  const precision = 10 ** Math.max(0, Math.ceil(Math.log10(hosts)) - 2)
  return Math.ceil(((100 * count) / hosts) * precision - 1e-9) / precision
}

/** The side of the goal that the request leaves open starts from `outcome`. */
export function draftOf(
  { goal, method, objective, seed, seconds, sampledBet, robust }: PlacementRequest,
  hosts: number,
  outcome?: { cost: number; largestCluster: number },
): GoalDraft {
  const firstTarget = Math.max(
    1,
    targetHosts({ target: FIRST_TARGET_PERCENT, unit: 'percent' }, hosts),
  )
  return {
    kind: goal.kind === 'target' ? 'target' : 'budget',
    budget: goal.kind === 'budget' ? goal.budget : (outcome?.cost ?? 0),
    target: goal.kind === 'target' ? goal.maxCluster : (outcome?.largestCluster ?? firstTarget),
    unit: 'hosts',
    method,
    objective: robust ? 'robust' : objective,
    seed,
    seconds,
    sampledBet,
  }
}

export function hasObjective({ kind, method }: GoalDraft): boolean {
  return kind === 'budget' && method === 'best'
}

export function usesBet({ method }: GoalDraft): boolean {
  return method === 'bet' || method === 'paper'
}

export function requestOf(draft: GoalDraft, hosts: number): PlacementRequest {
  const { kind, budget, method, seed, seconds } = draft
  const objective = hasObjective(draft) ? draft.objective : 'cluster'
  return {
    goal: kind === 'budget' ? { kind, budget } : { kind, maxCluster: targetHosts(draft, hosts) },
    method,
    objective: objective === 'robust' ? 'cluster' : objective,
    seed,
    seconds,
    sampledBet: usesBet(draft) && draft.sampledBet,
    robust: objective === 'robust',
  }
}
