import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { buildGraph, hasLink, neighboursOf, type Graph } from '../../../src-main/engine/graph.ts'
import { MOST } from '../../../src-main/engine/map/groups.ts'
import { drawMap, type Drawing, type Mark } from '../../../src-main/engine/map/draw.ts'
import { MOST_OPENED, openMark } from '../../../src-main/engine/map/open.ts'
import { anyPlacement, clique, grid, hubNetwork, path, star, upTo } from '../../support/graphs.ts'
import { naiveClusters } from '../../support/naive.ts'

interface Case {
  graph: Graph
  chokepoints: number[]
}

const LARGE: Case[] = [
  { graph: hubNetwork(3000, 4500), chokepoints: upTo(60) },
  { graph: grid(24, 24), chokepoints: upTo(576).filter((host) => host % 5 === 0) },
  { graph: path(2000), chokepoints: upTo(2000).filter((host) => host % 3 === 0) },
  { graph: clique(80), chokepoints: upTo(70) },
]
const largeDrawings = LARGE.map((it) => ({ ...it, drawing: drawMap(it.graph, it.chokepoints) }))

/** Runs a check on the large cases, and on many small ones. */
function forEveryMap(check: (map: Case & { drawing: Drawing }) => void) {
  largeDrawings.forEach(check)
  const holds = fc.property(anyPlacement({ maxHosts: 50 }), ({ graph, chokepoints }) => {
    const few = chokepoints.slice(0, 8)
    check({ graph, chokepoints: few, drawing: drawMap(graph, few) })
  })
  fc.assert(holds, { seed: 1, numRuns: 30 })
}

function overlapping(discs: Pick<Mark, 'x' | 'y' | 'radius'>[]) {
  // Written so that a position which is not a number counts as an overlap.
  return discs.filter((a, index) =>
    discs.slice(0, index).some((b) => !(Math.hypot(a.x - b.x, a.y - b.y) >= a.radius + b.radius)),
  )
}

describe('the collapsed graph', () => {
  it('puts every cluster whole into one mark, and counts it there', () => {
    forEveryMap(({ graph, chokepoints, drawing: { marks, markOf } }) => {
      const clusters = naiveClusters(graph, chokepoints)
      const split = clusters.filter((hosts) => hosts.some((it) => markOf[it] !== markOf[hosts[0]]))
      expect(split).toEqual([])
      marks.forEach((mark, index) => {
        const sizes = clusters.filter(([host]) => markOf[host] === index).map((it) => it.length)
        const barriers = chokepoints.filter((host) => markOf[host] === index).length
        const hosts = sizes.reduce((sum, size) => sum + size, barriers)
        expect(mark).toMatchObject({
          hosts,
          clusters: sizes.length,
          biggest: Math.max(0, ...sizes),
        })
      })
    })
  })

  it('gives the largest cluster a mark of its own', () => {
    forEveryMap(({ graph, chokepoints, drawing }) => {
      const largest = Math.max(0, ...naiveClusters(graph, chokepoints).map((it) => it.length))
      const sizes = drawing.marks.filter((mark) => mark.largest).map(({ hosts }) => hosts)
      expect(new Set(sizes)).toEqual(new Set(largest > 1 ? [largest] : []))
    })
  })

  it('links two marks only where the network does', () => {
    forEveryMap(({ graph, drawing: { marks, markOf, links } }) => {
      const expected = marks.map(() => new Set<number>())
      for (const host of upTo(graph.hostCount)) {
        const linked = [...neighboursOf(graph, host)].filter((next) => next < graph.hostCount)
        for (const next of linked) {
          const ends = [markOf[host], markOf[next]]
          const shown = ends[0] !== ends[1] && ends.every((end) => marks[end].kind !== 'leaves')
          if (shown) expected[ends[0]].add(ends[1])
        }
      }
      // A subnet links its members too, which the hosts' own links do not show.
      if (graph.nodeCount === graph.hostCount) {
        expect(marks.map(({ neighbours }) => new Set(neighbours))).toEqual(expected)
      }
      expect(links.filter(([a, b]) => !marks[a].neighbours.includes(b))).toEqual([])
    })
  })

  it('gathers leaves around their chokepoint', () => {
    const [hub, leaves, ...others] = drawMap(star(5000), [0]).marks
    expect(leaves).toMatchObject({ kind: 'leaves', hosts: 5000, host: 0, x: hub.x, y: hub.y })
    expect(leaves.radius).toBeGreaterThan(hub.radius)
    expect(others).toEqual([])
  })

  it('draws every cluster of a small network', () => {
    const kinds = drawMap(star(3), [0]).marks.map(({ kind }) => kind)
    expect(kinds).toEqual(['chokepoint', 'cluster', 'cluster', 'cluster'])
  })

  it('folds the chokepoints beyond its limit, and keeps the first ones in order', () => {
    const { chokepoints, drawing } = largeDrawings[2]
    const drawn = drawing.marks.slice(0, MOST.chokepoints).map(({ host }) => host)
    expect(drawn).toEqual(chokepoints.slice(0, MOST.chokepoints))
    expect(drawing.marks[MOST.chokepoints]).toMatchObject({
      kind: 'moreChokepoints',
      hosts: chokepoints.length - MOST.chokepoints,
    })
    expect(drawing.marks.length).toBeLessThan(450)
  })

  it('keeps one link a mark of a dense network', () => {
    const { marks, links } = largeDrawings[3].drawing
    expect(links.length).toBeLessThanOrEqual(marks.length)
    expect(new Set(links.flat()).size).toBe(marks.length)
  })
})

describe('the layout', () => {
  it('lets no marks overlap, but for leaves and their own chokepoint', () => {
    forEveryMap(({ drawing: { marks } }) => {
      const surrounded = new Set(marks.filter((it) => it.kind === 'leaves').map((it) => it.host))
      const outer = marks.filter((it) => it.kind !== 'chokepoint' || !surrounded.has(it.host))
      expect(overlapping(outer)).toEqual([])
    })
  })

  it('draws more hosts larger, whatever the kind of bubble', () => {
    forEveryMap(({ drawing }) => {
      const bubbles = drawing.marks.filter(({ kind }) => kind !== 'chokepoint')
      const agree = (a: Mark, b: Mark) =>
        Math.sign(a.hosts - b.hosts) === Math.sign(a.radius - b.radius)
      expect(bubbles.filter((a) => !bubbles.every((b) => agree(a, b)))).toEqual([])
    })
  })

  it('is the same every time', () => {
    const { graph, chokepoints, drawing } = largeDrawings[0]
    expect(drawMap(graph, chokepoints)).toEqual(drawing)
  })

  it('moves marks less after an edit when it is told where they were', () => {
    const { graph, chokepoints, drawing } = largeDrawings[1]
    const travel = ({ marks }: Drawing) =>
      marks.reduce((sum, { id, x, y }) => {
        const before = drawing.marks.find((mark) => mark.id === id) ?? { x, y }
        return sum + Math.hypot(x - before.x, y - before.y)
      }, 0)
    const edited = [...chokepoints, 301, 302]
    expect(travel(drawMap(graph, edited, drawing.marks))).toBeLessThan(
      travel(drawMap(graph, edited)) / 2,
    )
  })

  it('spreads out hosts that have no links at all', () => {
    expect(overlapping(drawMap(buildGraph(20, []), [0, 1, 2]).marks)).toEqual([])
  })
})

describe('an opened bubble', () => {
  it('shows only its own hosts and true links, apart and within its rim', () => {
    forEveryMap(({ graph, drawing }) => {
      const index = drawing.marks.length - 1
      const { hosts, links } = openMark(graph, drawing, index)
      expect(hosts).toHaveLength(Math.min(MOST_OPENED, drawing.marks[index].hosts))
      expect(hosts.filter(({ host }) => drawing.markOf[host] !== index)).toEqual([])
      expect(hosts.filter(({ x, y, radius }) => Math.hypot(x, y) + radius > 1)).toEqual([])
      expect(links.filter(([a, b]) => !hasLink(graph, hosts[a].host, hosts[b].host))).toEqual([])
      expect(overlapping(hosts)).toEqual([])
    })
  })

  it('shows a connected part of a large cluster', () => {
    const { graph, drawing } = largeDrawings[0]
    const largest = drawing.marks.findIndex((mark) => mark.largest)
    expect(openMark(graph, drawing, largest).links).toHaveLength(MOST_OPENED - 1)
  })

  it('includes a host that was asked for, however few its links', () => {
    const graph = star(500)
    const { hosts } = openMark(graph, drawMap(graph, [0]), 1, [500, 0])
    expect(hosts.map(({ host }) => host)).toContain(500)
    expect(hosts.map(({ host }) => host)).not.toContain(0)
  })
})
