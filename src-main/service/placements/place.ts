// From a request to a measured placement, by any method.
import { findObstacle } from '../../engine/analysis/feasibility.ts'
import { prefixCurve } from '../../engine/metrics/curve.ts'
import { type CurvePoint, type Goal, type Problem } from '../../engine/problem.ts'
import { compareOutcomes, figureOf, outcomeOf } from '../../engine/purpose.ts'
import { stressForecast } from '../../project/documents/forecast.ts'
import type { Placement } from '../../project/documents/placement.ts'
import type { Figures, Method, PlacementRequest } from './api.ts'
import { assertFeasible } from './feasibility.ts'
import { runHeuristic, type Heuristic } from './heuristics.ts'
import { measure, prepareToMeasure } from './measure-task.ts'
import { runOptimiser } from './optimise.ts'
import type { Network } from '../../network/network.ts'
import { runTask } from '../runtime/threads.ts'
import type { Run } from '../runtime/task.ts'
import { Refusal } from '../../common/refusal.ts'
import { counted } from '../../common/wording.ts'

const PAPER_METHODS: Heuristic[] = ['deg', 'grd', 'ivb', 'bet']
const FIGURE_NAMES = {
  largestCluster: 'largest cluster',
  exposure: 'exposure',
  jewelReach: 'hosts that reach a jewel',
}
const MOST_CURVE_POINTS = 600
/** Up to this size, measuring takes less time than starting a thread. */
const SMALL = { links: 200_000, chokepoints: 1000 }
/** Long enough for a plan's screen to have been served. */
const PREPARE_AFTER_MILLISECONDS = 1000
/** Chokepoints barely help if they leave over this share of the largest cluster standing. */
const BARELY_HELPS = 0.75
/** They do help once they leave this share. */
const HELPS = 0.1
/** On larger networks even a brief search would take longer than the plan did, so DEG advises. */
const ADVICE = { seconds: 1, mostLinks: 1_000_000 }

export interface PlaceOptions {
  network: Network
  /** The network's problem, with a plan's own choices applied. */
  problem?: Problem
  request: PlacementRequest
  /** Placements that the optimiser must at least match. */
  starts?: number[][]
  onImproved?(best: CurvePoint): void
}

interface Found {
  foundBy: Method
  chokepoints: number[]
  lowerBound?: number
  exposureBound?: number
  curve?: CurvePoint[]
}

export async function place(options: PlaceOptions, run: Run): Promise<Placement> {
  const { network, problem = network.problem, request } = options
  if (request.goal.kind === 'exposure' && request.method !== 'best') {
    throw new Refusal('invalid', 'Only the optimiser (best) can plan for a limit on exposure.')
  }
  assertFeasible(problem, request.goal, (host) => network.hosts[host])
  const started = performance.now()
  const found =
    request.method === 'best'
      ? await optimise(problem, options, run)
      : await bestHeuristic(problem, request, run)
  const elapsedSeconds = (performance.now() - started) / 1000

  const measured = await measurePlacement(network, found.chokepoints, run)
  const barelyHelps = measured.figures.largestCluster > BARELY_HELPS * network.before()
  const wantsAdvice =
    barelyHelps && request.goal.kind === 'budget' && figureOf(request) === 'largestCluster'
  return {
    ...measured,
    request,
    foundBy: found.foundBy,
    curve: found.curve ? thin(found.curve) : measured.curve,
    lowerBound: found.lowerBound ?? null,
    exposureBound: found.exposureBound ?? null,
    helpful: wantsAdvice ? await findHelpfulBudget(problem, network.before(), request, run) : null,
    elapsedSeconds,
  }
}

/** The figures of given chokepoints, and the curve of hardening them in that order. */
export async function measurePlacement(
  network: Network,
  chokepoints: number[],
  { signal }: Pick<Run, 'signal'> = {},
): Promise<Pick<Placement, 'chokepoints' | 'figures' | 'forecast' | 'curve'>> {
  const { problem, graph } = network
  const small = graph.linkCount <= SMALL.links && chokepoints.length <= SMALL.chokepoints
  const input = { problem, chokepoints }
  const figures: Figures = small ? measure(input) : await runTask('measure', input, { signal })
  const figure = problem.crownJewels.includes(1) ? 'exposure' : 'largestCluster'
  const curve = thin(prefixCurve(problem, chokepoints, figure))
  return {
    chokepoints: network.namesOf(chokepoints),
    figures,
    forecast: stressForecast(figures.stress),
    curve,
  }
}

/** Lets the first what-if edit of a plan answer as quickly as the later ones. */
export function expectEdits({ problem, graph }: Network): void {
  if (graph.linkCount > SMALL.links) return
  setTimeout(() => prepareToMeasure(problem), PREPARE_AFTER_MILLISECONDS).unref()
}

/** One point for each cost, and few enough to draw. Both ends stay. */
function thin(curve: CurvePoint[]): CurvePoint[] {
  const distinct = curve.filter(({ cost }, at) => cost !== curve[at + 1]?.cost)
  const stride = Math.ceil(distinct.length / MOST_CURVE_POINTS)
  return distinct.filter((_, at) => at % stride === 0 || at === distinct.length - 1)
}

async function optimise(problem: Problem, options: PlaceOptions, run: Run): Promise<Found> {
  const { goal, seed, seconds, work, objective, robust } = options.request
  let fraction = 0
  const figure = figureOf(options.request)
  const onImproved = (best: CurvePoint): void => {
    const { cost, largestCluster } = best
    const left = `${FIGURE_NAMES[figure]} ${counted(best[figure] ?? 0)}`
    const detail = `Best so far: ${left}, cost ${counted(cost)}`
    run.progress?.(fraction, detail)
    options.onImproved?.({ cost, largestCluster })
  }
  const optimised = await runOptimiser(
    problem,
    goal,
    { seed, seconds, work, objective, robust, starts: options.starts, onImproved },
    { ...run, progress: (done) => run.progress?.((fraction = done)) },
  )
  return { foundBy: 'best', ...optimised }
}

/** One heuristic, or for `paper` the best of the four. */
async function bestHeuristic(
  problem: Problem,
  request: PlacementRequest,
  run: Run,
): Promise<Found> {
  const { method, goal, seed, sampledBet } = request
  const candidates: (Found & CurvePoint)[] = []
  for (const heuristic of PAPER_METHODS.filter((it) => method === 'paper' || it === method)) {
    const options = { seed, sampled: sampledBet && heuristic === 'bet' }
    if (method === 'paper') run.progress?.(0, heuristic.toUpperCase())
    const chokepoints = await runHeuristic(heuristic, problem, goal, options, run)
    candidates.push({ foundBy: heuristic, chokepoints, ...outcomeOf(problem, chokepoints) })
  }
  return candidates.sort((a, b) => compareOutcomes(request, a, b))[0]
}

/** A budget that is known to be enough, because a placement at that cost was found. */
async function findHelpfulBudget(
  problem: Problem,
  before: number,
  { method, seed, work }: PlacementRequest,
  { threads, signal }: Run,
): Promise<CurvePoint | null> {
  const goal: Goal = { kind: 'target', maxCluster: Math.max(1, Math.floor(HELPS * before)) }
  if (before <= goal.maxCluster) return null
  if (findObstacle(problem, goal)) return null
  const run = { threads, signal }
  const chokepoints =
    method === 'best' && work === undefined && problem.graph.linkCount <= ADVICE.mostLinks
      ? (await runOptimiser(problem, goal, { seed, seconds: ADVICE.seconds }, run)).chokepoints
      : await runHeuristic('deg', problem, goal, { seed }, run)
  const { cost, largestCluster } = outcomeOf(problem, chokepoints)
  return { cost, largestCluster }
}
