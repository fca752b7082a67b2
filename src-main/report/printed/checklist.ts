// Part 2: what an engineer carries out, in order.
import { counted } from '../../common/wording.ts'
import { markup, type Content, type Markup } from '../markup.ts'
import { BASELINE, MEASURES, measuresFor, type Measure } from '../measures.ts'
import { PROGRESS_LABELS, serviceLabel } from '../phrases.ts'
import type { Chokepoint, Report, Service } from '../report.ts'
import {
  facts,
  foreign,
  hostList,
  hostTitle,
  joined,
  section,
  someOf,
  table,
  tag,
  type Column,
} from './parts.ts'

const MOST_SERVICES = 5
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
  return [
    hostTitle(entry),
    entry.role !== '' && markup` <span class="quiet whole">· ${entry.role}</span>`,
    entry.status === 'hardened' && tag('Already hardened'),
    entry.status === 'required' && tag('Required'),
    entry.crownJewel && tag('Crown jewel'),
  ]
}

function services(list: Service[]): Content {
  const shown = list.slice(0, MOST_SERVICES).map((service) => {
    return markup`<span class="whole">${serviceLabel(service)} <span class="quiet">(${counted(service.hosts)})</span></span>`
  })
  return someOf(shown, list.length)
}

/** A measure with the letter that it has among those `used` in this plan. */
function lettered(measure: Measure, used: readonly Measure[]): Markup {
  const letter = String.fromCharCode('A'.charCodeAt(0) + used.indexOf(measure))
  return markup`<span class="whole"><span class="letter">${letter}</span>${measure.title}</span>`
}

function details(entry: Entry, used: readonly Measure[]): Markup {
  const { reason, serves, uses, peers, links, measures, note } = entry
  const toApply = measures.map((measure) => lettered(measure, used))
  return facts([
    ['Why', reason],
    serves.length > 0 && ['Serves', services(serves)],
    uses.length > 0 && ['Uses', services(uses)],
    links > 0 && ['Peers', hostList(peers.slice(0, MOST_PEERS), links)],
    measures.length > 0 && ['Apply', joined(toApply, '\u00a0 ')],
    note !== '' && ['Note', markup`<bdi class="note">${note}</bdi>`],
  ])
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

function phaseTables(report: Report, entries: Entry[], used: readonly Measure[]): Markup[] {
  const columns: (Column<Entry> | false)[] = [
    { title: '#', kind: 'index', cell: ({ order }) => order },
    { title: 'Host', cell: identity },
    entries.some(({ owner }) => owner) && {
      title: 'Owner',
      kind: 'wide',
      cell: ({ owner }) => foreign(owner),
    },
    { title: 'Cost', kind: 'figure', cell: ({ cost }) => counted(cost) },
    { title: 'Largest after', kind: 'figure', cell: (entry) => counted(entry.largestAfter) },
    { title: 'Status', kind: 'status', cell: status },
  ]
  return report.phases.map((_, at) => {
    const rows = entries.filter(({ phase }) => phase === at + 1)
    const banner = phaseBanner(report, at)
    if (rows.length === 0) return markup`<p class="banner">${banner}</p>`
    return table(rows, columns, { banner, beneath: (entry) => details(entry, used) })
  })
}

function measureTable(used: readonly Measure[]): Markup {
  const title = (measure: Measure): Markup =>
    markup`<strong>${measure === BASELINE ? measure.title : lettered(measure, used)}</strong>`
  const measures = table(
    [BASELINE, ...used],
    [
      { title: 'For', kind: 'wide', cell: title },
      { title: 'Prevent', cell: ({ prevent }) => prevent },
      { title: 'Detect', cell: ({ detect }) => detect },
    ],
  )
  return markup`<div class="together measures"><h3>Measures</h3>${measures}</div>`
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

  const hasPorts = entries.some(({ serves, uses }) => serves.length + uses.length > 0)
  const lead = [
    'Work from the top. “Largest after” is the largest cluster once a host and all above it are done. ',
    hasPorts
      ? 'A number in brackets counts the hosts at the other end of a service. Apply the general measures that follow the list to every host, and the lettered ones where shown.'
      : 'The sources show no ports for these hosts, so only the general measures after the list apply.',
  ]
  return section('Checklist', lead, [
    markup`<div class="checklist">${phaseTables(report, entries, used)}</div>`,
    measureTable(used),
  ])
}
