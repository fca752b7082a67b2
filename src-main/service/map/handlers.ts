import { openMark } from '../../engine/map/open.ts'
import type { mapApi, MapMark } from './api.ts'
import type { Handlers } from '../runtime/context.ts'
import { drawingOf } from './drawings.ts'

const MOST_NAMED = 4

export const mapHandlers: Handlers<typeof mapApi> = {
  'map.draw': async ({ placement }, { workspace }) => {
    const { network, drawing } = await drawingOf(workspace, placement)
    const marks = drawing.marks.map((mark): MapMark => ({
      ...mark,
      ...workspace.label(network.hosts[mark.host]),
      crownJewels: 0,
      members: [],
    }))
    drawing.markOf.forEach((index, host) => {
      const mark = marks[index]
      mark.crownJewels += network.problem.crownJewels[host]
      if (mark.kind === 'cluster' && mark.hosts <= MOST_NAMED) {
        mark.members.push(workspace.label(network.hosts[host]))
      }
    })
    return { marks, links: drawing.links }
  },

  'map.open': async ({ placement, mark, including }, { workspace }) => {
    const { network, drawing } = await drawingOf(workspace, placement)
    const index = drawing.marks.findIndex(({ id }) => id === mark)
    if (index < 0) return null
    const opened = openMark(network.graph, drawing, index, network.findAll(including))
    const hosts = opened.hosts.map((placed) => ({
      ...placed,
      ...workspace.label(network.hosts[placed.host]),
      crownJewel: network.problem.crownJewels[placed.host] === 1,
    }))
    return { id: mark, hosts, links: opened.links }
  },

  'map.locate': async ({ placement, hosts }, { workspace }) => {
    const { network, drawing } = await drawingOf(workspace, placement)
    return network.findAll(hosts).map((host) => {
      const { id, clusters } = drawing.marks[drawing.markOf[host]]
      return { ...workspace.label(network.hosts[host]), mark: id, chokepoint: clusters === 0 }
    })
  },
}
