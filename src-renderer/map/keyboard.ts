import type { Point, Shape } from './shapes.ts'

export const DIRECTIONS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
}

/** A step aside counts for this many steps ahead. */
const DETOUR = 2

/** Leaves share their middle with a chokepoint, so the keys find them at their lower rim. */
function spotOf({ x, y, look, radius }: Shape): Point {
  return look === 'leaves' ? { x, y: y + radius } : { x, y }
}

/** The nearest shape in a direction. With nothing to start from, the largest cluster. */
export function nextShape(
  shapes: readonly Shape[],
  from: Shape | undefined,
  direction: Point,
): Shape | undefined {
  const choices = shapes.filter(({ look }) => look !== 'jewel' && look !== 'opened')
  if (!from) return choices.find(({ look }) => look === 'largest') ?? choices[0]
  const start = spotOf(from)
  const distanceTo = (shape: Shape): number => {
    const spot = spotOf(shape)
    const [dx, dy] = [spot.x - start.x, spot.y - start.y]
    const ahead = dx * direction.x + dy * direction.y
    return ahead > 0 ? ahead + DETOUR * Math.abs(dx * direction.y - dy * direction.x) : Infinity
  }
  const reachable = choices.filter((shape) => distanceTo(shape) < Infinity)
  return reachable.sort((a, b) => distanceTo(a) - distanceTo(b))[0] ?? from
}
