// Part 2: what an engineer carries out, in order.
import { counted } from '../../engine/wording.ts'
import { markup, type Content, type Markup } from '../markup.ts'
import { BASELINE, MEASURES, measuresFor, type Measure } from '../measures.ts'
import { PROGRESS_LABELS, serviceLabel } from '../phrases.ts'
import type { Chokepoint, Report, Service } from '../report.ts'
import { facts, foreign, hostList, hostTitle, joined, section, someOf, table } from './parts.ts'

const MOST_SERVICES = 4
const MOST_PEERS = 3

interface Entry extends Chokepoint {
  order: number
  measures: Measure[]
}

const TICKS: Record<Chokepoint['progress'], string> = {
  todo: '',
  underway: 'M3 6H9',
  done: 'M2.8 6.2 5 8.5 9.2 3.5',
  blocked: 'M3.3 3.3 8.7 8.7M8.7 3.3 3.3 8.7',
}

function status({ progress }: Entry): Markup {
  return markup`<svg class="tick" viewBox="0 0 12 12" aria-hidden="true"><rect x=".5" y=".5" width="11" height="11" rx="1.5"/><path d="${TICKS[progress]}"/></svg>${PROGRESS_LABELS[progress]}`
}

function identity(entry: Entry): Content {
  const tags = [
    entry.status === 'hardened' && 'Already hardened',
    entry.status === 'required' && 'Required',
    entry.crownJewel && 'Crown jewel',
  ]
  return [
    hostTitle(entry),
    entry.role !== '' && markup`<div class="quiet">${entry.role}</div>`,
    entry.owner !== '' && markup`<div>${foreign(entry.owner)}</div>`,
    tags.map((tag) => tag && markup`<span class="tag">${tag}</span> `),
  ]
}

function services(list: Service[]): Content {
  const shown = list.slice(0, MOST_SERVICES).map((service) => {
    return markup`<span class="whole">${serviceLabel(service)} <span class="quiet">(${counted(service.hosts)})</span></span>`
  })
  return someOf(shown, list.length)
}

function details(entry: Entry, letterOf: (measure: Measure) => Markup): Content {
  const { reason, serves, uses, peers, links, measures, note } = entry
  const named = measures.map(
    (measure) => markup`<span class="whole">${letterOf(measure)}${measure.title}</span>`,
  )
  return [
    markup`<p>${reason}</p>`,
    facts([
      serves.length > 0 && ['Serves', services(serves)],
      uses.length > 0 && ['Uses', services(uses)],
      links > 0 && ['Peers', hostList(peers.slice(0, MOST_PEERS), links)],
      measures.length > 0 && ['Apply', joined(named, ' \u00a0')],
      note !== '' && ['Note', markup`<bdi class="note">${note}</bdi>`],
    ]),
  ]
}

function phaseBanner({ phases, before }: Report, at: number): Markup {
  const { chokepoints, cost, largestCluster } = phases[at]
  const from = phases[at - 1]?.largestCluster ?? before
  const outcome =
    largestCluster < from
      ? `the largest cluster falls from ${counted(from)} to ${counted(largestCluster)}`
      : `the largest cluster stays at ${counted(from)}`
  return markup`<strong>${phases.length > 1 ? `Phase ${at + 1} of ${phases.length}` : 'One phase'}</strong>
${counted(chokepoints, 'chokepoint')} · cost ${counted(cost)} · ${outcome}`
}

export function checklist(report: Report): Content {
  if (report.chokepoints.length === 0) return null
  const entries = report.chokepoints.map((chokepoint, at): Entry => ({
    ...chokepoint,
    order: at + 1,
    measures: measuresFor(chokepoint),
  }))
  const wanted = new Set(entries.flatMap(({ measures }) => measures))
  const used = MEASURES.filter((measure) => wanted.has(measure))
  const letterOf = (measure: Measure): Markup =>
    markup`<span class="letter">${String.fromCharCode(65 + used.indexOf(measure))}</span>`

  const phases = report.phases.map((_, at) => {
    const rows = entries.filter(({ phase }) => phase === at + 1)
    if (rows.length === 0) return markup`<p class="banner">${phaseBanner(report, at)}</p>`
    return table(
      rows,
      [
        { title: '#', kind: 'index', cell: ({ order }) => order },
        {
          title: entries.some(({ owner }) => owner) ? 'Host and owner' : 'Host',
          kind: 'host',
          cell: identity,
        },
        { title: 'Why it is a chokepoint', cell: (entry) => details(entry, letterOf) },
        { title: 'Cost', kind: 'figure', cell: ({ cost }) => counted(cost) },
        { title: 'Largest after', kind: 'figure', cell: (entry) => counted(entry.largestAfter) },
        { title: 'Status', kind: 'status', cell: status },
      ],
      phaseBanner(report, at),
    )
  })

  const measures = table(
    [BASELINE, ...used],
    [
      {
        title: 'For',
        kind: 'host',
        cell: (it) => markup`<strong>${it !== BASELINE && letterOf(it)}${it.title}</strong>`,
      },
      { title: 'Prevent', cell: ({ prevent }) => prevent },
      { title: 'Detect', cell: ({ detect }) => detect },
    ],
  )

  const hasPorts = entries.some(({ serves, uses }) => serves.length + uses.length > 0)
  const lead = [
    'Work from the top. “Largest after” is the largest cluster once a host and all above it are done. ',
    hasPorts
      ? 'A number in brackets counts the hosts at the other end of a service. Letters refer to the measures after the list.'
      : 'The sources show no ports for these hosts, so only the general measures after the list apply.',
  ]
  return section('Checklist', lead, [
    report.notes !== '' && markup`<p class="notice"><bdi class="note">${report.notes}</bdi></p>`,
    markup`<div class="checklist">${phases}</div>`,
    markup`<div class="together measures"><h3>Measures</h3>${measures}</div>`,
  ])
}
