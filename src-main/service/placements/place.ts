// From a request to a measured placement, by any method.
import { prefixCurve } from '../../engine/metrics/curve.ts'
import type { CurvePoint, Problem } from '../../engine/problem.ts'
import { compareOutcomes, figureOf, outcomeOf } from '../../engine/purpose.ts'
import { stressForecast } from '../../project/documents/forecast.ts'
import type { Placement } from '../../project/documents/placement.ts'
import { Advisor } from './advisor.ts'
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
/**
 * Measuring, ordering and saving a plan take about this long for each link. The search leaves them
 * that time, less the share by which it may be late, and never more than the `most` of its own.
 */
const FINISHING = { secondsPerLink: 2.5e-6, late: 0.05, most: 0.3 }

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
  const advisor = new Advisor(problem, network.before(), request, run)
  const started = performance.now()
  const found =
    request.method === 'best'
      ? await optimise(problem, options, advisor, run)
      : await bestHeuristic(problem, request, run)
  const elapsedSeconds = (performance.now() - started) / 1000

  const measured = await measurePlacement(network, found.chokepoints, run)
  return {
    ...measured,
    request,
    foundBy: found.foundBy,
    curve: found.curve ? thin(found.curve) : measured.curve,
    lowerBound: found.lowerBound ?? null,
    exposureBound: found.exposureBound ?? null,
    helpful: await advisor.helpfulBudget(measured.figures),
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

function searchSeconds({ graph }: Problem, { seconds }: PlacementRequest): number {
  const { secondsPerLink, late, most } = FINISHING
  const reserve = Math.max(0, secondsPerLink * graph.linkCount - late * seconds)
  return seconds - Math.min(reserve, most * seconds)
}

async function optimise(
  problem: Problem,
  options: PlaceOptions,
  advisor: Advisor,
  run: Run,
): Promise<Found> {
  const { goal, seed, work, objective, robust } = options.request
  const seconds = searchSeconds(problem, options.request)
  const meanwhile = (best: CurvePoint): Promise<unknown> => advisor.helpfulBudget(best)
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
    { seed, seconds, work, objective, robust, starts: options.starts, onImproved, meanwhile },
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
