// What a placement is worth, in sentences: on the traffic seen, on the next period, and which leads.
import { counted, percent } from '../../common/wording.ts'
import { soleVantage } from '../../engine/forecast/vantage.ts'
import type { CurveFigure } from '../../engine/problem.ts'
import { ceilingOf, figureOf, outcomeOf } from '../../engine/purpose.ts'
import type { Network } from '../../network/network.ts'
import type { Forecast } from '../../project/documents/forecast.ts'
import type { Placement } from '../../project/documents/placement.ts'
import type { Headline } from './api.ts'

/** A forecast is far above the traffic seen from this factor, and this many hosts more. */
const FAR_ABOVE = { factor: 1.5, hosts: 10 }

interface Range {
  typical: number
  bad: number
}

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

/** Says how the traffic is lopsided, if one machine is at an end of nearly every link. */
export function describeVantage({ graph, hosts }: Network): string | null {
  const vantage = soleVantage(graph)
  if (!vantage) return null
  const links =
    vantage.share === 1 ? 'every link touches' : `${percent(vantage.share)} of links touch`
  return `${links} one machine, ${hosts[vantage.host]}`
}

function describeBasis({ basis, period, backTests }: Forecast): string {
  if (basis === 'periods') return `From ${counted(backTests, 'back-test')}.`
  return period
    ? `From a model of the past ${period}s, not from back-tests.`
    : 'From a model of unseen links, not from back-tests.'
}

function describeForecast(forecast: Forecast, { typical, bad }: Range, subject: Subject): string {
  const when = forecast.period ? `In the next ${forecast.period}` : 'As unseen links turn up'
  const luck = bad > typical ? `, or ${counted(bad)} with bad luck` : ''
  return `${when}, expect ${subject.expected(counted(typical, 'host'))}${luck}.`
}

export function headlineOf(placement: Placement, network: Network): Headline {
  const { request, figures, forecast } = placement
  const forJewels = figureOf(request) !== 'largestCluster'
  // Summed exposure counts a host once for each jewel, so a sentence about hosts takes their reach.
  const figure: CurveFigure = forJewels ? 'jewelReach' : 'largestCluster'
  const measure = (hosts: string[]): number =>
    outcomeOf(network.problem, network.findAll(hosts))[figure]
  const subject = forJewels ? JEWELS : SPREAD
  const left = figures[figure] ?? measure(placement.chokepoints)
  const before = forJewels ? measure([]) : network.before()
  const change = left < before ? `down from ${counted(before)}` : 'the same as with no plan'
  const hours = forecast.hoursSeen
  const brief = hours !== null && hours < 24
  const traffic = brief ? `only ${counted(hours, 'hour')} of traffic` : 'the traffic seen'
  const seen = `On ${traffic}, ${subject.seen(counted(left, 'host'))}, ${change}.`

  const range = forJewels ? forecast.jewelReach : forecast
  const expectation = describeForecast(forecast, range ?? forecast, range ? subject : SPREAD)
  const expected = range?.typical ?? 0
  const missed = expected > ceilingOf(request.goal) && left <= ceilingOf(request.goal)
  const farAbove = expected >= Math.max(FAR_ABOVE.factor * left, left + FAR_ABOVE.hosts)
  const basis = (missed ? 'That is over the target. ' : '') + describeBasis(forecast)
  const outlook = `${expectation} ${basis}`
  const sentences = { seen, forecast: outlook }

  const vantage = describeVantage(network)
  if (vantage) {
    const headline = `Too little was seen to rely on a plan: ${vantage}.`
    const remedy =
      'Traffic between other hosts was probably not captured. ' +
      'Add a source that sees it, such as a switch, a firewall or flow logs.'
    const support = [remedy, seen]
    return { ...sentences, leads: 'caution', headline, support, caution: `${headline} ${remedy}` }
  }
  const caution = brief ? 'Nightly and weekly jobs have not been seen: watch for longer.' : null
  const last = caution ? [caution] : []
  return farAbove || (missed && request.robust)
    ? {
        ...sentences,
        caution,
        leads: 'forecast',
        headline: expectation,
        support: [basis, seen, ...last],
      }
    : { ...sentences, caution, leads: 'seen', headline: seen, support: [outlook, ...last] }
}
