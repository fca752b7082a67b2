import { openMark } from '../../engine/map/open.ts'
import type { LocatedHost, mapApi } from '../api/map.ts'
import type { Handlers } from '../context.ts'
import { drawingOf, type Drawn } from '../map/drawings.ts'
import { searchHosts } from '../map/search.ts'
import type { Workspace } from '../workspace.ts'

function locate(workspace: Workspace, { network, drawing }: Drawn, hosts: number[]): LocatedHost[] {
  return hosts.map((host) => {
    const { id, clusters } = drawing.marks[drawing.markOf[host]]
    return { ...workspace.label(network.hosts[host]), mark: id, chokepoint: clusters === 0 }
  })
}

export const mapHandlers: Handlers<typeof mapApi> = {
  'map.draw': async ({ placement }, { workspace }) => {
    const { network, drawing } = await drawingOf(workspace, placement)
    const marks = drawing.marks.map((mark) => ({
      ...mark,
      ...workspace.label(network.hosts[mark.host]),
      crownJewels: 0,
    }))
    network.problem.crownJewels.forEach((isJewel, host) => {
      marks[drawing.markOf[host]].crownJewels += isJewel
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
    const drawn = await drawingOf(workspace, placement)
    return locate(workspace, drawn, drawn.network.findAll(hosts))
  },

  'map.search': async ({ placement, text }, { workspace }) => {
    const drawn = await drawingOf(workspace, placement)
    return locate(workspace, drawn, searchHosts(workspace, drawn.network, text))
  },
}
