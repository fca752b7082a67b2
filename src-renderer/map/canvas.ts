// The only file that knows Cytoscape. Keep a MapCanvas out of Vue's reactivity.
import cytoscape, { type Core, type ElementDefinition, type StylesheetJson } from 'cytoscape'
import type { Palette } from './palette.ts'
import { CORNERS, DIM_OPACITY, frame, layerOf, LINE_WIDTH } from './shapes.ts'
import { pixelRadius, project, STYLES } from './shapes.ts'
import type { Line, Point, Scene, Shape, Viewport } from './shapes.ts'

const ZOOM = { least: 0.05, most: 60 }
const FIT = { margin: 22, mostZoom: 2.2 }
const GLOW_PIXELS = 5
const GLIDE_MILLISECONDS = 260
/** Sizes in pixels are worked out again once the zoom has changed this much and come to rest. */
const RESIZE_STEP = 1.05
const REST_MILLISECONDS = 90
const FRAME_MILLISECONDS = 17
const SLICE = { elements: 60, milliseconds: 40 }

interface CanvasListeners {
  viewport(viewport: Viewport): void
  hover(id: string | null): void
  tap(id: string | null): void
  doubleTap(id: string): void
}

const STYLESHEET = [
  {
    selector: 'node',
    style: {
      width: 'data(size)',
      height: 'data(size)',
      'background-color': 'data(fill)',
      'border-color': 'data(stroke)',
      'border-width': 'data(rim)',
      opacity: 'data(opacity)',
    },
  },
  {
    selector: 'node[glow > 0]',
    style: {
      'underlay-shape': 'ellipse',
      'underlay-padding': 'data(glow)',
      'underlay-color': 'data(glowColour)',
      'underlay-opacity': 0.35,
    },
  },
  { selector: 'node[?dashed]', style: { 'border-style': 'dashed' } },
  { selector: 'node[?inert]', style: { events: 'no' } },
  ...Object.entries(CORNERS).map(([outline, corners]) => ({
    selector: `node[outline = "${outline}"]`,
    style: { shape: 'polygon', 'shape-polygon-points': corners },
  })),
  {
    selector: 'edge',
    style: {
      width: 'data(size)',
      'line-color': 'data(stroke)',
      'curve-style': 'haystack',
      'haystack-radius': 0,
      events: 'no',
    },
  },
  {
    selector: 'node, edge',
    style: { 'z-index': 'data(layer)', 'z-index-compare': 'manual', 'overlay-opacity': 0 },
  },
  { selector: 'core', style: { 'active-bg-opacity': 0 } },
] as StylesheetJson

function nodeOf(shape: Shape, palette: Palette, zoom: number): ElementDefinition {
  const { id, x, y, look, emphasis } = shape
  const { outline, layer, dashed = false } = STYLES[look]
  const { fill, stroke } = palette.shapes[look]
  const selected = emphasis === 'selected'
  const data = {
    id,
    outline,
    layer,
    dashed,
    fill,
    inert: look === 'jewel',
    size: (2 * pixelRadius(shape, zoom)) / zoom,
    stroke,
    rim: 1 / zoom,
    glow: selected ? GLOW_PIXELS / zoom : 0,
    glowColour: palette.selection,
    opacity: emphasis === 'dim' ? DIM_OPACITY : 1,
  }
  return { group: 'nodes', data, position: { x, y } }
}

function edgeOf(line: Line, palette: Palette, zoom: number): ElementDefinition {
  const { from, to, look } = line
  const data = {
    id: JSON.stringify([from, to, look === 'dim' ? 'link' : look]),
    source: from,
    target: to,
    layer: layerOf(line),
    stroke: palette.lines[look],
    size: LINE_WIDTH[look] / zoom,
  }
  return { group: 'edges', data }
}

/** Changes elements in place, which costs far less than making them again. */
function applyTo(cy: Core, definitions: ElementDefinition[]): void {
  const touched = cy.collection()
  cy.batch(() => {
    const missing: ElementDefinition[] = []
    for (const definition of definitions) {
      const { data, position } = definition
      const element = cy.getElementById(data.id as string)
      if (element.empty()) {
        missing.push(definition)
        continue
      }
      const changed = Object.entries(data).some(([key, value]) => element.data(key) !== value)
      if (changed) element.data(data)
      if (position) element.position(position)
      touched.merge(element)
    }
    touched.merge(cy.add(missing))
  })
  // This makes Cytoscape work out their styles now. Left to the frame, they would double its length.
  touched.boundingBox()
}

export class MapCanvas {
  private readonly cy: Core
  private readonly observer: ResizeObserver
  private shown: { scene: Scene; palette: Palette; zoom: number } | null = null
  /** The shapes that the view holds, through resizes too, until the operator moves it. */
  private framed: ((shape: Shape) => boolean) | null = () => true
  private pendingFrame = 0
  private pendingPaint = 0

  constructor(container: HTMLElement, listeners: CanvasListeners) {
    const cy = cytoscape({
      container,
      style: STYLESHEET,
      minZoom: ZOOM.least,
      maxZoom: ZOOM.most,
      userZoomingEnabled: false,
      boxSelectionEnabled: false,
      autoungrabify: true,
      autounselectify: true,
    })
    this.cy = cy
    cy.on('mouseover', 'node', ({ target }) => listeners.hover(target.id()))
    cy.on('mouseout', 'node', () => listeners.hover(null))
    cy.on('tap', ({ target }) => listeners.tap(target === cy ? null : target.id()))
    cy.on('dbltap', 'node', ({ target }) => listeners.doubleTap(target.id()))
    cy.on('dragpan', () => (this.framed = null))
    cy.on('viewport resize painted', () => {
      this.pendingFrame ||= requestAnimationFrame(() => {
        this.pendingFrame = 0
        this.followZoom()
        // Labels follow the viewport, and must not come before their marks.
        if (cy.elements().nonempty()) listeners.viewport(this.viewport())
      })
    })
    this.observer = new ResizeObserver(() => {
      cy.resize()
      this.reframe(false)
    })
    this.observer.observe(container)
  }

  show(scene: Scene, palette: Palette): void {
    const first = !this.shown
    this.shown = { scene, palette, zoom: this.cy.zoom() }
    this.reframe(!first)
    this.paintAfter(0)
  }

  /** Brings the shapes that pass `test` to fill the view. By default, all. */
  fit(test?: (shape: Shape) => boolean): void {
    this.framed = test ?? (() => true)
    this.reframe(true)
  }

  /** `about` is the point of the view that stays still. By default, its middle. */
  zoomBy(factor: number, about?: Point): void {
    const { zoom, width, height } = this.viewport()
    this.release()
    this.cy.zoom({
      level: zoom * factor,
      renderedPosition: about ?? { x: width / 2, y: height / 2 },
    })
  }

  panBy(shift: Point): void {
    this.release()
    this.cy.panBy(shift)
  }

  /** Centres on a shape that is out of view. */
  reveal(shape: Shape): void {
    const viewport = this.viewport()
    const { x, y } = project(shape, viewport)
    const { width, height, pan, zoom } = viewport
    if (this.cy.animated() || (x > 0 && y > 0 && x < width && y < height)) return
    this.release()
    this.glide({ zoom, pan: { x: pan.x + width / 2 - x, y: pan.y + height / 2 - y } })
  }

  /** Cytoscape remembers where it lies on the page, which changes when content above it does. */
  relocate(): void {
    this.cy.resize()
  }

  destroy(): void {
    this.observer.disconnect()
    cancelAnimationFrame(this.pendingFrame)
    clearTimeout(this.pendingPaint)
    this.cy.destroy()
  }

  private viewport(): Viewport {
    const { cy } = this
    return { zoom: cy.zoom(), pan: { ...cy.pan() }, width: cy.width(), height: cy.height() }
  }

  private release(): void {
    this.framed = null
    this.cy.stop(true)
  }

  private reframe(smoothly: boolean): void {
    const all = this.shown?.scene.shapes.filter(({ look }) => look !== 'jewel') ?? []
    const shapes = this.framed ? all.filter(this.framed) : []
    if (shapes.length === 0) return
    const mostZoom = shapes.length < all.length ? ZOOM.most : FIT.mostZoom
    const { zoom, pan } = frame(shapes, this.viewport(), { ...FIT, mostZoom })
    if (smoothly) this.glide({ zoom, pan })
    else this.cy.stop(true).viewport({ zoom, pan })
  }

  private glide(to: Pick<Viewport, 'zoom' | 'pan'>): void {
    const { cy } = this
    cy.stop(true)
    if (to.zoom === cy.zoom() && to.pan.x === cy.pan().x && to.pan.y === cy.pan().y) return
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) cy.viewport(to)
    else cy.animate(to, { duration: GLIDE_MILLISECONDS, easing: 'ease-out-cubic' })
  }

  private followZoom(): void {
    const change = this.cy.zoom() / (this.shown?.zoom ?? this.cy.zoom())
    if (Math.max(change, 1 / change) > RESIZE_STEP && this.cy.elements().nonempty())
      this.paintAfter(REST_MILLISECONDS)
  }

  /** In a task of its own, apart from Vue's update before it and the frame after it. */
  private paintAfter(milliseconds: number): void {
    clearTimeout(this.pendingPaint)
    this.pendingPaint = window.setTimeout(() => this.paint(), milliseconds)
  }

  private paint(): void {
    if (!this.shown) return
    const { cy } = this
    const { scene, palette } = this.shown
    const zoom = (this.shown.zoom = cy.zoom())
    const definitions = [
      ...scene.shapes.map((shape) => nodeOf(shape, palette, zoom)),
      ...scene.lines.map((line) => edgeOf(line, palette, zoom)),
    ]
    const wanted = new Set(definitions.map(({ data }) => data.id))
    cy.remove(cy.elements().filter((element) => !wanted.has(element.id())))
    this.paintInSlices(definitions)
  }

  /** A large map takes several tasks, so that the window answers between them. */
  private paintInSlices(waiting: ElementDefinition[]): void {
    const deadline = performance.now() + SLICE.milliseconds
    while (waiting.length > 0 && performance.now() < deadline) {
      applyTo(this.cy, waiting.splice(0, SLICE.elements))
    }
    // Labels wait a frame, so that they do not lengthen the one that draws the marks.
    this.pendingPaint =
      waiting.length > 0
        ? window.setTimeout(() => this.paintInSlices(waiting))
        : window.setTimeout(() => this.cy.emit('painted'), FRAME_MILLISECONDS)
  }
}
