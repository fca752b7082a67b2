// Labels keep one size on screen, so more of them find room as the operator zooms in.
import type { Palette } from './palette.ts'
import { pixelRadius, project, STYLES } from './shapes.ts'
import type { Look, Point, Scene, Shape, Viewport } from './shapes.ts'

export const FONT = { size: 11, family: "'Inter Variable', Inter, Helvetica, Arial, sans-serif" }
const LINE_HEIGHT = 13
const GAP = 2
const BUBBLES: Look[] = ['largest', 'cluster', 'folded']
const MOST_LETTERS = 26
/** More would fit, but the map would read as a page of text. */
const PIXELS_PER_CAPTION = 5500
/** How far down its disc the count of leaves is written, clear of their chokepoint. */
const LEAVES_DROP = 0.55
/** The corners of a name may reach this many radii from its bubble's middle. */
const NAME_REACH = 1.15
/** A cluster drawn smaller than this is named only after the chokepoints. */
const LEAST_BUBBLE_PIXELS = 12
const LEAST_LEAVES_PIXELS = 26
/** A host drawn smaller than this is too crowded to name. */
const LEAST_NAMED_PIXELS = 2.5

/** `x` and `y` are its middle. */
export interface Label extends Point {
  key: string
  text: string
  ink: keyof Palette['ink']
  bold: boolean
  /** It may cross lines and bubbles, so it needs a rim of the background colour. */
  rimmed: boolean
}

interface Box extends Point {
  width: number
  height: number
}

interface Placed extends Point {
  shape: Shape
  radius: number
}

export type Measure = (text: string) => number

/** Measures text in the labels' font, and remembers. */
export function textMeasure(): Measure {
  const context = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D
  context.font = `600 ${FONT.size}px ${FONT.family}`
  const widths = new Map<string, number>()
  return (text) => {
    if (!widths.has(text)) widths.set(text, context.measureText(text).width)
    return widths.get(text) as number
  }
}

/** Addresses and names differ at either end, so the middle goes. */
function shorten(text: string): string {
  const letters = [...text]
  if (letters.length <= MOST_LETTERS) return text
  const kept = MOST_LETTERS / 2 - 1
  return `${letters.slice(0, kept).join('')}…${letters.slice(-kept).join('')}`
}

function overlaps(a: Box, b: Box): boolean {
  return (
    Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height
  )
}

function isInside({ x, y, width, height }: Box, viewport: Viewport): boolean {
  const fits = (middle: number, length: number, room: number): boolean =>
    middle >= length / 2 && middle <= room - length / 2
  return fits(x, width, viewport.width) && fits(y, height, viewport.height)
}

function inscribe(
  { shape, x, y, radius }: Placed,
  measure: Measure,
): { box: Box; lines: Label[]; names: Shape | null } | null {
  const isLeaves = shape.look === 'leaves'
  if (isLeaves && radius < LEAST_LEAVES_PIXELS) return null
  const drop = isLeaves ? LEAVES_DROP * radius : 0
  for (const [choice, lines] of (shape.inscriptions ?? []).entries()) {
    const width = Math.max(...lines.map(measure))
    const height = lines.length * LINE_HEIGHT
    const names = choice < (shape.naming ?? 0)
    const room = names ? NAME_REACH * radius : radius
    if (Math.hypot(width / 2, drop + height / 2 - GAP) > room) continue
    const labels = lines.map((text, at): Label => ({
      key: `${shape.id}/${at}`,
      text,
      x,
      y: y + drop + (at - (lines.length - 1) / 2) * LINE_HEIGHT,
      ink: isLeaves || shape.look === 'folded' ? 'muted' : 'plain',
      bold: shape.look === 'largest' && (at === 0 || at < lines.length - 1),
      rimmed: false,
    }))
    return { box: { x, y: y + drop, width, height }, lines: labels, names: names ? shape : null }
  }
  return null
}

/** Below, above, right and left, then below and above to either side. */
function boxesAround({ x, y, radius }: Placed, width: number): Box[] {
  const down = radius + GAP + LINE_HEIGHT / 2
  const across = radius + GAP + width / 2
  const places = [
    { x, y: y + down },
    { x, y: y - down },
    { x: x + across, y },
    { x: x - across, y },
    ...[y + down, y - down].flatMap((level) => [
      { x: x + width / 2 - radius, y: level },
      { x: x - width / 2 + radius, y: level },
    ]),
  ]
  return places.map((place) => ({ ...place, width, height: LINE_HEIGHT }))
}

function isUrgent({ emphasis }: Shape): boolean {
  return emphasis === 'selected' || emphasis === 'lit'
}

/** A label may clip a bubble's rim, but not lie across it. */
function crosses(box: Box, { x, y, radius }: Placed): boolean {
  const dx = Math.max(0, Math.abs(x - box.x) - box.width / 2)
  const dy = Math.max(0, Math.abs(y - box.y) - box.height / 2)
  return Math.hypot(dx, dy) < radius - 2 * GAP
}

/**
 * Greedy, in order of importance. Labels never cover each other, and only a few cover marks.
 * None goes in the parts of the view that are `covered`.
 */
export function placeLabels(
  { shapes }: Scene,
  viewport: Viewport,
  measure: Measure,
  covered: Box[] = [],
): Label[] {
  const shown = shapes
    .filter(({ emphasis }) => emphasis !== 'dim')
    .map((shape): Placed => ({
      shape,
      ...project(shape, viewport),
      radius: pixelRadius(shape, viewport.zoom),
    }))
  const bubbles = shown.filter(({ shape }) => BUBBLES.includes(shape.look))
  const boxOf = ({ x, y, radius }: Placed): Box => ({
    x,
    y,
    width: 1.6 * radius,
    height: 1.6 * radius,
  })
  const solid = shown.filter(({ shape }) => STYLES[shape.look].pixels)
  const marks = solid.map(boxOf)
  // A star sits on its bubble's rim, where it hides next to nothing of the words inside.
  const hosts = solid.filter(({ shape }) => shape.look !== 'jewel').map(boxOf)
  const inscriptions = shown.flatMap((item) => inscribe(item, measure) ?? [])
  const inscribed = inscriptions.map(({ box }) => box)
  const named = new Set(inscriptions.map(({ names }) => names))
  const mostCaptions = (viewport.width * viewport.height) / PIXELS_PER_CAPTION
  const written = [...covered]
  const labels: Label[] = []
  const clears = (box: Box, obstacles: Box[]): boolean => !obstacles.some((it) => overlaps(box, it))

  function caption(item: Placed): void {
    const { shape, radius } = item
    if (!shape.caption || named.has(shape) || radius < LEAST_NAMED_PIXELS) return
    if (labels.length >= mostCaptions && !isUrgent(shape)) return
    const text = shorten(shape.caption)
    const possible = boxesAround(item, measure(text) + 2 * GAP).filter(
      (box) => isInside(box, viewport) && clears(box, written),
    )
    const polite = possible.filter((box) => clears(box, inscribed))
    const clear = polite.filter((box) => clears(box, marks))
    const best = clear.find((box) => !bubbles.some((bubble) => crosses(box, bubble)))
    const tolerable = shape.prominent || isUrgent(shape) ? (clear[0] ?? polite[0]) : undefined
    const box = best ?? tolerable ?? (isUrgent(shape) ? possible[0] : undefined)
    if (!box) return
    written.push(box)
    const ink = shape.look === 'chokepoint' ? 'chokepoint' : 'plain'
    labels.push({
      key: shape.id,
      text,
      x: box.x,
      y: box.y,
      ink,
      bold: isUrgent(shape),
      rimmed: true,
    })
  }

  const rank = ({ shape, radius }: Placed): number => {
    if (isUrgent(shape)) return shape.emphasis === 'selected' ? 0 : 1
    return shape.prominent
      ? 2
      : shape.naming && radius >= LEAST_BUBBLE_PIXELS
        ? 3
        : shape.naming
          ? 5
          : 4
  }
  const weight = ({ shape }: Placed): number => shape.unshown ?? 0
  shown.toSorted((a, b) => rank(a) - rank(b) || weight(b) - weight(a)).forEach(caption)
  const legible = inscriptions.filter(
    ({ box }) => isInside(box, viewport) && clears(box, written) && clears(box, hosts),
  )
  return [...legible.flatMap(({ lines }) => lines), ...labels]
}
