// Labels keep one size on screen, so more of them find room as the operator zooms in.
import { pixelRadius, project, STYLES } from './shapes.ts'
import type { Point, Scene, Shape, Viewport } from './shapes.ts'

export const FONT = { size: 11, family: "'Inter Variable', Inter, system-ui, sans-serif" }
const LINE_HEIGHT = 13
const GAP = 2
const MOST_LETTERS = 26
/** How far down its disc the count of leaves is written, clear of their chokepoint. */
const LEAVES_DROP = 0.55
const LEAST_LEAVES_PIXELS = 26
/** A host drawn smaller than this is too crowded to name. */
const LEAST_NAMED_PIXELS = 2.5

/** `x` and `y` are its middle. */
export interface Label extends Point {
  key: string
  text: string
  tone: 'strong' | 'plain' | 'muted'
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

function inscribe({ shape, x, y, radius }: Placed, measure: Measure): [Box, Label[]] | null {
  const isLeaves = shape.look === 'leaves'
  if (isLeaves && radius < LEAST_LEAVES_PIXELS) return null
  const drop = isLeaves ? LEAVES_DROP * radius : 0
  for (const lines of shape.inscriptions ?? []) {
    const width = Math.max(...lines.map(measure))
    const height = lines.length * LINE_HEIGHT
    if (Math.hypot(width / 2, drop + height / 2 - GAP) > radius) continue
    const tone = shape.look === 'largest' ? 'strong' : shape.look === 'cluster' ? 'plain' : 'muted'
    const labels = lines.map((text, at): Label => ({
      key: `${shape.id}/${at}`,
      text,
      x,
      y: y + drop + (at - (lines.length - 1) / 2) * LINE_HEIGHT,
      tone: at > 0 && tone === 'strong' ? 'plain' : tone,
      rimmed: false,
    }))
    return [{ x, y: y + drop, width, height }, labels]
  }
  return null
}

/** Below, above, right and left. */
function boxesAround({ x, y, radius }: Placed, width: number): Box[] {
  const down = radius + GAP + LINE_HEIGHT / 2
  const across = radius + GAP + width / 2
  const places = [
    { x, y: y + down },
    { x, y: y - down },
    { x: x + across, y },
    { x: x - across, y },
  ]
  return places.map((place) => ({ ...place, width, height: LINE_HEIGHT }))
}

function urgencyOf({ emphasis, look }: Shape): number {
  if (emphasis === 'selected') return 3
  if (emphasis === 'lit') return 2
  return look === 'distinct' ? 1 : 0
}

/** Greedy, in order of importance. Only the selection's label may cover a mark. */
export function placeLabels({ shapes }: Scene, viewport: Viewport, measure: Measure): Label[] {
  const placed = shapes.map((shape): Placed => ({
    shape,
    ...project(shape, viewport),
    radius: pixelRadius(shape, viewport.zoom),
  }))
  const marks = placed
    .filter(({ shape }) => shape.emphasis !== 'dim' && STYLES[shape.look].pixels)
    .map(({ x, y, radius }): Box => ({ x, y, width: 1.6 * radius, height: 1.6 * radius }))
  const written: Box[] = []
  const labels: Label[] = []
  const isFree = (box: Box, obstacles: Box[]): boolean =>
    isInside(box, viewport) && !obstacles.some((other) => overlaps(box, other))

  function caption(item: Placed): void {
    const { shape, radius } = item
    if (!shape.caption || radius < LEAST_NAMED_PIXELS) return
    const text = shorten(shape.caption)
    const urgent = urgencyOf(shape) >= 2
    const boxes = boxesAround(item, measure(text) + 2 * GAP).filter((it) => isFree(it, written))
    const box = boxes.find((it) => isFree(it, marks)) ?? (urgent ? boxes[0] : undefined)
    if (!box) return
    written.push(box)
    const { x, y } = box
    labels.push({ key: shape.id, text, x, y, tone: urgent ? 'strong' : 'plain', rimmed: true })
  }

  function inscription(item: Placed): void {
    const [box, lines] = inscribe(item, measure) ?? []
    if (!box || !lines || !isFree(box, written) || !isFree(box, marks)) return
    written.push(box)
    labels.push(...lines)
  }

  const shown = placed
    .filter(({ shape }) => shape.emphasis !== 'dim')
    .sort((a, b) => urgencyOf(b.shape) - urgencyOf(a.shape))
  shown.filter(({ shape }) => urgencyOf(shape) >= 2).forEach(caption)
  shown.forEach(inscription)
  shown.filter(({ shape }) => urgencyOf(shape) < 2).forEach(caption)
  return labels
}
