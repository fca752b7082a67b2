// The latest drawing of each placement, so that opening and locating draw nothing again.
import type { Drawing } from '../../engine/map/draw.ts'
import type { PlacementRef } from '../api/placements.ts'
import type { Network } from '../network/network.ts'
import { runTask } from '../threads/pool.ts'
import type { Workspace } from '../workspace.ts'

const MOST_KEPT = 8
/** Up to this many changed chokepoints, a new drawing follows the last one. */
const SMALL_CHANGE = 4

interface Kept {
  network: Network
  chokepoints: number[]
  drawing: Promise<Drawing>
}

interface Drawn {
  network: Network
  drawing: Drawing
}

const keptByWorkspace = new WeakMap<Workspace, Map<string, Kept>>()

function countChanges(before: number[], after: number[]): number {
  return 2 * new Set([...before, ...after]).size - before.length - after.length
}

async function redraw(network: Network, chokepoints: number[], last?: Kept): Promise<Drawing> {
  const follows = last && countChanges(last.chokepoints, chokepoints) <= SMALL_CHANGE
  const marks = follows ? (await last.drawing).marks : []
  const anchors = marks.map(({ id, x, y }) => ({ id, x, y }))
  return runTask('layout', { graph: network.graph, chokepoints, anchors })
}

export async function drawingOf(workspace: Workspace, placement: PlacementRef): Promise<Drawn> {
  const { network, chokepoints } = workspace.placement(placement)
  const kept = keptByWorkspace.get(workspace) ?? new Map<string, Kept>()
  keptByWorkspace.set(workspace, kept)

  const key = JSON.stringify(placement)
  const earlier = kept.get(key)
  const last = earlier?.network.fingerprint() === network.fingerprint() ? earlier : undefined
  const unchanged = last?.chokepoints.join() === chokepoints.join()
  const drawing = last && unchanged ? last.drawing : redraw(network, chokepoints, last)

  // A Map keeps the order of insertion, so the first key is the one longest unused.
  kept.delete(key)
  kept.set(key, { network, chokepoints, drawing })
  if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0])
  try {
    return { network, drawing: await drawing }
  } catch (error) {
    kept.delete(key)
    throw error
  }
}
