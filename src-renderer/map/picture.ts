// The whole map as a file. It is built as a document, so names can only ever be text.
import { FONT, placeLabels, textMeasure, type Label } from './labels.ts'
import type { Palette } from './palette.ts'
import { DIM_OPACITY, frame, layerOf, LINE_WIDTH, pathOf } from './shapes.ts'
import { pixelRadius, project, raysOf, STYLES } from './shapes.ts'
import type { Look, Point, Scene, Viewport } from './shapes.ts'
import { legendOf } from './wording.ts'

const SIZE = { width: 1100, height: 900 }
const MARGIN = 64
const MOST_ZOOM = 4
const PNG_SCALE = 2
const KEY = { radius: 6, gap: 28 }
/** XML cannot hold control characters or half of a surrogate pair, even escaped. */
const NOT_XML = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu

type Attributes = Record<string, string | number>

function element(name: string, attributes: Attributes, text?: string): SVGElement {
  const created = document.createElementNS('http://www.w3.org/2000/svg', name)
  for (const [key, value] of Object.entries(attributes)) created.setAttribute(key, String(value))
  if (text) created.textContent = text.replace(NOT_XML, '\uFFFD')
  return created
}

export function shapeAttributes(
  look: Look,
  at: Point,
  radius: number,
  palette: Palette,
): Attributes {
  const dashes = STYLES[look].dashed ? '3 2' : 'none'
  return { d: pathOf(look, at, radius), ...palette.shapes[look], 'stroke-dasharray': dashes }
}

export function labelAttributes({ x, y, ink, bold, rimmed }: Label, palette: Palette): Attributes {
  return {
    x: Math.round(x),
    y: Math.round(y + 0.36 * FONT.size),
    fill: palette.ink[ink],
    'font-weight': bold ? 650 : 450,
    'text-anchor': 'middle',
    ...(rimmed && {
      stroke: palette.background,
      'stroke-width': 3,
      'stroke-linejoin': 'round',
      'paint-order': 'stroke',
    }),
  }
}

function drawScene({ shapes, lines }: Scene, viewport: Viewport, palette: Palette): SVGElement[] {
  const points = new Map(shapes.map((shape) => [shape.id, project(shape, viewport)]))
  const pointOf = (id: string): Point => points.get(id) as Point
  const strokes = lines.map((line) => {
    const { from, to, look } = line
    const [{ x: x1, y: y1 }, { x: x2, y: y2 }] = [pointOf(from), pointOf(to)]
    const pen = { stroke: palette.lines[look], 'stroke-width': LINE_WIDTH[look] }
    return { layer: layerOf(line), drawn: element('line', { x1, y1, x2, y2, ...pen }) }
  })
  const fills = shapes.map((shape) => {
    const { id, look, emphasis, title, detail } = shape
    const drawn = element('path', {
      ...shapeAttributes(look, pointOf(id), pixelRadius(shape, viewport.zoom), palette),
      ...(emphasis === 'selected' && { stroke: palette.selection, 'stroke-width': 2 }),
      ...(emphasis === 'dim' && { opacity: DIM_OPACITY }),
    })
    if (title) drawn.append(element('title', {}, `${title}: ${detail}`))
    return { layer: STYLES[look].layer, drawn }
  })
  return [...strokes, ...fills].sort((a, b) => a.layer - b.layer).map(({ drawn }) => drawn)
}

function drawLegend(scene: Scene, palette: Palette): SVGElement[] {
  const measure = textMeasure()
  const y = SIZE.height - MARGIN / 2
  let x = MARGIN / 2
  const note = (text: string, at: number): SVGElement =>
    element('text', { x: at, y: y + 4, fill: palette.ink.muted }, text)
  const keys = legendOf(scene).flatMap(({ look, label }) => {
    const key = element(
      'path',
      shapeAttributes(look, { x: x + KEY.radius, y }, KEY.radius, palette),
    )
    const words = note(label, x + 3 * KEY.radius)
    x += 3 * KEY.radius + measure(label) + KEY.gap
    return [key, words]
  })
  return [
    ...keys,
    note('Bigger bubbles hold more hosts. Rays stand for links that are not drawn.', x),
  ]
}

export function svgOf(scene: Scene, title: string, palette: Palette): string {
  const viewport = frame(scene.shapes, SIZE, { margin: MARGIN, mostZoom: MOST_ZOOM })
  const svg = element('svg', {
    ...SIZE,
    viewBox: `0 0 ${SIZE.width} ${SIZE.height}`,
    'font-family': FONT.family,
    'font-size': FONT.size,
  })
  const heading = { x: MARGIN / 2, y: MARGIN / 2 + 6, 'font-size': 18, 'font-weight': 600 }
  svg.append(
    element('title', {}, title),
    element('rect', { ...SIZE, fill: palette.background }),
    ...drawScene(scene, viewport, palette),
    element('path', { d: raysOf(scene, viewport), stroke: palette.lines.lit }),
    ...placeLabels(scene, viewport, textMeasure()).map((label) =>
      element('text', labelAttributes(label, palette), label.text),
    ),
    element('text', { ...heading, fill: palette.ink.plain }, title),
    ...drawLegend(scene, palette),
  )
  return new XMLSerializer().serializeToString(svg)
}

export async function pngOf(svg: string): Promise<Uint8Array> {
  const image = new Image()
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`
  await image.decode()
  const canvas = new OffscreenCanvas(PNG_SCALE * SIZE.width, PNG_SCALE * SIZE.height)
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height)
  const blob = await canvas.convertToBlob({ type: 'image/png' })
  return new Uint8Array(await blob.arrayBuffer())
}
