// From the service's marks and the operator's choices to the shapes and lines on screen.
import type { LocatedHost, MapMark, MapView, OpenedMark } from '../../src-main/service/map/api.ts'
import { counted } from '../format.ts'
import type { Line, Look, Point, Scene, Shape } from './shapes.ts'
import { describeHost, describeMark } from './wording.ts'

const PIN = { radius: 4, distance: 0.72 }
const JEWEL_RADIUS = 6
/** More lines than this from one selection are drawn faintly, or they would hide the marks. */
const MOST_LIT_LINES = 40
const MOST_STRETCH = 1.7
/** So many of an open bubble's best connected hosts, or of a map's own, are named first. */
const PROMINENT_HOSTS = 5

interface SceneInput {
  view: MapView
  opened: OpenedMark | null
  /** Chokepoints that the map beside this one lacks. */
  distinct: ReadonlySet<string>
  selectedMark: string | null
  selectedHost: LocatedHost | null
  /** The chokepoints that an intruder on the selected host runs into. */
  border: ReadonlySet<string>
  path: readonly LocatedHost[]
}

function lookOf(mark: MapMark, { opened, distinct }: SceneInput): Look {
  if (mark.id === opened?.id) return 'opened'
  if (mark.kind === 'chokepoint') return distinct.has(mark.host) ? 'distinct' : 'chokepoint'
  if (mark.kind === 'moreChokepoints') return 'chokepoint'
  return mark.largest ? 'largest' : mark.kind
}

function markShape(mark: MapMark, input: SceneInput): Shape {
  const { id, x, y, kind } = mark
  const look = lookOf(mark, input)
  const isHost = kind === 'chokepoint' || (kind === 'cluster' && mark.hosts === 1)
  const words = describeMark(mark)
  return {
    ...words,
    ...(mark.crownJewels > 0 &&
      !isHost && { detail: `${words.detail} · ${counted(mark.crownJewels, 'crown jewel')}` }),
    ...(look === 'opened' && { inscriptions: [], caption: undefined }),
    id,
    x,
    y,
    look,
    radius: mark.radius,
    prominent:
      kind === 'moreChokepoints' ||
      mark === input.view.marks.find(({ largest }) => largest) ||
      (look === 'distinct' && input.distinct.size <= PROMINENT_HOSTS),
    emphasis: 'plain',
    host: isHost ? mark.host : undefined,
  }
}

function hostId(host: string): string {
  return `host:${host}`
}

/** A place inside a closed bubble, clear of its middle, that depends only on the host's name. */
function pinPoint(host: string, { x, y, radius }: MapMark): Point {
  let degrees = 0
  for (const letter of host) degrees = (degrees * 31 + letter.charCodeAt(0) * 137) % 360
  const angle = (degrees * Math.PI) / 180
  const distance = PIN.distance * radius
  return { x: x + distance * Math.cos(angle), y: y + distance * Math.sin(angle) }
}

/** A star on the upper right of its rim. */
function jewelOn({ id, x, y, radius, emphasis }: Shape): Shape {
  const rim = radius * Math.SQRT1_2 + Math.min(radius, JEWEL_RADIUS) / 3
  return {
    id: `jewel:${id}`,
    look: 'jewel',
    x: x + rim,
    y: y - rim,
    radius: JEWEL_RADIUS,
    emphasis: emphasis === 'dim' ? 'dim' : 'plain',
    title: '',
    detail: '',
  }
}

class SceneBuilder {
  private readonly input: SceneInput
  private readonly marks: Map<string, MapMark>
  private readonly shapes = new Map<string, Shape>()
  private readonly lines: Line[] = []
  private readonly jewelled: string[] = []

  constructor(input: SceneInput) {
    this.input = input
    this.marks = new Map(input.view.marks.map((mark) => [mark.id, mark]))
  }

  build(): Scene {
    this.addMarks()
    this.addOpened()
    const lit = this.input.path.length > 0 ? this.tracePath() : this.traceSelection()
    if (lit) this.dimAllBut(lit)
    const jewels = this.jewelled.map((id) => jewelOn(this.shape(id)))
    return { shapes: [...this.shapes.values(), ...jewels], lines: this.lines }
  }

  private shape(id: string): Shape {
    return this.shapes.get(id) as Shape
  }

  private addMarks(): void {
    const { marks, links } = this.input.view
    for (const mark of marks) {
      this.shapes.set(mark.id, markShape(mark, this.input))
      if (mark.crownJewels > 0 && mark.id !== this.input.opened?.id) this.jewelled.push(mark.id)
    }
    const ringed = new Map(
      marks.flatMap((it) => (it.kind === 'leaves' ? [[it.host, it.clusters]] : [])),
    )
    for (const { id, host, joins } of marks) {
      if (joins > 0) this.shape(id).unshown = joins - (ringed.get(host) ?? 0)
    }
    for (const ends of links) {
      const [from, to] = ends.map((index) => this.shape(marks[index].id))
      this.lines.push({ from: from.id, to: to.id, look: 'link' })
      if (from.unshown && marks[ends[1]].clusters > 0) from.unshown--
      if (to.unshown && marks[ends[0]].clusters > 0) to.unshown--
    }
  }

  private addOpened(): void {
    const { opened } = this.input
    const bubble = opened && this.marks.get(opened.id)
    if (!opened || !bubble) return
    const ids = opened.hosts.map((member, rank) => {
      const id = hostId(member.host)
      this.shapes.set(id, {
        ...describeHost(member, bubble.clusters > 0 ? 'Ordinary host' : 'Chokepoint'),
        id,
        look: 'host',
        x: bubble.x + member.x * bubble.radius,
        y: bubble.y + member.y * bubble.radius,
        radius: member.radius * bubble.radius,
        emphasis: 'plain',
        host: member.host,
        prominent: rank < PROMINENT_HOSTS,
        within: bubble.id,
      })
      if (member.crownJewel) this.jewelled.push(id)
      return id
    })
    for (const [a, b] of opened.links)
      this.lines.push({ from: ids[a], to: ids[b], look: 'link', raised: true })
  }

  /** The id of a host's own shape. A host inside a closed bubble is given a pin there. */
  private pin(located: LocatedHost): string | null {
    const mark = this.marks.get(located.mark)
    if (!mark) return null
    if (this.shape(mark.id).host === located.host) return mark.id
    const id = hostId(located.host)
    if (!this.shapes.has(id)) {
      this.shapes.set(id, {
        ...describeHost(located, located.chokepoint ? 'Chokepoint' : 'Ordinary host'),
        ...pinPoint(located.host, mark),
        id,
        look: 'host',
        radius: PIN.radius,
        emphasis: 'plain',
        host: located.host,
        within: mark.id,
      })
    }
    return id
  }

  private tracePath(): string[] {
    const ids = this.input.path.map((step) => this.pin(step)).filter((id) => id !== null)
    ids.forEach((id, at) => {
      this.shape(id).emphasis = at === 0 || at === ids.length - 1 ? 'selected' : 'lit'
      if (at > 0) this.lines.push({ from: ids[at - 1], to: id, look: 'path', raised: true })
    })
    return ids
  }

  private traceSelection(): string[] | null {
    const { selectedHost, selectedMark, opened } = this.input
    const id = selectedHost ? this.pin(selectedHost) : selectedMark
    if (id === null || !this.shapes.has(id) || id === opened?.id) return null
    const selected = this.shape(id)
    selected.emphasis = 'selected'

    // The whole of a cluster is within reach, so the lines to its border start from the bubble.
    const holder = this.marks.get(selected.within ?? '')
    const from = holder?.kind === 'cluster' && holder.id !== opened?.id ? holder.id : id
    const beside = this.besideOf(selected)
    const raised = this.shape(from).within !== undefined
    const look = beside.length > MOST_LIT_LINES ? 'crowd' : 'lit'
    for (const to of beside) this.lines.push({ from, to, look, raised })
    return [id, ...beside]
  }

  private besideOf({ id, host }: Shape): string[] {
    const { view, opened, border } = this.input
    const member = opened?.hosts.find((other) => other.host === host)
    const neighbours = (this.marks.get(id) ?? member)?.neighbours
    const marks =
      neighbours?.map((index) => view.marks[index]) ??
      view.marks.filter((mark) => mark.kind === 'chokepoint' && border.has(mark.host))
    const peers = member?.peers.map((index) => hostId(opened?.hosts[index].host ?? '')) ?? []
    return [...marks.map((mark) => mark.id), ...peers]
  }

  /** What holds or surrounds a lit shape stays lit too, as do the hosts of a lit bubble. */
  private dimAllBut(ids: string[]): void {
    const lit = new Set(ids.flatMap((id) => [id, this.shape(id).within ?? id]))
    const chokepoints = this.input.view.marks.filter(({ kind }) => kind === 'chokepoint')
    const centres = new Map(chokepoints.map(({ host, id }) => [host, id]))
    for (const { id, kind, host } of this.input.view.marks) {
      const centre = kind === 'leaves' ? centres.get(host) : undefined
      if (centre && lit.has(id)) lit.add(centre)
      else if (centre && this.shape(centre).emphasis === 'selected') lit.add(id)
    }
    for (const shape of this.shapes.values()) {
      if (!lit.has(shape.id) && !lit.has(shape.within ?? '')) shape.emphasis = 'dim'
    }
    for (const line of this.lines) {
      if (line.look === 'link') line.look = 'dim'
    }
  }
}

export function buildScene(input: SceneInput): Scene {
  return new SceneBuilder(input).build()
}

/** Spreads marks along one axis to suit a pane. They only move apart, so none come to overlap. */
export function stretch(view: MapView, aspect: number): MapView {
  const span = (axis: keyof Point): number =>
    Math.max(...view.marks.map((mark) => mark[axis] + mark.radius)) -
    Math.min(...view.marks.map((mark) => mark[axis] - mark.radius))
  const wanted = aspect / (span('x') / span('y'))
  const [wide, tall] = [wanted, 1 / wanted].map((it) => Math.min(MOST_STRETCH, Math.max(1, it)))
  const marks = view.marks.map((mark) => ({ ...mark, x: mark.x * wide, y: mark.y * tall }))
  return { ...view, marks }
}
