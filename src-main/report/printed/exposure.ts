// Part 2: what the money buys, and what it does not protect.
import { counted, percent } from '../../common/wording.ts'
import { markup, type Content, type Markup } from '../markup.ts'
import type { Report } from '../report.ts'
import { curveFigure } from './curve-figure.ts'
import { mapFigure, type CaptionedDrawing } from './map-figure.ts'
import { bar, hostList, hostTitle, section, table, tag } from './parts.ts'

const MOST_CROWN_JEWELS = 50
const EXAMPLES = 3

function overview({ figures: { sizes, traversal }, crownJewels }: Report): string {
  const clusters = sizes.reduce((sum, { count }) => sum + count, 0)
  if (clusters === 0) return 'Every host is a chokepoint, so no cluster is left.'
  const lone = sizes.find(({ size }) => size === 1)?.count ?? 0
  const howMany = lone === clusters ? 'each' : `${counted(lone)} of them`
  const connected = traversal.pairs.reduce((sum, pairs) => sum + pairs, 0)
  const sentences = [
    `Inside a cluster, nothing in this plan stands in an intruder’s way. It leaves ${counted(clusters, 'cluster')}${lone > 0 ? `, ${howMany} a single host` : ''}.`,
    connected > 0 &&
      `Of the pairs of ordinary hosts with a path between them, ${percent(traversal.pairs[0] / connected)} have no chokepoint on it. On average, the easiest path crosses ${traversal.mean.toFixed(2)} chokepoints.`,
    crownJewels.length === 0 && 'No host is marked as a crown jewel.',
  ]
  return sentences.filter(Boolean).join(' ')
}

/** Lone hosts expose nothing but themselves, so they are not listed. */
function largestClusters({ exposed, hosts, crownJewels }: Report): Content {
  const clusters = exposed.filter(({ size }) => size > 1)
  if (clusters.length === 0) return null
  return markup`<div class="clusters"><h3>The largest clusters</h3>${table(clusters, [
    {
      title: 'Cluster',
      kind: 'wide',
      cell: ({ name }) => markup`<strong><bdi>${name}</bdi></strong>`,
    },
    { title: 'Hosts', kind: 'figure', cell: ({ size }) => counted(size) },
    { title: 'Share', kind: 'figure', cell: ({ size }) => percent(size / hosts) },
    { title: 'Size', kind: 'narrow', cell: ({ size }) => bar(size, clusters[0].size, 'after') },
    {
      title: 'Best connected members',
      cell: ({ examples, size }) => hostList(examples.slice(0, EXAMPLES), size),
    },
    crownJewels.length > 0 && {
      title: 'Crown jewels',
      kind: 'figure',
      cell: (cluster) => (cluster.crownJewels > 0 ? counted(cluster.crownJewels) : '–'),
    },
  ])}</div>`
}

function crownJewelTable({ crownJewels }: Report): Content {
  if (crownJewels.length === 0) return null
  const rest = crownJewels.length - MOST_CROWN_JEWELS
  return markup`<div class="together jewels"><h3>Crown jewels: how many hosts reach each unchallenged</h3>
${table(crownJewels.slice(0, MOST_CROWN_JEWELS), [
  {
    title: 'Crown jewel',
    cell: (jewel) => [hostTitle(jewel), jewel.chokepoint && tag('A chokepoint itself')],
  },
  { title: 'Before', kind: 'figure', cell: ({ before }) => counted(before) },
  {
    title: 'After',
    kind: 'figure',
    cell: (it) => markup`<strong>${counted(it.exposure)}</strong>`,
  },
])}
${rest > 0 && markup`<p class="quiet">The JSON export has the ${counted(rest)} less exposed as well.</p>`}</div>`
}

export function exposure(report: Report, drawing: CaptionedDrawing): Markup {
  return section('What it buys, and what stays exposed', null, [
    curveFigure(report),
    markup`<h3>What stays exposed</h3><p>${overview(report)}</p>`,
    mapFigure(drawing),
    largestClusters(report),
    crownJewelTable(report),
  ])
}
