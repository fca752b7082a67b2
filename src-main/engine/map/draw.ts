import type { Graph } from '../graph.ts'
import { arrange, type Disc, type Point } from './arrange.ts'
import { chooseBackbone, countContacts, type Link } from './backbone.ts'
import { groupHosts, type Group } from './groups.ts'

/** A group with its place. Marks never overlap, except that leaves surround their chokepoint. */
export interface Mark extends Group, Point {
  radius: number
  /** The indices of every mark that it is linked to, drawn or not. Leaves have none. */
  neighbours: number[]
}

export interface Drawing {
  /** The chokepoints come first, in the order given. */
  marks: Mark[]
  /** Enough links to show the shape. */
  links: Link[]
  /** Each host's index in `marks`. */
  markOf: Int32Array
}

export type Anchor = Pick<Mark, 'id' | 'kind' | 'x' | 'y'>

/** A bubble of one host is just large enough to show around a chokepoint. */
const RADIUS = { chokepoint: 9, bubble: 10 }
/** Clear space around a mark. A chokepoint needs more, for its label. */
const MARGIN = { chokepoint: 13, bubble: 6 }
/** Limits on the radius of the fullest bubble, and on that of all bubbles poured into one. */
const FULLEST = { base: 30, perMark: 6, perHost: 10, together: 24 }
/** If more clusters than this have merged away, the old places would only tangle the new map. */
const MOST_MERGED = 4
const ASPECT = 1.12

/**
 * One scale for every kind of bubble: more hosts always make a larger one. Bubbles keep to a share
 * of the picture, so that the chokepoints have room for their names.
 */
function radiusScale(groups: readonly Group[]): (group: Group) => number {
  const most = Math.max(...groups.map(({ hosts }) => hosts))
  const relative = (hosts: number): number => Math.sqrt(hosts / most)
  const bubbles = groups.filter(({ kind }) => kind !== 'chokepoint')
  const combined = Math.hypot(...bubbles.map(({ hosts }) => relative(hosts)))
  const fullest = Math.min(
    FULLEST.base + FULLEST.perMark * Math.sqrt(groups.length),
    FULLEST.perHost * Math.sqrt(most),
    (FULLEST.together * Math.sqrt(groups.length)) / combined,
  )
  const growth = Math.max(RADIUS.bubble, fullest - RADIUS.bubble)
  return ({ kind, hosts }) =>
    kind === 'chokepoint'
      ? RADIUS.chokepoint
      : RADIUS.bubble + growth * (relative(hosts) - relative(1))
}

function usable(anchors: readonly Anchor[], groups: readonly Group[]): readonly Anchor[] {
  const kept = new Set(groups.map(({ id }) => id))
  const merged = anchors.filter(({ id, kind }) => kind === 'cluster' && !kept.has(id))
  return merged.length > MOST_MERGED ? [] : anchors
}

/** The map of a placement. Marks named in `anchors` stay near where they were. */
export function drawMap(
  graph: Graph,
  chokepoints: readonly number[],
  anchors: readonly Anchor[] = [],
): Drawing {
  const grouped = groupHosts(graph, chokepoints)
  const { groups, groupOf } = grouped
  const contacts = countContacts(graph, grouped)
  const links = chooseBackbone(grouped, contacts)
  const radii = groups.map(radiusScale(groups))

  // A chokepoint and its leaves share one disc.
  const anchorOf = new Map(usable(anchors, groups).map((anchor) => [anchor.id, anchor]))
  const discs: Disc[] = []
  const discOf: number[] = []
  groups.forEach(({ id, kind, host }, index) => {
    const room = radii[index] + (kind === 'chokepoint' ? MARGIN.chokepoint : MARGIN.bubble)
    discOf[index] = kind === 'leaves' ? discOf[groupOf[host]] : discs.length
    const disc = (discs[discOf[index]] ??= { radius: room, anchor: anchorOf.get(id) })
    disc.radius = Math.max(disc.radius, room)
  })
  const discLinks = links.map(([a, b]): Link => [discOf[a], discOf[b]])
  const points = arrange(discs, discLinks, ASPECT)

  const marks = groups.map((group, index) => ({
    ...group,
    ...points[discOf[index]],
    radius: radii[index],
    neighbours: [...contacts[index].keys()],
  }))
  return { marks, links, markOf: groupOf.slice(0, graph.hostCount) }
}
