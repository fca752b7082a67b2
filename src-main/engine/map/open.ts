// The inside of one bubble: its best connected hosts, and a tree of the links between them.
import { hasLink, linkDegree, neighboursOf, type Graph } from '../graph.ts'
import { arrange, type Disc, type Point } from './arrange.ts'
import type { Link } from './backbone.ts'
import type { Drawing } from './draw.ts'

export const MOST_OPENED = 100
const HOST = { leastRadius: 4.5, growth: 7, room: 14 }
/** What stays free in the middle of leaves, for their chokepoint. */
const CENTRE_ROOM = 30
/** How much of the bubble's radius the hosts spread over. */
const FILL = 0.92
/** A few hosts are not blown up to fill the bubble. */
const LEAST_EXTENT = 60

export interface OpenedHost extends Point {
  host: number
  radius: number
  /** The indices of the other marks that it is linked to. */
  neighbours: number[]
  /** The indices of the opened hosts that it is linked to. */
  peers: number[]
}

interface Opened {
  /** Positions and radii are in units of the bubble's radius, from its centre. */
  hosts: OpenedHost[]
  links: Link[]
}

/** Takes the best connected member next to those taken, so that the sample hangs together. */
function sample(graph: Graph, members: number[], wanted: readonly number[]): number[] {
  members.sort((a, b) => linkDegree(graph, b) - linkDegree(graph, a))
  const taken = new Set<number>()
  const reached = new Uint8Array(graph.nodeCount)
  const take = (host: number): void => {
    taken.add(host)
    for (const next of neighboursOf(graph, host)) reached[next] = 1
  }
  wanted.forEach(take)
  while (taken.size < Math.min(MOST_OPENED, members.length)) {
    const adjacent = members.find((host) => reached[host] && !taken.has(host))
    take(adjacent ?? (members.find((host) => !taken.has(host)) as number))
  }
  return [...taken]
}

/** Each host is joined to the latest one before it that it has a link with. */
function treeOf(peers: readonly number[][]): Link[] {
  return peers.flatMap((linked, index): Link[] => {
    const parent = linked.findLast((other) => other < index)
    return parent === undefined ? [] : [[parent, index]]
  })
}

function centred(points: readonly Point[]): Point[] {
  const middle = (values: number[]): number => (Math.min(...values) + Math.max(...values)) / 2
  const [midX, midY] = [middle(points.map(({ x }) => x)), middle(points.map(({ y }) => y))]
  return points.map(({ x, y }) => ({ x: x - midX, y: y - midY }))
}

/** Opens the mark at `index`. Those of `wanted` that it holds are sure to be shown. */
export function openMark(
  graph: Graph,
  { marks, markOf }: Drawing,
  index: number,
  wanted: readonly number[] = [],
): Opened {
  const isMember = (host: number): boolean => markOf[host] === index
  const hosts = sample(graph, Array.from(markOf.keys()).filter(isMember), wanted.filter(isMember))
  const peers = hosts.map((host) =>
    [...hosts.keys()].filter((at) => hasLink(graph, host, hosts[at])),
  )
  const links = treeOf(peers)

  const discs: Disc[] = hosts.map(() => ({ radius: HOST.room }))
  const points =
    marks[index].kind === 'leaves'
      ? arrange([...discs, { radius: CENTRE_ROOM, central: true }], links)
      : centred(arrange(discs, links))
  const farthest = Math.max(...points.map(({ x, y }) => Math.hypot(x, y) + HOST.room))
  const scale = FILL / Math.max(LEAST_EXTENT, farthest)

  const mostLinks = Math.max(1, ...hosts.map((host) => linkDegree(graph, host)))
  const marksBeside = (host: number): number[] => {
    const beside = new Set(Array.from(neighboursOf(graph, host), (next) => markOf[next] ?? index))
    beside.delete(index)
    return [...beside]
  }
  return {
    hosts: hosts.map((host, at) => ({
      host,
      x: points[at].x * scale,
      y: points[at].y * scale,
      radius:
        (HOST.leastRadius + HOST.growth * Math.sqrt(linkDegree(graph, host) / mostLinks)) * scale,
      peers: peers[at],
      neighbours: marksBeside(host),
    })),
    links,
  }
}
