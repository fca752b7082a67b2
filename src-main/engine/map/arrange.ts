// Positions for linked discs. d3-force draws from its own fixed sequence, so they are repeatable.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3-force'
import type { Link } from './backbone.ts'
import { radialTree } from './radial.ts'

export interface Point {
  x: number
  y: number
}

export interface Disc {
  /** The room that it needs. No two discs overlap. */
  radius: number
  /** Where it was before: it stays near there. */
  anchor?: Point
  /** It stays at the origin. */
  central?: boolean
}

interface Body extends Point {
  radius: number
  anchor?: Point
}

const TICKS = { spreading: 140, settling: 40 }
/** Collisions are soft, so they start a little early. */
const CUSHION = 2
const HEAT = { fresh: 0.5, anchored: 0.2 }
const LINK_SLACK = 14
const REPULSION = -6
const PULL = { centre: 0.09, loose: 0.17, anchor: 0.5 }

function startingBodies(discs: readonly Disc[], links: readonly Link[]): Body[] {
  const points = radialTree(
    discs.map(({ radius }) => radius),
    links,
  )
  return discs.map(({ radius, anchor, central }, index) => {
    const { x, y } = anchor ?? points[index]
    return { x, y, radius, anchor, ...(central && { fx: 0, fy: 0 }) }
  })
}

/** By how much all distances must grow for no two bodies to overlap. */
function crowding(bodies: readonly Body[]): number {
  let factor = 1
  bodies.forEach((a, index) => {
    for (const b of bodies.slice(index + 1)) {
      factor = Math.max(factor, (a.radius + b.radius) / Math.hypot(a.x - b.x, a.y - b.y))
    }
  })
  return factor
}

/** `aspect` is roughly the width over the height that the result should have. */
export function arrange(discs: readonly Disc[], links: readonly Link[], aspect = 1): Point[] {
  const bodies = startingBodies(discs, links)
  const springs = links.map(([a, b]) => ({ source: bodies[a], target: bodies[b] }))
  const linked = new Set(links.flat().map((index) => bodies[index]))
  const pull = (body: Body, scale: number): number => {
    if (body.anchor) return PULL.anchor
    return scale * (linked.has(body) ? PULL.centre : PULL.loose)
  }
  const mostlyAnchored = bodies.filter(({ anchor }) => anchor).length > bodies.length / 2

  const simulation = forceSimulation(bodies)
    .stop()
    .alpha(mostlyAnchored ? HEAT.anchored : HEAT.fresh)
    .alphaDecay(0.025)
    .force(
      'links',
      forceLink<Body, (typeof springs)[number]>(springs).distance(
        ({ source, target }) => source.radius + target.radius + LINK_SLACK,
      ),
    )
    .force(
      'repulsion',
      forceManyBody<Body>().strength(({ radius }) => REPULSION * radius),
    )
    .force(
      'x',
      forceX<Body>(({ anchor }) => anchor?.x ?? 0).strength((body) => pull(body, 1 / aspect)),
    )
    .force(
      'y',
      forceY<Body>(({ anchor }) => anchor?.y ?? 0).strength((body) => pull(body, aspect)),
    )

  // Bodies pass through each other at first, so that large ones do not trap small ones.
  if (!mostlyAnchored) simulation.tick(TICKS.spreading / 2)
  simulation.force('collide', forceCollide<Body>(({ radius }) => radius + CUSHION).iterations(2))
  simulation.tick(TICKS.spreading / 2)
  simulation.alpha(0).tick(TICKS.settling)

  const factor = crowding(bodies)
  return bodies.map(({ x, y }) => ({ x: x * factor, y: y * factor }))
}
