import { z } from 'zod'
import type { Link } from '../../engine/map/backbone.ts'
import type { MarkKind } from '../../engine/map/groups.ts'
import type { Mark } from '../../engine/map/draw.ts'
import type { OpenedHost } from '../../engine/map/open.ts'
import { clusterNameSchema } from '../../project/documents/decisions.ts'
import { hostSchema } from '../../project/documents/inventory.ts'
import type { HostLabel } from '../network/api.ts'
import { returns } from '../runtime/operation.ts'
import { placementRefSchema } from '../placements/api.ts'

export type { Link, MarkKind }

export interface MapMark extends Omit<Mark, 'host'>, HostLabel {
  crownJewels: number
  /** If it is one cluster, that cluster's name. Otherwise empty. */
  clusterName: string
  /** All its hosts, if it is a cluster of a few. Otherwise empty. */
  members: HostLabel[]
}

export interface MapView {
  marks: MapMark[]
  /** Enough to show the shape. Each mark's `neighbours` has them all. */
  links: Link[]
}

interface MapHost extends Omit<OpenedHost, 'host'>, HostLabel {
  crownJewel: boolean
}

export interface OpenedMark {
  id: string
  /** The best connected of its hosts, placed in units of its radius from its centre. */
  hosts: MapHost[]
  links: Link[]
}

export interface LocatedHost extends HostLabel {
  /** The id of the mark that holds it. */
  mark: string
  chokepoint: boolean
}

const placement = placementRefSchema
const hosts = z.array(hostSchema).max(10_000)

export const mapApi = {
  /** After a small change to a placement, its marks stay near where they were. */
  'map.draw': returns<MapView>().given({ placement }),
  /** Null if the map no longer has that mark. `including` names hosts that must be shown. */
  'map.open': returns<OpenedMark | null>().given({
    placement,
    mark: z.string().max(100),
    including: hosts.max(100).default([]),
  }),
  /** Leaves out hosts that are not in the placement's network. */
  'map.locate': returns<LocatedHost[]>().given({ placement, hosts }),
  /** Names the cluster that holds `host`, in every plan that has it. No name restores the usual. */
  'cluster.rename': returns<null>().given({ placement, host: hostSchema, name: clusterNameSchema }),
}
