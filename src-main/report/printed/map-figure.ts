// The plan's map, as on the screen but told apart by shape and shade alone.
import type { Drawing, Mark } from '../../engine/map/draw.ts'
import { counted } from '../../common/wording.ts'
import { markup, type Content, type Markup } from '../markup.ts'
import { shortened } from '../phrases.ts'
import { keyEntry } from './parts.ts'

/** The room for the figure, in points. */
const FRAME = { width: 500, height: 330 }
/** In points: the size that text aims for, and the size under which it is left out. */
const TEXT = { wanted: 7.5, least: 4.5 }
/** The radius that the layout keeps clear around a chokepoint, in its own units. */
const CHOKEPOINT_ROOM = 19
/** The radius, in points, from which the leaves around a chokepoint are counted. */
const LABELLED_LEAVES = 20
/** A name's size in points, and how many characters of size 1 fit across a bubble of radius 1. */
const NAME = { size: 5.5, width: 2.9, fewestCharacters: 8 }
const PADDING = 22
/** Points to a unit of the layout, so that a map of a few marks is not blown up. */
const MOST_SCALE = 0.9

const KEY: Record<string, string> = {
  chokepoint: 'Chokepoint, by its number in the work order',
  largest: 'Largest cluster',
  cluster: 'Cluster, with its number of hosts',
  leaves: 'Small clusters behind one chokepoint',
  folded: 'Other small clusters, gathered',
  moreChokepoints: 'Further chokepoints',
}

/** For each mark, a chokepoint's number in the work order, or a cluster's name. Otherwise empty. */
export interface CaptionedDrawing extends Pick<Drawing, 'marks' | 'links'> {
  captions: string[]
}

function kindOf({ kind, largest }: Mark): string {
  return largest ? 'largest' : kind
}

/** The marks in points, from the top left corner. */
function fit(marks: readonly Mark[]): { marks: Mark[]; width: number; height: number } {
  const extent = (axis: 'x' | 'y'): { start: number; length: number } => {
    const start = Math.min(...marks.map((mark) => mark[axis] - mark.radius)) - PADDING
    const end = Math.max(...marks.map((mark) => mark[axis] + mark.radius)) + PADDING
    return { start, length: end - start }
  }
  const [across, down] = [extent('x'), extent('y')]
  const scale = Math.min(MOST_SCALE, FRAME.width / across.length, FRAME.height / down.length)
  const chokepointRadius = Math.min(TEXT.wanted * 0.85, CHOKEPOINT_ROOM * scale)
  const rounded = (value: number): number => Math.round(value * 10) / 10
  const placed = marks.map((mark) => ({
    ...mark,
    x: rounded((mark.x - across.start) * scale + (FRAME.width - across.length * scale) / 2),
    y: rounded((mark.y - down.start) * scale),
    radius: rounded(mark.kind === 'chokepoint' ? chokepointRadius : mark.radius * scale),
  }))
  return { marks: placed, width: FRAME.width, height: Math.ceil(down.length * scale) }
}

/** Under the cluster's count, if it fits within the bubble. */
function clusterName({ kind, x, y, radius }: Mark, name: string): Content {
  const room = Math.floor((NAME.width * radius) / NAME.size)
  if (kind !== 'cluster' || room < NAME.fewestCharacters) return null
  return markup`<text x="${x}" y="${y}" dy="2.1em" font-size="${NAME.size}">${shortened(name, room)}</text>`
}

function label(mark: Mark, caption: string): Content {
  if (mark.kind === 'leaves') {
    // Their chokepoint has the centre, so the count goes halfway to the rim, if there is room.
    if (mark.radius < LABELLED_LEAVES) return null
    return label({ ...mark, kind: 'folded', y: mark.y - Math.round(0.6 * mark.radius) }, '')
  }
  const text = mark.kind === 'chokepoint' ? caption : counted(mark.hosts)
  const fitting = (2.9 * mark.radius) / Math.max(2.3, text.length)
  const size = Math.min(mark.largest ? 1.4 * TEXT.wanted : TEXT.wanted, fitting)
  if (size < TEXT.least) return null
  return markup`<text class="on-${kindOf(mark)}" x="${mark.x}" y="${mark.y}" dy=".35em" font-size="${size.toFixed(1)}">${text}</text>`
}

function disc(mark: Mark): Markup {
  return markup`<circle class="${kindOf(mark)}" cx="${mark.x}" cy="${mark.y}" r="${mark.radius}"/>`
}

export function mapFigure(drawing: CaptionedDrawing): Content {
  if (drawing.marks.length < 2) return null
  const { marks, width, height } = fit(drawing.marks)
  const links = drawing.links.map(
    ([a, b]) => `M${marks[a].x} ${marks[a].y}L${marks[b].x} ${marks[b].y}`,
  )
  const kinds = new Set(marks.map(kindOf))
  const key = Object.entries(KEY)
    .filter(([kind]) => kinds.has(kind))
    .map(([kind, text]) => keyEntry(markup`<circle class="${kind}" r="6.5"/>`, text))
  return markup`<figure class="map">
<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="The clusters, and the chokepoints between them">
${marks.filter(({ kind }) => kind === 'leaves').map(disc)}
<path class="links" d="${links}"/>
${marks.filter(({ kind }) => kind !== 'leaves').map(disc)}
${marks.map((mark, at) => [label(mark, drawing.captions[at]), clusterName(mark, drawing.captions[at])])}
</svg>
<figcaption class="key">${key}${keyEntry(markup`<path class="links" d="M-7 0H7"/>`, 'Main links only')}</figcaption>
</figure>`
}
