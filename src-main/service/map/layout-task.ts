import type { Graph } from '../../engine/graph.ts'
import { drawMap, type Anchor, type Drawing } from '../../engine/map/draw.ts'

export interface LayoutInput {
  graph: Graph
  chokepoints: number[]
  anchors?: Anchor[]
}

export function layout({ graph, chokepoints, anchors }: LayoutInput): Drawing {
  return drawMap(graph, chokepoints, anchors)
}
