// What a placement is worth, in sentences: on the traffic seen, on the next period, and which leads.
import { counted, percent } from '../../common/wording.ts'
import { aimOf } from '../../engine/analysis/aim.ts'
import { soleVantage } from '../../engine/forecast/vantage.ts'
import { ceilingOf, figureOf, outcomeOf } from '../../engine/purpose.ts'
import type { Range } from '../../engine/stress/stress.ts'
import type { Network } from '../../network/network.ts'
import type { Forecast } from '../../project/documents/forecast.ts'
import type { Placement } from '../../project/documents/placement.ts'
import type { Headline } from './api.ts'
import { favoured } from './forecast.ts'

/** One figure is far above another from this factor, and this many hosts more. */
const FAR = { factor: 1.5, hosts: 10 }
const HOURS_PER_DAY = 24

const WIDER_SOURCE =
  'Traffic between other hosts was probably not captured. ' +
  'Add a source that sees it, such as a switch, a firewall or flow logs.'

/** The words for the largest cluster, or for the hosts that reach a crown jewel. */
interface Subject {
  seen(hosts: string): string
  expected(hosts: string): string
}

const SPREAD: Subject = {
  seen: (hosts) => `an intruder can reach at most ${hosts} unchallenged`,
  expected: (hosts) => `an intruder to reach about ${hosts} unchallenged`,
}
const JEWELS: Subject = {
  seen: (hosts) => `${hosts} can reach a crown jewel unchallenged`,
  expected: (hosts) => `about ${hosts} to reach a crown jewel unchallenged`,
}

const isFarAbove = (high: number, low: number): boolean =>
  high >= Math.max(FAR.factor * low, low + FAR.hosts)

/** If one machine is at an end of nearly every link: how the traffic is lopsided, and what to do. */
export function describeVantage({
  graph,
  hosts,
}: Network): { fault: string; remedy: string } | null {
  const vantage = soleVantage(graph)
  if (!vantage) return null
  const { host, share } = vantage
  const links = share === 1 ? 'every link touches' : `${percent(share)} of links touch`
  return { fault: `${links} one machine, ${hosts[host]}`, remedy: WIDER_SOURCE }
}

function describeBasis({ basis, period, backTests }: Forecast): string {
  if (basis === 'periods') return `The forecast is from ${counted(backTests, 'back-test')}.`
  const model = period ? `a model of the past ${period}s` : 'a model of unseen links'
  return `The forecast is from ${model}, not from back-tests${backTests > 0 ? ' of these hosts' : ''}.`
}

function describeForecast({ period }: Forecast, { typical, bad }: Range, subject: Subject): string {
  const when = period ? `In the next ${period}` : 'As unseen links turn up'
  const luck = bad > typical ? `, or ${counted(bad)} with bad luck` : ''
  return `${when}, expect ${subject.expected(counted(typical, 'host'))}${luck}.`
}

/** What back-tests say of the kind of plan that was not made, or else what a fragile plan suggests. */
function adviseOnRobustness(
  { request, forecast, foundBy }: Placement,
  isFragile: boolean,
): { sentence: string; helps: boolean } | null {
  if (request.robust || foundBy === null) return null
  const { robustRatio } = forecast
  if (robustRatio === undefined) {
    return isFragile ? { sentence: 'Planning ahead would probably help.', helps: true } : null
  }
  const better = favoured(forecast)
  if (!better) return null
  const by = percent(Math.abs(1 - robustRatio))
  return better === 'robust'
    ? { sentence: `Planning ahead left ${by} less in back-tests.`, helps: true }
    : { sentence: `Planning ahead is not used: it left ${by} more in back-tests.`, helps: false }
}

export function headlineOf(placement: Placement, network: Network): Headline {
  const { request, figures, forecast } = placement
  // Summed exposure counts a host once for each jewel, so a sentence about hosts takes their reach.
  const forJewels = figureOf(request) !== 'largestCluster'
  const reachWith = (hosts: string[]): number =>
    outcomeOf(network.problem, network.findAll(hosts)).jewelReach
  const [subject, before, left, range] = forJewels
    ? [
        JEWELS,
        reachWith([]),
        figures.jewelReach ?? reachWith(placement.chokepoints),
        forecast.jewelReach,
      ]
    : [SPREAD, network.before(), figures.largestCluster, forecast]

  const { hoursSeen } = forecast
  const isBrief = hoursSeen !== null && hoursSeen < HOURS_PER_DAY
  const traffic = isBrief ? `only ${counted(hoursSeen, 'hour')} of traffic` : 'the traffic seen'
  const change = left < before ? `down from ${counted(before)}` : 'the same as with no plan'
  const crossing =
    aimOf(request) === 'traversal'
      ? `two hosts are ${figures.traversal.mean.toFixed(2)} chokepoints apart on average, and `
      : ''
  const seen = `On ${traffic}, ${crossing}${subject.seen(counted(left, 'host'))}, ${change}.`

  // A crown-jewel plan that was saved without a forecast has one of the largest cluster only.
  const expectation = describeForecast(forecast, range ?? forecast, range ? subject : SPREAD)
  const { typical, bad } = range ?? { typical: left, bad: left }
  const missesTarget = typical > ceilingOf(request.goal)
  const basis = (missesTarget ? 'That is over the target. ' : '') + describeBasis(forecast)
  const isFragile = isFarAbove(typical, left)
  const advice = adviseOnRobustness(placement, isFragile)
  const sentences = { seen, forecast: `${expectation} ${basis}` }

  const vantage = describeVantage(network)
  if (vantage) {
    const headline = `Too little was seen to rely on a plan: ${vantage.fault}.`
    const caution = `${headline} ${vantage.remedy}`
    const support = [vantage.remedy, seen]
    return { ...sentences, leads: 'caution', headline, support, caution, robustWouldHelp: false }
  }
  const caution = isBrief ? 'Nightly and weekly jobs have not been seen: watch for longer.' : null
  const rest = [advice?.sentence, caution].filter((it) => typeof it === 'string')
  const common = { ...sentences, caution, robustWouldHelp: advice?.helps ?? false }
  // All the periods together can hold far more than any one will, and that misleads too.
  const isOverstated = forecast.basis === 'periods' && !isBrief && isFarAbove(left, bad)
  return isFragile || isOverstated || (missesTarget && request.robust)
    ? { ...common, leads: 'forecast', headline: expectation, support: [basis, seen, ...rest] }
    : { ...common, leads: 'seen', headline: seen, support: [sentences.forecast, ...rest] }
}
