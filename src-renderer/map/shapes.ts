// What a map is made of, and how each part looks. The canvas, the legend and the export share this.

export type Look =
  | 'chokepoint'
  | 'distinct'
  | 'largest'
  | 'cluster'
  | 'leaves'
  | 'folded'
  | 'opened'
  | 'host'
  | 'jewel'

type Outline = 'circle' | 'diamond' | 'square' | 'star'
type Emphasis = 'plain' | 'selected' | 'lit' | 'dim'

export interface Point {
  x: number
  y: number
}

export interface Shape extends Point {
  id: string
  look: Look
  radius: number
  emphasis: Emphasis
  /** What selecting it selects: one host, or else the bubble `id`. */
  host?: string
  /** The bubble that a host is drawn in. */
  within?: string
  /** Its caption matters more than most. */
  prominent?: boolean
  /** Written beside it where there is room. */
  caption?: string
  /** Lines to write inside it. The first choice that fits is used. */
  inscriptions?: string[][]
  /** So many of the first inscriptions hold its name, and make its caption needless. */
  naming?: number
  /** For a chokepoint: how many clusters it joins that no line or ring on the map shows. */
  unshown?: number
  /** For the tooltip and for screen readers. */
  title: string
  detail: string
}

export interface Line {
  from: string
  to: string
  look: 'link' | 'dim' | 'lit' | 'crowd' | 'path'
  /** It starts inside a bubble, so it is drawn over the bubbles. */
  raised?: boolean
}

export interface Scene {
  shapes: Shape[]
  lines: Line[]
}

/** A point of the map is at `point * zoom + pan` on a surface of this size. */
export interface Viewport {
  zoom: number
  pan: Point
  width: number
  height: number
}

interface Style {
  outline: Outline
  /** Higher layers cover lower ones. See `layerOf` for lines. */
  layer: number
  dashed?: boolean
  /** The least and most radius in pixels, for marks whose size means nothing. */
  pixels?: [number, number]
}

export const LINE_WIDTH = { link: 1, dim: 1, lit: 1.25, crowd: 1, path: 3 }
export const DIM_OPACITY = 0.28

export const STYLES: Record<Look, Style> = {
  leaves: { outline: 'circle', layer: 1 },
  opened: { outline: 'circle', layer: 3 },
  folded: { outline: 'circle', layer: 3, dashed: true },
  cluster: { outline: 'circle', layer: 3 },
  largest: { outline: 'circle', layer: 3 },
  host: { outline: 'circle', layer: 6, pixels: [1, 7] },
  chokepoint: { outline: 'diamond', layer: 7, pixels: [4.5, 10] },
  distinct: { outline: 'square', layer: 7, pixels: [4, 8] },
  jewel: { outline: 'star', layer: 8, pixels: [5.5, 8] },
}

const LEAST_EMPHASISED_PIXELS = 4.5

export function pixelRadius({ look, radius, emphasis }: Shape, zoom: number): number {
  const [least, most] = STYLES[look].pixels ?? [0, Infinity]
  const floor = emphasis === 'selected' || emphasis === 'lit' ? LEAST_EMPHASISED_PIXELS : least
  return Math.max(least, floor, Math.min(most, radius * zoom))
}

export function layerOf({ raised }: Line): number {
  return raised ? 4 : 2
}

export function project({ x, y }: Point, { zoom, pan }: Viewport): Point {
  return { x: x * zoom + pan.x, y: y * zoom + pan.y }
}

/** The viewport of this size that just holds `shapes`. */
export function frame(
  shapes: readonly Shape[],
  { width, height }: Pick<Viewport, 'width' | 'height'>,
  { margin, mostZoom }: { margin: number; mostZoom: number },
): Viewport {
  const left = Math.min(...shapes.map(({ x, radius }) => x - radius))
  const right = Math.max(...shapes.map(({ x, radius }) => x + radius))
  const top = Math.min(...shapes.map(({ y, radius }) => y - radius))
  const bottom = Math.max(...shapes.map(({ y, radius }) => y + radius))
  const room = (length: number): number => Math.max(length - 2 * margin, 1)
  const zoom = Math.min(mostZoom, room(width) / (right - left), room(height) / (bottom - top))
  const pan = { x: (width - zoom * (left + right)) / 2, y: (height - zoom * (top + bottom)) / 2 }
  return { zoom, pan, width, height }
}

/** In pixels, but for `reach`: as many radii as the layout keeps clear around a chokepoint. */
const RAYS = { most: 10, gap: 1, least: 2.5, longest: 9, reach: 2.5 }

/** SVG path data for the rays by which a chokepoint shows the links that are not drawn. */
export function raysOf({ shapes }: Scene, viewport: Viewport): string {
  const rays = shapes.flatMap((shape) => {
    const { unshown = 0, emphasis } = shape
    if (emphasis !== 'plain') return []
    const { x, y } = project(shape, viewport)
    const inner = pixelRadius(shape, viewport.zoom) + RAYS.gap
    const room = RAYS.reach * shape.radius * viewport.zoom - inner
    const outer = inner + Math.max(RAYS.least, Math.min(RAYS.longest, room))
    // More clusters make more rays, as far as there is room to tell them apart.
    const count = Math.floor(Math.min(unshown, 2 * Math.sqrt(unshown), RAYS.most, 0.7 * outer))
    return Array.from({ length: count }, (_, ray) => {
      const angle = (2 * Math.PI * (ray + 0.37)) / count
      const at = (reach: number): string =>
        `${(x + reach * Math.sin(angle)).toFixed(1)} ${(y - reach * Math.cos(angle)).toFixed(1)}`
      return `M${at(inner)}L${at(outer)}`
    })
  })
  return rays.join('')
}

/** Alternate corners reach the two distances, clockwise from the top. */
function polygon(corners: number, reaches: [number, number], turn = 0): number[] {
  return Array.from({ length: corners }, (_, corner) => {
    const angle = (2 * Math.PI * (corner + turn)) / corners
    const reach = reaches[corner % 2]
    return [reach * Math.sin(angle), -reach * Math.cos(angle)]
  }).flat()
}

/** The corners of each outline as x, y, x, y…, for a radius of 1. */
export const CORNERS: Record<Exclude<Outline, 'circle'>, number[]> = {
  diamond: polygon(4, [1, 1]),
  square: polygon(4, [1.15, 1.15], 0.5),
  star: polygon(10, [1, 0.48]),
}

/** SVG path data. */
export function pathOf(look: Look, { x, y }: Point, radius: number): string {
  const { outline } = STYLES[look]
  const round = (value: number): number => Math.round(value * 100) / 100
  if (outline === 'circle') {
    const arc = (to: number): string => `a${round(radius)} ${round(radius)} 0 1 0 ${round(to)} 0`
    return `M${round(x - radius)} ${round(y)}${arc(2 * radius)}${arc(-2 * radius)}z`
  }
  const corners = CORNERS[outline].map((unit, at) => round(unit * radius + (at % 2 ? y : x)))
  return `M${corners.join(' ')}z`
}
