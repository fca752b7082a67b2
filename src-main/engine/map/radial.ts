// A first arrangement in which no two links of a spanning tree cross. Forces only refine it.
import type { Point } from './arrange.ts'
import type { Link } from './backbone.ts'

const RING_GAP = 20
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2

interface Branch {
  index: number
  children: Branch[]
  /** The radii of it and of everything below it, summed. */
  breadth: number
}

/** Breadth first, each tree from its best linked node. Parents come before their children. */
function spanningForest(radii: readonly number[], links: readonly Link[]): Branch[][] {
  const linked = radii.map((): number[] => [])
  for (const [a, b] of links) {
    linked[a].push(b)
    linked[b].push(a)
  }
  const seen = new Set<number>()
  const sprout = (index: number): Branch => {
    seen.add(index)
    return { index, children: [], breadth: radii[index] }
  }

  const trees: Branch[][] = []
  for (const root of [...radii.keys()].sort((a, b) => linked[b].length - linked[a].length)) {
    if (seen.has(root)) continue
    const tree = [sprout(root)]
    for (const branch of tree) {
      branch.children = linked[branch.index].filter((next) => !seen.has(next)).map(sprout)
      tree.push(...branch.children)
    }
    for (const branch of tree.toReversed()) {
      for (const child of branch.children) branch.breadth += child.breadth
    }
    trees.push(tree)
  }
  return trees
}

/** Marks are labelled in order, so neighbours in that order go far apart around the ring. */
function scatter(branches: readonly Branch[]): Branch[] {
  const turn = ({ index }: Branch): number => (index * GOLDEN_RATIO) % 1
  return branches.toSorted((a, b) => turn(a) - turn(b))
}

/** Each branch gets a wedge as wide as it needs. Further trees hang from the first one's root. */
export function radialTree(radii: readonly number[], links: readonly Link[]): Point[] {
  const [root, ...others] = spanningForest(radii, links).map((tree) => tree[0])
  if (!root) return []
  root.children.push(...others)

  const points: Point[] = []
  const wedges = [{ branch: root, distance: 0, from: 0, width: 2 * Math.PI }]
  for (const { branch, distance, from, width } of wedges) {
    const angle = from + width / 2
    points[branch.index] = { x: distance * Math.cos(angle), y: distance * Math.sin(angle) }
    const total = branch.children.reduce((sum, child) => sum + child.breadth, 0)
    let start = from
    for (const child of scatter(branch.children)) {
      const step = radii[branch.index] + RING_GAP + radii[child.index]
      const share = (width * child.breadth) / total
      wedges.push({ branch: child, distance: distance + step, from: start, width: share })
      start += share
    }
  }
  return points
}
